import base64
import json
import pickle
from pathlib import Path

import pytest

import sage_extdim
from sage_extdim import GL2Block, LimitError, SearchIncomplete

from sage.misc.persist import dumps, loads

NAMES = {name: getattr(sage_extdim, name) for name in sage_extdim.__all__}
FILES = sorted((Path(__file__).parent / "data" / "pickles").glob("*.json"))


def test_there_are_samples_from_both_sages():
    assert {"0.1.0-passagemath-10.8", "0.1.0-sage-9.5"} <= {path.stem for path in FILES}


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_samples_open(path):
    for expression, text in json.loads(path.read_text()).items():
        expected = eval(expression, NAMES)
        for found in (loads(base64.b64decode(text)), pickle.loads(pickle.dumps(expected))):
            assert found == expected, expression
            assert type(found) is type(expected), expression
            if hasattr(expected, "_test_elements"):
                assert found is expected, expression
            elif hasattr(expected, "parent"):
                assert found.parent() is expected.parent(), expression


def test_a_pickle_does_not_grow():
    block = GL2Block(7, 3)
    basis, polytope = block.ext_basis(15, 1, 100), block.polytope("M")
    things = block, block(5), block.Simple(5), basis, polytope
    before = list(map(dumps, things))
    assert len(block.list()) == len(block.ext_array(3)) == 343
    assert basis.list()[-1] == basis.unrank(basis.cardinality() - 1)
    assert polytope.list()
    assert list(map(dumps, things)) == before
    assert max(map(len, before)) < 200


def test_errors_pickle():
    with pytest.raises(SearchIncomplete) as caught:
        GL2Block(2).max_ext_dim(40, memory_limit=1000)
    error = loads(dumps(caught.value))
    assert (str(error), error.witness) == (str(caught.value), caught.value.witness)
    assert GL2Block(2).ext_dim(40, *error.witness) == error.lower_bound
    assert type(loads(dumps(LimitError("no")))) is LimitError
