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
    """Indent the README into one literal block, with its examples at the same lines."""
    _title, *lines = (ROOT / "README.md").read_text().splitlines()
    body = "".join("\n" if x.startswith("```") else f"    {x}\n" for x in lines)
    path = Path(folder) / "README.rst"
    path.write_text(f"::\n{body}")
    return path


def prompts(path):
    """Return the number of lines that start an example."""
    return sum(line.lstrip().startswith("sage: ") for line in Path(path).read_text().splitlines())


def overlooked(source):
    """Return the number of prompts in a file that Sage does not take for examples."""
    doctests, _ = source.create_doctests({})
    examples = [example for doctest in doctests for example in doctest.examples]
    # Sage ends each doctest with an example of its own.
    return prompts(source.path) - sum("sig_on_count()" not in x.source for x in examples)


def main(files):
    with tempfile.TemporaryDirectory() as folder:
        files = files or [
            *sorted((ROOT / "sage_extdim").rglob("*.py")),
            *sorted((ROOT / "doc").rglob("*.rst")),
            readme_as_rst(folder),
        ]
        paths = [os.path.abspath(x) for x in files if prompts(x)]
        options = DocTestDefaults(
            environment="doctest_environment",
            optional={"sage"},
            nthreads=2,
            random_seed=0,
            stats_path=os.path.join(folder, "timings.json"),
        )
        controller = DocTestController(options, paths)
        status = controller.run()
        checked = {source.path for source in controller.sources if not overlooked(source)}
        for path in sorted(set(paths) - checked):
            print(f"{path} has examples that were not run", file=sys.stderr)
            status |= 1
        return status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
