"""Branch and bound in a block that is too small for the witness of the splitting bound.

Sweeps through the places alternate, upward and downward. Each leaves at every node a few vectors,
its cover, such that every partial path that could beat the best value is entrywise at most one
of them. The covers of the last sweep bound what the rest of a path can give, and so prune the
next. Where too many vectors are left, neighbours are replaced by their entrywise maximum. The
width of the covers grows until a sweep prunes everything, which proves the maximum.
"""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from sage_extdim.core.arrays import Array
from sage_extdim.core.maxima.budget import Budget
from sage_extdim.core.maxima.carries import (
    CHUNK,
    Window,
    scalar_products,
    widened,
    window_size,
)
from sage_extdim.core.maxima.paths import TOP, Edge, Node, Paths

_FIRST_WIDTH = 16
_GROWTH = 2
_BEAM = 8


class _Cover(NamedTuple):
    """Vectors in order of their digit sums, then of their digits from the last one read."""

    vectors: Array
    sums: Array


# The covers of each cut, from the lowest.
_Covers = list[dict[Node, _Cover]]


def block_cost(p: int, k: int, places: int) -> tuple[int, int]:
    """Return the memory that a search needs to begin, and its likely work."""
    size = window_size(p, k)
    return size * (100 * k + 8 * places * k), size * places * k


class BlockSearch:
    """The search through ``paths``; ``low`` is the vector of the run below them."""

    def __init__(self, paths: Paths, window: Window, low: Array, budget: Budget) -> None:
        self._paths, self._window, self._low, self._budget = paths, window, low, budget
        self._value = 0
        self._pair = (1, 1)
        self._stage = ""

    def run(self, value: int, pair: tuple[int, int]) -> tuple[int, tuple[int, int]]:
        """Return the maximum and its witness, given the best that is known."""
        self._value, self._pair = value, pair
        width = _FIRST_WIDTH
        below = self._sweep(None, 0, upward=True)
        while below:
            self._descend(below, max(1, width // _BEAM))
            above = self._sweep(below, width, upward=False)
            del below
            below = above and self._sweep(above, width, upward=True)
            del above
            width *= _GROWTH
        return self._value, self._pair

    def _sweep(self, opposite: _Covers | None, width: int, upward: bool) -> _Covers:
        """Return new covers, pruned by the ``opposite`` ones; none if no path can be better."""
        self._stage = f"width {width}"
        places = self._paths.places
        if upward:
            even = self._window.low_end(0)
            first = {node: self._low if node.running else even for node in self._paths.ends()}
        else:
            first = {TOP: self._window.high_end()}
        covers = [{node: _Cover(rows, np.zeros(1, dtype=np.int64)) for node, rows in first.items()}]
        held = sum(_bytes(cover.vectors) for cut in opposite or () for cover in cut.values())
        for place in range(places) if upward else reversed(range(places)):
            arriving = defaultdict(list)
            for edge in self._paths.edges(place):
                start, end = (edge.below, edge.above) if upward else (edge.above, edge.below)
                if start in covers[-1] and (opposite is None or end in opposite[place + upward]):
                    arriving[end].append((edge, covers[-1][start]))
            cut = {}
            for node, ways in arriving.items():
                self._budget.reserve(held + 5 * sum(_bytes(old.vectors) for _, old in ways))
                vectors = np.concatenate([self._read(old.vectors, e, upward) for e, old in ways])
                sums = np.concatenate([old.sums + min(e.digit, 1 << 20) for e, old in ways])
                rest = None if opposite is None else opposite[place + upward][node].vectors
                cover = self._cover(vectors, sums, rest, width)
                if len(cover.sums):
                    cut[node] = cover
                    held += _bytes(cover.vectors)
            if not cut:
                return []
            covers.append(cut)
        return covers if upward else covers[::-1]

    def _cover(self, vectors: Array, sums: Array, rest: Array | None, width: int) -> _Cover:
        """Drop the vectors that ``rest`` shows to be hopeless, and merge the others down to ``width``.

        Vectors with different digit sums are too unlike to merge.
        """
        order = np.argsort(sums, kind="stable")
        if rest is not None:
            bounds, partners = self._bounds(vectors, rest)
            order = order[bounds[order] > self._value]
        vectors, sums = vectors[order], sums[order]
        if len(order) <= 1:
            return _Cover(vectors, sums)
        apart = sums[1:] != sums[:-1]
        if rest is not None:
            # What merging each vector with the next would add to their bounds.
            partners = widened(rest[partners[order]], 2 * int(bounds.max()))
            excess = vectors[1:] - vectors[:-1]
            harm = (np.maximum(excess, 0) * partners[:-1]).sum(axis=1)
            harm += (np.maximum(-excess, 0) * partners[1:]).sum(axis=1)
            apart[np.argsort(-harm, kind="stable")[:width]] = True
            apart &= (excess != 0).any(axis=1)
        starts = np.flatnonzero(np.concatenate([[True], apart]))
        return _Cover(np.maximum.reduceat(vectors, starts, axis=0), sums[starts])

    def _descend(self, below: _Covers, width: int) -> None:
        """Follow the ``width`` most promising paths from the top, and keep the best if it is better."""
        front: list[tuple[list[Edge], Array]] = [([], self._window.high_end())]
        for place in reversed(range(self._paths.places)):
            groups = defaultdict(list)
            for path, vector in front:
                groups[path[-1].below if path else TOP].append((path, vector))
            found = []
            for edge in self._paths.edges(place):
                if edge.above in groups and edge.below in below[place]:
                    paths, rows = zip(*groups[edge.above], strict=True)
                    vectors = self._read(np.vstack(rows), edge, upward=False)
                    bounds, _ = self._bounds(vectors, below[place][edge.below].vectors)
                    for i in np.flatnonzero(bounds > self._value):
                        found.append((int(bounds[i]), [*paths[i], edge], vectors[i]))
            if not found:
                return
            found.sort(key=lambda entry: -entry[0])
            front = [(path, vector) for _, path, vector in found[:width]]
        # The lowest covers are exact, so the last bound is the value of its path.
        self._value, self._pair = found[0][0], self._paths.pair(found[0][1])
        self._budget.offer(self._value, self._pair)

    def _read(self, vectors: Array, edge: Edge, upward: bool) -> Array:
        self._budget.tick(self._stage)
        return self._window.read(vectors, edge.digit, edge.correction, upward)

    def _bounds(self, vectors: Array, rest: Array) -> tuple[Array, Array]:
        """Return the greatest product of each vector with a row of ``rest``, and which row that is."""
        bounds, partners = [], []
        rows = max(1, 64 * CHUNK // rest.size)
        for i in range(0, len(vectors), rows):
            self._budget.tick(self._stage)
            products = scalar_products(vectors[i : i + rows], rest)
            bounds.append(products.max(axis=1))
            partners.append(products.argmax(axis=1))
        return np.concatenate(bounds), np.concatenate(partners)


def _bytes(vectors: Array) -> int:
    """Return the memory of an array, allowing for Python ints of a few words."""
    return vectors.size * (64 if vectors.dtype == object else 8)
