"""``extdim dimension_search`` against the paper's C program, each timed as a whole process."""

from __future__ import annotations

import subprocess
import sys
import time
from pathlib import Path

from timing import best_time, report, seconds

# The C program is cut off at this multiple of the time that shows the target is met.
_MARGIN = 1.25


def _run(command: list[str], timeout: float | None = None) -> tuple[bytes, bool]:
    """Return the standard output, and whether the process finished."""
    try:
        return subprocess.run(
            command, capture_output=True, check=True, timeout=timeout
        ).stdout, True
    except subprocess.TimeoutExpired as stopped:
        return stopped.stdout or b"", False


def _compare(baseline: Path, q: int, target: int, cut_off: bool) -> bool:
    flags = ["-p", "3", "-q", str(q), "-k", "10"]
    command = [sys.executable, "-m", "sage_extdim", "dimension_search", *flags]
    table, _ = _run(command)
    ours = best_time(lambda: _run(command), budget=3)

    theirs, deadline = float("inf"), time.perf_counter() + 5
    while time.perf_counter() < deadline:
        start = time.perf_counter()
        timeout = _MARGIN * target * ours if cut_off else None
        printed, finished = _run([str(baseline / "dimension_search"), *flags], timeout)
        theirs = min(theirs, time.perf_counter() - start)

    same = printed == table if finished else bool(printed) and table.startswith(printed)
    over = "" if finished else "over "
    figures = f"{seconds(ours)}, C {over}{seconds(theirs)}, {over}{theirs / ours:.1f} times faster"
    if not finished:
        figures += f" (C cut off at {100 * len(printed) // len(table)}% of its output)"
    return report(
        f"dimension_search {' '.join(flags)}",
        figures if same else f"{figures}, but THE OUTPUTS DIFFER",
        f"{target} times",
        same and theirs >= target * ours,
    )


def run(baseline: Path) -> bool:
    """Compare with the compiled C programs in the folder ``baseline``."""
    return all([_compare(baseline, 6, 8, cut_off=False), _compare(baseline, 7, 200, cut_off=True)])
