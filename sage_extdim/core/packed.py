"""Power series in z, each held in one GMP integer.

A series is stored as its value at z = 2^width, modulo 2^(width * prec). That is
a ring homomorphism, so intermediate coefficients may be negative or overflow
their slots. Only those of the final result must lie in [0, 2^width).
"""

from __future__ import annotations

from typing import Any

import gmpy2

Packed = Any  # a gmpy2.mpz


def unpack(series: Packed, width: int) -> list[int]:
    """Return the coefficients of ``series`` as GMP integers, without trailing zeros."""
    return gmpy2.unpack(series, width) if series else []


def coefficient(series: Packed, width: int, degree: int) -> int:
    """Return one coefficient of ``series``."""
    return int(gmpy2.f_mod_2exp(series >> (width * degree), width))


def operation_cost(bits: int) -> int:
    """Return the estimated steps of one shift, sum or mask of ``bits`` bits."""
    in_cache = bits < 2**23
    return 50 + bits // (128 if in_cache else 32)
