"""Ext for the thirteen pairs of families that have a recursion.

Each question is brought, by duality and by removing the digits of a tilting
module, to a sum of at most two of: Weyl to Weyl, Weyl to simple, simple to
simple, and a number in degree 0.
"""

from __future__ import annotations

from itertools import zip_longest
from typing import Any

import gmpy2

from sage_extdim.core import weyl
from sage_extdim.core.digits import digits, from_digits
from sage_extdim.core.families.multiplicities import (
    common_weyl_factors,
    strip_tilting,
    tilting_multiplicity,
)
from sage_extdim.core.families.simple import tensor_coefficients
from sage_extdim.core.weights import block_indices, weight_at

Module = tuple[str, int]
# A pair of families with two positions in one block.
_Term = tuple[str, str, int, int]

_DUAL = {"Delta": "Nabla", "Nabla": "Delta", "Simple": "Simple", "Tilting": "Tilting"}
_DIRECT = {
    ("Delta", "Delta"),
    ("Delta", "Nabla"),
    ("Delta", "Simple"),
    ("Simple", "Simple"),
    *(("Tilting", family) for family in _DUAL),
}


def has_recursion(source_family: str, target_family: str) -> bool:
    """Return whether this package computes Ext between these families."""
    return orient(source_family, target_family)[:2] in _DIRECT


def orient(source_family: str, target_family: str) -> tuple[str, str, bool]:
    """Return the pair of families that the rules are written for, and whether it is the dual."""
    if (source_family, target_family) in _DIRECT:
        return source_family, target_family, False
    return _DUAL[target_family], _DUAL[source_family], True


def _reduce(p: int, source: Module, target: Module) -> tuple[int, list[_Term]]:
    """Return a number in degree 0 and some terms with no tilting module, which add up to Ext."""
    left, right, dual = orient(source[0], target[0])
    mu, lam = (target[1], source[1]) if dual else (source[1], target[1])
    weights = [lam]
    if (left, right) == ("Delta", "Nabla"):
        return int(mu == lam), []
    if left == "Tilting":
        if right == "Tilting":
            return common_weyl_factors(p, mu, lam), []
        if right == "Nabla":
            return tilting_multiplicity(p, mu, lam), []
        mu, weights = (strip_tilting if right == "Delta" else _strip_simple)(p, mu, lam)
        left = "Delta"
    positions = (block_indices(p, mu, weight) for weight in weights)
    return 0, [(left, right, *pair) for pair in positions if pair]


def _strip_simple(p: int, mu: int, lam: int) -> tuple[int, list[int]]:
    """Return n and at most one w with Ext(T(mu), L(lam)) = sum Ext(Delta(n), L(w))."""
    *lower, first = digits(mu + 1, p)
    high, low = divmod(gmpy2.mpz(lam), gmpy2.mpz(p) ** len(lower))
    return first - 1, [int(high)] if low == from_digits([p - 1 - s for s in lower], p) else []


def _top_degree(term: _Term) -> int:
    left, _, m, l = term
    return l - m if left == "Delta" else m + l - 2


def degree_bound(p: int, source: Module, target: Module) -> int:
    """Return a degree above which Ext vanishes, for any pair of families; -1 if it all does."""
    constant, terms = _reduce(p, source, target)
    return max([0 if constant else -1, *map(_top_degree, terms)])


def _coefficients(p: int, term: _Term, prec: int | None) -> list[Any]:
    left, right, m, l = term
    length = _top_degree(term) + 1
    if prec is not None:
        length = min(length, prec)
    if length <= 0:
        return []
    if right == "Delta":
        return weyl.ext_coefficients(p, m, l, prec)
    mu, lam = weight_at(p, m), weight_at(p, l)
    if left == "Delta":
        return tensor_coefficients(p, mu, 0, lam, length)
    return tensor_coefficients(p, 0, mu, lam, length)


def ext_coefficients(p: int, source: Module, target: Module, prec: int | None = None) -> list[Any]:
    """Return the dimensions of Ext in the degrees below ``prec``, without trailing zeros."""
    if prec is not None and prec <= 0:
        return []
    constant, terms = _reduce(p, source, target)
    total = [constant]
    for index, term in enumerate(terms):
        part = _coefficients(p, term, prec)
        total = [a + b for a, b in zip_longest(total, part, fillvalue=0)] if index else part
    while total and not total[-1]:
        total.pop()
    return total


def ext_dim(p: int, k: int, source: Module, target: Module) -> int:
    """Return the dimension of Ext^k."""
    if k < 0:
        return 0
    constant, terms = _reduce(p, source, target)
    total = 0 if k else constant
    for term in terms:
        _, right, m, l = term
        if k > _top_degree(term):
            continue
        if right == "Delta":
            total += weyl.ext_dim(p, k, m, l)
        else:
            total += sum(_coefficients(p, term, k + 1)[k:])
    return int(total)
