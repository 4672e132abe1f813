"""Weyl, dual Weyl, simple and tilting modules for SL2, by recursions on digits.

A module is a pair ``(family, highest weight)``, where the family is "Delta",
"Nabla", "Simple" or "Tilting". The manual's page on families derives the rules.
"""

from sage_extdim.core.families.characters import character, dimension
from sage_extdim.core.families.multiplicities import (
    composition_factors,
    decomposition_number,
    tilting_multiplicity,
    weyl_factors,
)
from sage_extdim.core.families.pairs import degree_bound, ext_coefficients, ext_dim, has_recursion
from sage_extdim.core.families.tables import decomposition_table, ext_table

__all__ = [
    "character",
    "composition_factors",
    "decomposition_number",
    "decomposition_table",
    "degree_bound",
    "dimension",
    "ext_coefficients",
    "ext_dim",
    "ext_table",
    "has_recursion",
    "tilting_multiplicity",
    "weyl_factors",
]
