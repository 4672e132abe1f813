"""The digit recursion on partial fractions.

The answer is [s^n] R(s) H(s) throughout, where n loses a digit at each step and

    R = carried / s + constant + sum_j poles[j] y s / (1 - x_j s),  x_j = y^(p^(j+1)).

A digit costs O(log^2 prec) shifts and sums, and fewer as p grows.
"""

from __future__ import annotations

from collections.abc import Sequence

from gmpy2 import bit_mask, f_mod_2exp, mpz

from sage_extdim.core.digit_product.request import Request
from sage_extdim.core.packed import Packed, operation_cost

_ZERO = mpz(0)


def _pole_degrees(p: int, step: int, prec: int) -> list[int]:
    """Return the degrees of the x_j whose poles can be non-zero modulo z^prec."""
    degrees = []
    degree = step
    while degree * (p - 1) - step < prec:
        degree *= p
        degrees.append(degree)
    return degrees


def cost(request: Request, width: int) -> tuple[int, int]:
    """Return the estimated steps and bytes."""
    p, step, digits, terms, prec = request
    levels = max(len(digits), terms[-1].level) + 1
    degrees = _pole_degrees(p, step, prec)[:levels]
    operations = 10 + sum(8 + 3 * (prec // degree).bit_length() for degree in degrees)
    bits = width * prec
    return levels * operations * operation_cost(bits), (2 * len(degrees) + 10) * bits // 8


def evaluate(request: Request, width: int, top: int = 0) -> Packed:
    """Return the packed sum of the terms.

    With ``top > 0``, H has only one factor for each of the digits, and
    ``top`` is what is left of n above them.
    """
    p, step, digits, terms, prec = request
    bits = width * prec
    mask = bit_mask(bits)
    odd = step == 2
    y = step * width
    shifts = [degree * width for degree in _pole_degrees(p, step, prec)]
    arrivals = {term.level: term for term in terms}
    last = terms[-1].level
    if not top:
        # One more 0 turns what is carried into a constant.
        digits = [*digits, *[0] * (max(last - len(digits), 0) + 1)]

    carried = constant = _ZERO
    poles: list[Packed] = []
    for level, digit in enumerate(digits):
        if level in arrivals:
            _, carry, shift = arrivals[level]
            if carry:
                carried += 1 << (shift * width)
            else:
                constant += 1 << (shift * width)
        elif not (constant or poles or carried):
            if level > last:
                return _ZERO
            continue

        # Multiply by (1 + e s) / (1 - y s), which has a new pole at y ...
        total = constant
        if carried:
            total += carried << y
            constant += (carried << y) + (carried << width) if odd else carried << y
            if digit != p - 1:
                carried = _ZERO
        if digit:
            constant = _ZERO
        # ... and keep the exponents of s that are congruent to the digit.
        moved = [_ZERO]
        for pole, x in zip(poles, shifts):  # noqa: B905  (shifts may be the longer)
            gap = x - y
            while gap < bits:  # divide by 1 - x / y
                pole += f_mod_2exp(pole, bits - gap) << gap
                gap += gap
            total += pole
            at = x * (digit - 1)
            if digit and at < bits:
                constant -= _times(pole, at, x, width if odd else bits, bits)
            at += x * p - y
            if at < bits:
                moved.append(-_times(pole, at, x, width if odd else bits, bits) & mask)
        total = (total << y) + (total << width) if odd else total << y
        at = y * (digit - 1)
        if digit and at < bits:
            constant += total << at
        at += y * (p - 1)
        if at < bits:
            moved[0] = (total << at) & mask
        constant &= mask
        while moved and not moved[-1]:
            moved.pop()
        poles = moved
    return _coefficient(poles, shifts, top, y, bits) & mask if top else constant


def _times(series: Packed, at: int, first: int, second: int, bits: int) -> Packed:
    """Return ``series * 2^at * (2^first + 2^second)``, correct modulo 2^bits."""
    product = _ZERO
    for shift in (at + first, at + second):
        if shift < bits:
            product += f_mod_2exp(series, bits - shift) << shift
    return product


def _coefficient(
    poles: Sequence[Packed], shifts: Sequence[int], n: int, y: int, bits: int
) -> Packed:
    """Return the coefficient of s^n in R, for n >= 1."""
    places = (y + x * (n - 1) for x in shifts)
    return sum((pole << at for pole, at in zip(poles, places) if at < bits), _ZERO)  # noqa: B905
