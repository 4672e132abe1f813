import pickle
from collections import Counter
from itertools import islice

import numpy as np
import pytest

from sage_extdim import GL2Block, LimitError

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.sets_cat import EmptySetError
from sage.misc.randstate import set_random_seed
from sage.misc.sage_unittest import TestSuite as Suite
from sage.rings.integer import Integer

HUGE = (100, 1, 2 * 3**200 + 1)


@pytest.mark.parametrize(
    "p, q, query",
    [
        (3, None, (2, 1, 20)),
        (3, None, (0, 1, 1)),
        (3, None, (2, 20, 1)),
        (3, None, (1, 1, 20)),
        (3, None, (-1, 1, 20)),
        (2, 7, (9, 1, 20)),
        (2, None, (90, 1, 2**100)),
        (2**61 - 1, None, (5, 1, 6)),
    ],
)
def test_suite(p, q, query):
    basis = GL2Block(p, q).ext_basis(*query)
    assert basis in FiniteEnumeratedSets()
    Suite(basis).run(raise_on_failure=True, max_runs=50)


def test_the_large_example_is_never_listed():
    basis = GL2Block(3).ext_basis(*HUGE)
    size = basis.cardinality()
    assert size == 417714776001 and type(size) is Integer
    for index in (0, 1, np.int64(10**11), Integer(size - 1)):
        element = basis.unrank(index)
        assert element.vectors() in basis and basis.rank(element) == index
    assert list(islice(basis, 30)) == basis[:30] == basis.unrank_range(0, 30)
    assert basis[-1] == basis.last() == basis.next(basis[-2])
    assert basis.next(basis.last()) is None
    assert basis[10**11 : 10**11 + 4 : 2] == [basis[10**11], basis[10**11 + 2]]
    assert basis[0] < basis[1] < basis[-1]
    for call in (basis.list, lambda: basis[5:], lambda: basis[::-1]):
        with pytest.raises(LimitError, match="unrank"):
            call()
    for index in (-1, size):
        with pytest.raises(ValueError, match="below the cardinality"):
            basis.unrank(index)
    with pytest.raises(IndexError):
        basis[size]
    with pytest.raises(TypeError, match="index"):
        basis.unrank(1.0)


def test_random_elements_are_uniform_and_seeded():
    basis = GL2Block(2).ext_basis(9, 1, 20)
    set_random_seed(1)
    drawn = [basis.random_element() for _ in range(3000)]
    set_random_seed(1)
    assert [basis.random_element() for _ in range(20)] == drawn[:20]
    counts = Counter(drawn)
    assert set(counts) == set(basis) and len(counts) == 6
    assert all(400 < n < 600 for n in counts.values())  # 5 standard deviations


def test_empty_bases():
    for basis in (GL2Block(3).ext_basis(10**5000, 1, 20), GL2Block(3).ext_basis(0, 1, 20)):
        assert basis.list() == list(basis) == basis[:] == [] and basis.is_empty()
        for call in (basis.first, basis.last, basis.random_element, basis.an_element):
            with pytest.raises(EmptySetError):
                call()


def test_membership():
    basis = GL2Block(3).ext_basis(17, 1, 18)
    vectors = [list(v) for v in basis.first().vectors()]
    assert basis(np.array(vectors, dtype=np.int8).tolist()) == basis.first()
    for g in range(3):
        for place in range(7):
            for change in (-1, 1):
                vectors[g][place] += change
                assert vectors not in basis
                vectors[g][place] -= change
    strangers = [None, 3, "abc", (), vectors[:2], [1, 2, 3], [[0.0] * 7] * 3]
    for stranger in [*strangers, GL2Block(3).ext_basis(1, 1, 18).first()]:
        assert stranger not in basis
        with pytest.raises(ValueError, match="not an element"):
            basis.rank(stranger)


@pytest.mark.parametrize("p, q", [(2, 1), (2, 4), (3, 3), (5, 1)])
def test_duality_is_a_bijection_that_keeps_the_case(p, q):
    block, size = GL2Block(p, q), p**q
    for l in range(1, size + 1):
        for m in range(1, l + 1, 2):
            for k in range(min(l - m, 5) + 1):
                basis = block.ext_basis(k, m, l)
                other = block.ext_basis(k, size + 1 - l, size + 1 - m)
                assert sorted(v.dual() for v in basis) == other.list()
                assert all(v.dual().dual() == v and v.dual().case() == v.case() for v in basis)


def test_a_larger_q_only_pads():
    small, large = GL2Block(2).ext_basis(9, 1, 20), GL2Block(2, 8).ext_basis(9, 1, 20)
    padding = ((1, 0, 0, 0, 0, 0, 1),) * 3
    assert [v.vectors() for v in large] == [padding + v.vectors() for v in small]
    assert [large.rank(v.vectors()) for v in large] == list(range(6))


def test_parameters_give_the_vectors_of_proposition_12():
    p, basis = 3, GL2Block(3).ext_basis(7, 5, 698)
    assert basis.cardinality() > 1
    s, t = basis.digits()
    for element in basis:
        x = 0
        for g, (c, u) in enumerate(zip(*element.parameters(), strict=True)):
            w = t[g] - s[g]
            after = p * c + w - 2 * u
            wanted = (s[g], -x, -after, (p - 1) * c + w - u, (x + c) / 2, (x - c) / 2, t[g])
            assert element.vectors()[g] == wanted and u in (0, 1)
            x = after


def test_long_indices_print_and_pickle():
    basis = GL2Block(3).ext_basis(2, 1, 2 * 3**10500 + 1)
    assert "5011 digits" in repr(basis) and len(basis._repr_latex_()) > 5000
    before = len(pickle.dumps(basis))
    element = basis.last()
    assert len(pickle.dumps(basis)) == before
    assert pickle.loads(pickle.dumps(element)) == element
    assert repr(element).count("(") == 10501 + 2
    assert element._repr_latex_().count(r"\otimes") == 10500


def test_a_large_table_is_refused_but_its_basis_is_counted():
    block = GL2Block(2)
    basis = block.ext_basis(10**5, 1, 2 * 10**5)
    assert basis.cardinality() == block.ext_dim(10**5, 1, 2 * 10**5) > 0
    for call in (basis.first, basis.random_element, lambda: iter(basis)):
        with pytest.raises(LimitError, match="smaller k"):
            call()


def test_a_huge_q_is_refused_but_its_basis_is_counted():
    basis = GL2Block(3, 10**8).ext_basis(2, 1, 20)
    assert basis.cardinality() == 2 and [] not in basis
    for call in (basis.first, basis.list, basis.digits, lambda: iter(basis)):
        with pytest.raises(LimitError):
            call()
