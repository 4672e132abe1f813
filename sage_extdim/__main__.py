"""Run the command line as ``python -m sage_extdim``."""

import sys

from sage_extdim.cli import main

if __name__ == "__main__":
    sys.exit(main())
