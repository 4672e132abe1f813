"""A proved bound on the coefficients of a request, which sets the packing width.

Each bound counts the partitions of n into powers of p that can reach a degree
below the precision; see "The width" in doc/method.rst.
"""

from __future__ import annotations

import gmpy2

from sage_extdim.core.digit_product.request import Request

_SMALL_DEGREE = 48
_MANY_DIGITS = 4096
_LOG_SCALE = 256
_RADII = tuple(gmpy2.mpq(a, 32) for a in (10, 12, 14, 15, 17, 19, 21, 22, 23, 25, 27, 29, 31))


def width(request: Request) -> int:
    """Return a w such that every coefficient of the request is below 2^w."""
    p, step, digits, terms, prec = request
    k = prec - 1
    # No coefficient of degree k in any h_n is above 2^k, or 3^k for p = 2.
    bits = k if p > 2 else -(-8 * k // 5)
    if k > _SMALL_DEGREE:
        # A carry adds at most one digit to n, and at most one that is not 0.
        carry = any(term.carry for term in terms)
        length = len(digits) + carry
        nonzero = len(digits) - digits.count(0) + carry
        if length < _MANY_DIGITS:
            bits = min(bits, _by_volume(p, step, length), _by_carries(p, step, length, nonzero, k))
        if bits > _SMALL_DEGREE and 16 * length * length > bits:
            bits = min(bits, _by_radius(p, step, nonzero, k))
    return bits + len(terms).bit_length()


def _log_above(x: gmpy2.mpq) -> int:
    """Return an integer that is at least _LOG_SCALE * log2(x)."""
    top, bottom = x.numerator**_LOG_SCALE, x.denominator**_LOG_SCALE
    return int(top.bit_length() - bottom.bit_length() + 1)


def _by_volume(p: int, step: int, length: int) -> int:
    """Bound log2 h_n(1) for n < p^length by the volume of a simplex."""
    d = max(length - 1, 0)
    if d * d * p.bit_length() > 2**16:
        return d * d * p.bit_length() + 2 * d + 1
    side = (step * p + 2) * gmpy2.mpz(p) ** d
    volume = side**d // (gmpy2.fac(d) * gmpy2.mpz(p) ** (d * (d + 1) // 2))
    return int((step * (volume + 1)).bit_length())


def _by_carries(p: int, step: int, length: int, nonzero: int, k: int) -> int:
    """Bound log2 of a coefficient by the number of sequences of carries."""
    carries = (k + (step - 1) * length) // (step * (p - 1))
    distinct_parts = min(length, nonzero + carries) if step == 2 else 0
    places = min(length, carries)
    if carries.bit_length() > 64:
        return places * (length + carries).bit_length() + distinct_parts
    return int(gmpy2.comb(length + carries, places).bit_length()) + distinct_parts


def _by_radius(p: int, step: int, nonzero: int, k: int) -> int:
    """Bound log2 of a coefficient by the least h_n(r) / r^k over some radii r < 1."""
    bounds = []
    for radius in _RADII:
        y = radius**step
        choice = 1 + 1 / radius if step == 2 else 1
        carry = y ** min(p - 1, 64)
        run = choice * carry / (1 - carry)
        if run >= 1:
            break
        digit = choice * y / (1 - run)
        bounds.append(k * _log_above(1 / radius) + nonzero * max(_log_above(digit), 0))
    return -(-min(bounds) // _LOG_SCALE)
