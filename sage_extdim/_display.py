"""Typesetting in Jupyter."""

from __future__ import annotations

from typing import Any


class Typeset:
    """A mixin that shows ``_latex_`` in a notebook with a plain Python kernel.

    Sage's own kernel follows ``%display``, so there it shows nothing extra.
    """

    __slots__ = ()

    def _repr_latex_(self: Any) -> str:
        return f"${self._latex_()}$"
