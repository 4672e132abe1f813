"""X(k), X_m(k) and Z_p(d) from the splitting bound."""

from __future__ import annotations

from typing import Any

import numpy as np

from sage_extdim.core.digit_product import count_power_partitions
from sage_extdim.core.digits import digits, least_exponent
from sage_extdim.core.integers import show
from sage_extdim.core.maxima.budget import Budget
from sage_extdim.core.maxima.carries import Window, window_size
from sage_extdim.core.maxima.finite import BlockSearch, block_cost
from sage_extdim.core.maxima.paths import Paths
from sage_extdim.core.maxima.runs import Runs
from sage_extdim.core.maxima.splitting import Powers, powers_memory, spread
from sage_extdim.core.weyl import ext_coefficients, ext_dim

# The gaps tried for a quick lower bound, in case a limit runs out.
_GUESSED_GAPS = (1, 4)
# No witness is guessed in a higher degree: it would take too long even to write down.
_MAX_GUESSED_DEGREE = 10**4


def max_r_p(
    p: int, d: int, *, time_limit: Any = None, memory_limit: Any = None, progress: Any = None
) -> tuple[int, int]:
    """Return Z_p(d), and an M with r_p(M, d) = Z_p(d)."""

    def count(M: int) -> int:
        return int(count_power_partitions(p, (p - 1) * M + d, d))

    def index(ones: int, zeros: int) -> int:
        return (spread(p, [zeros] * ones) - d) // (p - 1)

    def depth(excess: int) -> int:
        return excess // (p - 1)

    with Budget(f"Z_{show(p)}({show(d)})", count, time_limit, memory_limit, progress) as budget:
        value, M = int(d >= 0), 0
        # With fewer than p parts, no power of p can split.
        if d > p:
            memory, work = _splitting_cost(p, d, depth(d))
            budget.require(memory=memory, work=work)
            splits = max(1, depth(d) // 4)
            budget.start(0, (index(d - (p - 1) * splits, gap) for gap in _guessed_gaps(d)))
            budget.reserve(memory)
            series = [0] * (d + 1)
            for j in range(1, d + 1, p - 1):
                budget.tick(f"term {j} of {d}")
                series[j] = int(budget.call(count_power_partitions, p, p ** depth(j - 1), j))
            best = Powers(series, depth, budget).best_multiple(np.array([1]))
            value, M = best.value, index(best.ones, best.zeros)
            budget.finish(value, M)
        else:
            budget.check(value, M)
    return value, M


def max_ext_dim(
    p: int,
    k: int,
    source: int | None = None,
    q: int | None = None,
    *,
    time_limit: Any = None,
    memory_limit: Any = None,
    progress: Any = None,
) -> tuple[int, int, int]:
    """Return the greatest dim Ext^k(Delta_m, Delta_l), and an m and l that attain it.

    With ``source``, m is fixed. With ``q``, both lie in the block of p^q modules.
    """
    what = f"X{'' if source is None else '_' + show(source)}({show(k)}) for p = {show(p)}"
    if q is not None:
        what += f", q = {show(q)}"

    def count(pair: tuple[int, int]) -> int:
        return int(ext_dim(p, k, *pair))

    m = source or 1
    with Budget(what, count, time_limit, memory_limit, progress) as budget:
        if k < 0 or not _holds(p, q, m + k):
            value, pair = 0, (m, m)
            budget.check(value, pair)
        elif k == 0:
            value, pair = 1, (m, m)
            budget.check(value, pair)
        else:
            value, pair = _search(p, k, source, q, budget)
            budget.finish(value, pair)
    return (value, *pair)


def _holds(p: int, q: int | None, l: int) -> bool:
    """Return whether the block has an l-th module. It may be too large to count."""
    return q is None or least_exponent(p, l) <= q


def _guessed_gaps(k: int) -> tuple[int, ...]:
    return _GUESSED_GAPS if k <= _MAX_GUESSED_DEGREE else ()


def _splitting_cost(p: int, k: int, depth: int) -> tuple[int, int]:
    """Return the memory and work of the bound in degree k, with the check of its witness."""
    places = k * (depth // 4 + 1)
    return powers_memory(k), k**3 * 10 + places * (k * k + 10**4)


def _search(
    p: int, k: int, source: int | None, q: int | None, budget: Budget
) -> tuple[int, tuple[int, int]]:
    """Return the maximum and its witness, for k >= 1 and a block that reaches degree k."""

    def depth(excess: int) -> int:
        return max(0, excess - 1) // (2 * p - 3)

    m = source or 1
    memory, work = _splitting_cost(p, k, depth(k))
    if source is not None:
        terms = window_size(p, k) * (k // (3 * p) + 1)
        memory += 100 * terms
        work += (source.bit_length() // (p.bit_length() - 1) + k) * 60 * (terms + k * k + 1000)
    budget.require(memory=memory, work=work)
    guesses = ((m, m + 2 * spread(p, [gap] * (k - k // 4))) for gap in _guessed_gaps(k))
    budget.start((m, m + k), (pair for pair in guesses if _holds(p, q, pair[1])))
    budget.reserve(memory)

    # An even l - m has no corrections, so this is the series h of a power of p.
    series = budget.call(ext_coefficients, p, 1, 1 + 2 * p ** depth(k - 1), k + 1)
    powers = Powers([*map(int, series), *[0] * (k + 1 - len(series))], depth, budget)
    if source is None:
        value, pair = _best_pair(p, k, powers)
    else:
        runs = Runs(p, k, source, powers, budget)
        value, pair = runs.best()
    if value == 1:
        return 1, (m, m + k)
    if q is None or _holds(p, q, pair[1]):
        return value, pair

    # The block is too small for that witness.
    places = len(digits(p**q - m, p))
    pair, floor = ((m, m + k), 0) if source is None else runs.settle(places)
    value = budget.attempt(pair)
    if floor == places:
        return value, pair
    memory, work = block_cost(p, k, places - floor)
    budget.require(memory=memory, work=work)
    budget.reserve(memory)
    window = Window(p, k) if source is None else runs.window
    low = window.low_end(1) if source is None else runs.low_vector(floor)
    return BlockSearch(Paths(p, k, source, q, floor), window, low, budget).run(value, pair)


def _best_pair(p: int, k: int, powers: Powers) -> tuple[int, tuple[int, int]]:
    """Return X(k) and a witness. With n ones above the run, the bound is Q^n + z(Q^n + Q^(n+1) + ...)."""
    tails = np.cumsum(powers.table[::-1, 1])[::-1]
    best = powers.best((powers.table[:, 0] + tails).tolist())
    gaps = [powers.depth(k - 1 - n) for n in range(best.ones + 1, k)]
    unit, low = p ** (len(gaps) + sum(gaps)), spread(p, gaps)
    N = spread(p, [best.zeros] * best.ones) * p * unit + low
    m = unit - low
    return best.value, (m, m + 2 * N + 1)
