"""The global names that doctests start with, on a full Sage and on a modular one."""

from importlib import import_module
from importlib.util import find_spec

_LIBRARIES = ["repl", "modules", "combinat", "flint", "pari", "plot"]

for _name in ["all"] if find_spec("sage.all") else [f"all__sagemath_{x}" for x in _LIBRARIES]:
    _names = vars(import_module(f"sage.{_name}"))
    globals().update({key: value for key, value in _names.items() if not key.startswith("_")})
