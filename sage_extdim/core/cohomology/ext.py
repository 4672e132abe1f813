"""Ext for any pair of families: which complex to build, what it costs, and its cohomology."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sage_extdim.core.cohomology import exponents
from sage_extdim.core.cohomology.complex import Complex
from sage_extdim.core.cohomology.modules import Module, Tensor, build
from sage_extdim.core.integers import show
from sage_extdim.core.limits import limits, require
from sage_extdim.core.progress import Progress

Named = tuple[str, int]

_WHAT = "the cochain complex for this Ext"
_REMEDY = "ask for smaller weights, a lower degree k or a smaller prec"


class _Plan(NamedTuple):
    """Ext^k is the cohomology in the degree k + shift, for the tensor product of the factors."""

    factors: tuple[Named, ...]
    reach: int
    shift: int


def _dual(module: Named) -> Named:
    family, top = module
    return {"Delta": "Nabla", "Nabla": "Delta"}.get(family, family), top


def _plan(source: Named, target: Named) -> _Plan | None:
    """Choose the smallest complex; return ``None`` if it has no cochains."""
    factors: tuple[Named, ...]
    for first, second in ((source, target), (_dual(target), _dual(source))):
        if first[0] == "Delta":
            factors, weight, shift = (second,), first[1], 0
            break
    else:
        if source[0] == "Nabla":
            factors, weight, shift = (target,), -source[1] - 2, 1
        elif target[0] == "Delta":
            factors, weight, shift = (_dual(source),), -target[1] - 2, 1
        else:
            factors, weight, shift = (_dual(source), target), 0, 0
    reach, odd = divmod(sum(top for _, top in factors) - weight, 2)
    return None if odd or reach < 0 else _Plan(factors, reach, shift)


def _module(p: int, factors: tuple[Named, ...]) -> Module:
    modules = [build(p, *factor) for factor in factors]
    return Tensor(p, *modules) if len(modules) > 1 else modules[0]  # type: ignore[arg-type]


def _dimensions(p: int, plan: _Plan, start: int, stop: int, progress: Progress) -> list[int]:
    complex_ = Complex(p, _module(p, plan.factors), plan.reach, stop)
    found = []
    pivots: Any = ()
    for degree in range(max(start - 1, 0), stop):
        rows = [cochain for cochain in complex_.cochains(degree) if cochain[0] not in pivots]
        pivots = complex_.pivots(rows, lambda done, stored: None)
        if degree >= start:
            found.append(len(rows) - len(pivots))
    return found


def _range(p: int, source: Named, target: Named, start: int, stop: int | None) -> list[int]:
    plan = _plan(source, target)
    if plan is None:
        return []
    end = exponents.top_degree(p, plan.reach) + 1
    start, stop = start + plan.shift, end if stop is None else min(end, stop + plan.shift)
    if start >= stop:
        return []
    cap = limits.memory // 500
    scales = exponents.powers(p, plan.reach)
    for degree in range(start, stop):
        size = exponents.count(p, scales, degree, plan.reach, cap)
        require(_WHAT, _REMEDY, memory=501 * size)
    with Progress() as progress:
        return _dimensions(p, plan, start, stop, progress)


def ext_dim(p: int, k: int, source: Named, target: Named) -> int:
    """Return the dimension of Ext^k."""
    return sum(_range(p, source, target, k, k + 1)) if k >= 0 else 0


def ext_coefficients(p: int, source: Named, target: Named, prec: int | None = None) -> list[int]:
    """Return the dimensions of Ext in the degrees below ``prec``, without trailing zeros."""
    found = _range(p, source, target, 0, prec)
    while found and not found[-1]:
        found.pop()
    return found


def ext_table(p: int, k: int, size: int, source_family: str, target_family: str) -> NDArray[Any]:
    """Return dim Ext^k at [m-1, l-1], for positions in the principal block."""
    require(f"a table of size {show(size)}", _REMEDY, memory=8 * size * size)
    weights = [p * a + (p - 2) * (a % 2) for a in range(size)]
    table = np.zeros((size, size), dtype=np.int64)
    for m, mu in enumerate(weights):
        for l, lam in enumerate(weights):
            table[m, l] = ext_dim(p, k, (source_family, mu), (target_family, lam))
    return table
