"""Run Sage's doctester on the given files, or on the package, the manual and the README.

Sage 9.5 has no ``python -m sage.doctest`` and some distributions have no
``sage -t``, so this calls the controller behind both.
"""

import os
import sys
import tempfile
from pathlib import Path

import doctest_environment  # noqa: F401  (loads Sage in a working order)

from sage.doctest.control import DocTestController, DocTestDefaults

ROOT = Path(__file__).resolve().parent.parent


def readme_as_rst(folder):
    """Indent the README, so that its fenced examples are literal blocks at the same lines."""
    lines = (ROOT / "README.md").read_text().splitlines()
    path = Path(folder) / "README.rst"
    path.write_text("".join("\n" if x.startswith("```") else f"    {x}\n" for x in lines))
    return path


def main(files):
    with tempfile.TemporaryDirectory() as folder:
        files = files or [
            *sorted((ROOT / "sage_extdim").rglob("*.py")),
            *sorted((ROOT / "doc").rglob("*.rst")),
            readme_as_rst(folder),
        ]
        paths = [os.path.abspath(x) for x in files if "sage: " in Path(x).read_text()]
        options = DocTestDefaults(
            environment="doctest_environment",
            optional={"sage"},
            nthreads=2,
            random_seed=0,
            stats_path=os.path.join(folder, "timings.json"),
        )
        return DocTestController(options, paths).run()


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
