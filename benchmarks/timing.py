"""What the benchmarks share: timing a call, and printing a row of results."""

from __future__ import annotations

import gc
import time
from collections.abc import Callable

# With Sage loaded, a collection takes longer than a budget below this.
_SHORT = 0.05


def best_time(call: Callable[[], object], budget: float = 1.0) -> float:
    """Return the least time of ``call``, repeating it for about ``budget`` seconds."""
    if budget >= _SHORT:
        gc.collect()
    best = float("inf")
    deadline = time.perf_counter() + budget
    while True:
        start = time.perf_counter()
        result = call()
        end = time.perf_counter()
        del result
        best = min(best, end - start)
        if end > deadline:
            return best


def seconds(value: float) -> str:
    """Return a time with three significant digits and a unit."""
    for unit, scale in (("s", 1), ("ms", 1e3)):
        if value * scale >= 1:
            return f"{value * scale:.3g} {unit}"
    return f"{value * 1e6:.3g} µs"


def report(work: str, figures: str, target: str = "", met: bool = True) -> bool:
    """Print one result, and return whether it met its target."""
    verdict = f"  [{target}: {'met' if met else 'MISSED'}]" if target else ""
    print(f"{work}: {figures}{verdict}", flush=True)
    return met
