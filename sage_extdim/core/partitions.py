"""The partition functions, and the counts A and B in terms of q_p (Lemma 17, Theorem 26)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from itertools import combinations
from operator import add

from sage_extdim.core.digit_product import count_power_partitions
from sage_extdim.core.digits import digits, from_digits
from sage_extdim.core.integers import show
from sage_extdim.core.limits import limits, require
from sage_extdim.core.ranking import most_digits
from sage_extdim.core.recursion import dimension_terms

_REMEMBERED_VALUES = 2**15


def r_p(p: int, M: int, d: int, h: int | None = None) -> int:
    """Return r_p(M, d), or r_p^h(M, d), through Lemma 29."""
    if M < 0 or d < 0:
        return 0
    d = min(d, M)
    # m_0, ..., m_h are the tail sums of n_1, ..., n_(h+1).
    powers = None if h is None or h >= M.bit_length() else h + 2
    return int(count_power_partitions(p, (p - 1) * M + d, d, powers))


def r_p_values(p: int, d: int, stop: int) -> list[int]:
    """Return r_p(M, d) for 0 <= M <= stop.

    By Proposition 33, r_p(pN + f, f) exceeds r_p(pN + f, f - 1) by r_p(N, f),
    and raising the bound to f changes no other value.
    """
    d, size = min(d, stop), max(stop + 1, 0)
    require(
        f"a list of {show(size)} values of r_p",
        "choose a smaller stop or d",
        memory=size * 60,
        work=size * 10 + max(d, 0) * (1000 + 60 * size // p),
    )
    values = [0] * size
    if d >= 0:
        values[0] = 1
    for f in range(1, d + 1):
        low, high = 0, f  # values[:high] are final for this f
        while f + p * low < size:
            targets = slice(f + p * low, min(f + p * high, size), min(p, size))
            old = values[targets]
            values[targets] = map(add, old, values[low : low + len(old)])
            low, high = high, f + p * high
    return values


def _checked_digits(p: int, D: int) -> list[int]:
    length = most_digits(D, p)
    require(
        f"the digits of {show(D)}",
        "choose a smaller D",
        memory=length * (16 if p < 256 else 48) + D.bit_length(),
        work=length * 200,
    )
    return digits(D, p)


def sigma_p(p: int, D: int) -> int:
    """Return the sum of the digits of ``D >= 0``."""
    return D.bit_count() if p == 2 else sum(_checked_digits(p, D))


def N_p(p: int, D: int, r: int) -> int:
    """Return the count of Lemma 48, whose conditions say 2 sigma_p(D - U) + sigma_p(U) <= r."""
    length = most_digits(D, p)
    widest = 2 * min(r + 1, (length + 1) ** 2)
    size = 200 + min(length, 5 * r) // 8
    require(
        f"N_p for D = {show(D)}",
        "choose a smaller D or r",
        memory=2 * widest * size,
        work=length * widest * (600 + size),
    )
    ways = Counter({(0, 0): 1})  # by the borrow, and the left side so far
    for digit in _checked_digits(p, D):
        below: Counter[tuple[int, int]] = Counter()
        for (borrow, spent), count in ways.items():
            for u in (0, 1):
                carry, left = divmod(digit - borrow - u, p)
                if spent + 2 * left + u <= r:
                    below[-carry, spent + 2 * left + u] += count
        ways = below
    return sum(count for (borrow, _), count in ways.items() if not borrow)


def _explicit_sum(p: int, l: int, V: int, q_p: Callable[[int, int], int]) -> int:
    """Return the right side of Theorem 26, leaving out the terms that Lemma 29 makes 0."""
    if l < 0 or l > V or (V - l) % (2 * p - 2):
        return 0
    scale, total = 2 * p * p, 0
    for d in range(min(l // 2, (V - l) // (scale - 2)) + 1):
        least = max(d, -((p * (l - 2 * d) - V) // scale))
        for D in range(least + (d - least) % (p - 1), (V - l + 2 * d) // scale + 1, p - 1):
            total += q_p(D, d)
    return total


def _explicit_work(p: int, l: int, V: int, sums: int) -> int:
    """Return the steps for ``sums`` explicit sums with arguments up to ``l`` and ``V``."""
    length, highest = most_digits(V, p), V // (2 * p * p)
    d = min(l // 2, max(V - l, 0) // (2 * p * p - 2))
    terms = sums * (d + 1) * (min(l // (4 * p * p), highest) + 1)
    distinct = (d + 1) * (highest // (p - 1) + 1)
    calls = min(terms, distinct) if distinct <= _REMEMBERED_VALUES else terms
    return sums * 1000 + terms * 1000 + calls * length * (500 + 20 * d + d * d // 10)


def _subset_sizes(p: int, k: int, V: int, length: int) -> range:
    """Return the values of u_1 + ... + u_h for which the congruence of Theorem 26 can hold."""
    return range((V - k) % (2 * p - 2), min(k, V - k, length) + 1, 2 * p - 2)


def _work_for_A(p: int, k: int, V: int) -> int:
    """Return the steps for A, or enough of them to pass the limit."""
    length = most_digits(V // 2, p)
    sizes = _subset_sizes(p, k, V, length)
    subsets, binomial = 0, 1
    for size in range(sizes[-1] + 1 if sizes else 0):
        subsets += binomial if size in sizes else 0
        if subsets > limits.work:
            break
        binomial = binomial * (length - size) // (size + 1)
        if binomial > limits.work and size < min(sizes[-1], length - sizes[-1]):
            # A later size in the range has at least as many subsets.
            subsets = binomial
            break
    return _explicit_work(p, k, V, subsets) + length * V.bit_length() if subsets else 0


def _require_explicit(k: int, work: int, memory: int = 0) -> None:
    require(
        f"the explicit formula in degree {show(k)}",
        "use the default algorithm",
        memory=memory,
        work=work,
    )


def explicit_B(p: int, l: int, v: Sequence[int]) -> int:
    """Return B_{h,l} of entries that are at most p - 1."""
    V = from_digits(v[::-1], p)
    if 0 <= l <= V and (V - l) % (2 * p - 2) == 0:
        _require_explicit(l, _explicit_work(p, l, V, 1))
    return _explicit_sum(p, l, V, partial(count_power_partitions, p))


def explicit_A(p: int, k: int, w: Sequence[int]) -> int:
    """Return A_{h,k} of entries that are at most p - 1, as the sum of Lemma 17."""
    V = from_digits(w[::-1], p)
    work = _work_for_A(p, k, V) if 0 <= k <= V else 0
    if not work:
        return 0
    _require_explicit(k, work, most_digits(V, p) * V.bit_length() // 16)
    q_p = lru_cache(maxsize=_REMEMBERED_VALUES)(partial(count_power_partitions, p))
    steps = [2 * p**i for i in range(len(digits(V // 2, p)))]
    return sum(
        _explicit_sum(p, k - size, V - sum(chosen), q_p)
        for size in _subset_sizes(p, k, V, len(steps))
        for chosen in combinations(steps, size)
    )


def ext_dim_by_partitions(p: int, k: int, m: int, l: int) -> int:
    """Return dim Ext^k(Delta_m, Delta_l) by Proposition 14, with every B from q_p."""
    if not 0 <= k <= l - m:
        return 0
    length = most_digits(l, p)
    # Each of up to q prefixes of the digits is copied and turned into a number.
    total = length**2 * 100
    _require_explicit(k, total)

    def tally(p: int, k: int, w: Sequence[int]) -> int:
        nonlocal total
        V = from_digits(w[::-1], p)
        total += _work_for_A(p, k, V) if k <= V else 0
        _require_explicit(k, total)
        return 0

    dimension_terms(p, k, m, l, count=tally)
    return sum(dimension_terms(p, k, m, l, count=explicit_A))
