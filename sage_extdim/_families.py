"""The four families of modules: their names, symbols and duals."""

from __future__ import annotations

from typing import Any, NamedTuple

from sage_extdim.core.integers import describe


class Family(NamedTuple):
    """How a family is written, and the name of the family of its duals."""

    adjective: str
    symbol: str
    dual: str


FAMILIES = {
    "Delta": Family("Weyl", r"\Delta", "Nabla"),
    "Nabla": Family("dual Weyl", r"\nabla", "Delta"),
    "Simple": Family("simple", "L", "Simple"),
    "Tilting": Family("tilting", "T", "Tilting"),
}


def family_name(value: Any, name: str) -> str:
    """Return the family given as ``Simple``, ``B.Simple`` or ``'Simple'``."""
    text = value if isinstance(value, str) else getattr(value, "__name__", None)
    if text not in FAMILIES:
        error = ValueError if isinstance(value, str) else TypeError
        raise error(
            f"{name} must be one of the families {', '.join(FAMILIES)}, not {describe(value)}"
        )
    return str(text)
