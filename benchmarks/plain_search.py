"""The plain search for maxima: the baseline of benchmarks/maxima.py, and a check in the tests.

It reads the digits of N, where l - m = 2N or 2N + 1, from the most significant end. A state
holds the coefficients of h_N, h_(N-1), ... that can still reach degree k, and the sum of the
corrections so far. Each digit acts by a non-negative linear map, so a state that is entrywise at
most another is dropped. The search ends when no new state appears. It uses no upper bound, and
shares no code with sage_extdim.core.maxima.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np


def _digit_maps(p: int, k: int, parts: Callable[[int], int]):
    """Return the coordinates (offset, degree), and the matrix of each digit that matters.

    A place that adds j to the degree holds ``parts(j)`` parts. One more coordinate, the last, is
    left unchanged: it holds the corrections.
    """
    window = [(c, j) for j in range(k + 1) for c in range(parts(k - j) // p + 1)]
    index = {pair: i for i, pair in enumerate(window)}
    maps = []
    for digit in range(min(p, k + 1)):
        matrix = np.zeros((len(window) + 1,) * 2, dtype=np.int64)
        matrix[-1, -1] = 1
        for (c, j), row in index.items():
            for used in range(j + 1):
                offset, rest = divmod(c + parts(used) - digit, p)
                if rest == 0 and (offset, j - used) in index:
                    matrix[row, index[offset, j - used]] += 1
        maps.append(matrix)
    return index, maps


def _closure(seeds: list[np.ndarray], maps: list[np.ndarray]) -> np.ndarray:
    """Return the maximal vectors among the images of the seeds under all words in the maps."""
    kept = np.zeros((0, len(seeds[0])), dtype=np.int64)
    fresh = seeds
    while fresh:
        added = []
        for vector in sorted(fresh, key=lambda v: -v.sum()):
            if vector.max() >= 2**50:
                raise OverflowError("the plain search holds its counts in 64 bits")
            if not (kept >= vector).all(axis=1).any():
                kept = np.vstack([kept[(kept > vector).any(axis=1)], vector])
                added.append(vector)
        fresh = _images(added, maps)
    return kept


def _start(index: dict[tuple[int, int], int]) -> np.ndarray:
    start = np.zeros(len(index) + 1, dtype=np.int64)
    start[index[0, 0]] = 1
    return start


def _images(vectors, maps: list[np.ndarray]) -> list[np.ndarray]:
    return [matrix @ vector for vector in vectors for matrix in maps]


def plain_Z(p: int, d: int) -> int:
    """Return Z_p(d)."""
    index, maps = _digit_maps(p, d, lambda j: j)
    return int(_closure([_start(index)], maps)[:, index[0, d]].max())


def plain_X(p: int, k: int, q: int | None = None) -> int:
    """Return X(k) for k >= 1, or the maximum in the block of p^q modules, for k >= p and q >= 2."""
    index, maps = _digit_maps(p, k, lambda j: (j + 1) // 2)

    def corrected(digit: int, degree: int) -> np.ndarray:
        matrix = maps[digit].copy()
        matrix[-1, index[0, degree]] += 1
        return matrix

    # The digits of m and l are complementary in a run of low places, where corrections arise.
    entering = [corrected(0, k), *maps[1:]]
    running = [maps[0], *(corrected(digit, k - 1) for digit in range(1, len(maps)))]
    if q is None:
        prefixes = _closure([_start(index)], maps)
        runs = _closure(_images(prefixes, entering), running)
    else:
        # What stands above the run must be less than the same digits of p^q // 2.
        half, prefixes, runs = _start(index), [], []
        for place in reversed(range(q)):
            digit = p**q // 2 // p**place % p
            entered = _images(prefixes, entering) + _images([half], entering[:digit])
            runs = _closure(entered + _images(runs, running), [])
            prefixes = _closure(_images(prefixes, maps) + _images([half], maps[:digit]), [])
            half = maps[digit] @ half
        if p > 2:
            prefixes = np.vstack([prefixes, half])
    odd = runs[:, index[0, k - 1]] + runs[:, -1]
    return int(max(odd.max(), prefixes[:, index[0, k]].max()))
