"""Make the packages of the Python that runs this visible in the given site-packages folder.

A Sage built from source lives in a virtual environment of its own, which
``--system-site-packages`` does not reach.
"""

import site
import sys
from pathlib import Path

(Path(sys.argv[1]) / "sage.pth").write_text("\n".join(site.getsitepackages()) + "\n")
