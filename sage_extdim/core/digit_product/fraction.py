"""The digit recursion on one fraction, in the manner of Bostan and Mori.

The answer is [s^n] R(s) H(s) throughout, with R = P(s) / prod_j (1 - x_j s).
The coefficients of P are polynomials that start short and grow p-fold with
each digit, so only the last few digits work at full length. That suits a
precision near the degree of h_n.
"""

from __future__ import annotations

from collections.abc import Iterator

from gmpy2 import f_mod_2exp, mpz

from sage_extdim.core.digit_product.request import Request
from sage_extdim.core.digits import from_digits
from sage_extdim.core.packed import Packed, operation_cost

_ZERO = mpz(0)


def _indices(request: Request) -> Iterator[tuple[int, int]]:
    """Yield the n and the power of z of each term."""
    for level, carry, shift in request.terms:
        yield from_digits(request.digits[level:], request.p) + carry, shift


def cost(request: Request, width: int) -> tuple[int, int]:
    """Return the estimated steps and bytes."""
    p, step, _, _, prec = request
    work = memory = 0
    for n, _ in _indices(request):
        factors, degree, length = 0, step, 1
        while n:
            factors += degree < prec
            length = min(length + 1 + (p - 1) * factors, n + 1)
            bits = width * min(prec, degree * (length + 2) // 2)
            work += (2 + factors * min(p, 4)) * length * operation_cost(bits)
            memory = max(memory, length * (bits // 6 + 64))
            if length > n:
                factors = 0
            n, degree, length = n // p, degree * p, length // p + 1
    return work, memory + width * prec // 2


def evaluate(request: Request, width: int) -> Packed:
    """Return the packed sum of the terms."""
    bits = width * request.prec
    total = _ZERO
    for n, shift in _indices(request):
        total += _coefficient(request.p, request.step, n, width, bits) << (shift * width)
    return f_mod_2exp(total, bits)


def _coefficient(p: int, step: int, n: int, width: int, bits: int) -> Packed:
    """Return h_n, correct modulo 2^bits."""
    numerator = [mpz(1)]
    factors: list[int] = []
    while n and numerator:
        factors.insert(0, step * width)
        if step == 2:
            numerator.append(_ZERO)
            _multiply(numerator, 1, 1, width, bits)
        if n < len(numerator) + (p - 1) * len(factors):
            # Few terms are left, so the series is shorter than the fraction.
            numerator = numerator[: n + 1] + [_ZERO] * (n + 1 - len(numerator))
            for x in factors:
                _divide(numerator, x, bits)
            factors = []
        for x in factors:
            # 1 / (1 - x s) = (1 + x s + ... + (x s)^(p-1)) / (1 - x^p s^p)
            numerator += [_ZERO] * (p - 1)
            if p == 2:
                _multiply(numerator, 1, 1, x, bits)
            else:
                _divide(numerator, x, bits)
                _multiply(numerator, -1, p, x * p, bits)
        factors = [x * p for x in factors if x * p < bits]
        n, digit = divmod(n, p)
        numerator = numerator[digit::p]
    return numerator[0] if numerator else _ZERO


def _shifted(series: Packed, shift: int, bits: int) -> Packed:
    if series.bit_length() + shift > bits:
        series = f_mod_2exp(series, bits - shift)
    return series << shift


def _multiply(terms: list[Packed], sign: int, power: int, shift: int, bits: int) -> None:
    """Multiply a series in s by 1 + sign 2^shift s^power, in place."""
    if shift < bits:
        for i in range(len(terms) - 1, power - 1, -1):
            if sign > 0:
                terms[i] += _shifted(terms[i - power], shift, bits)
            else:
                terms[i] -= _shifted(terms[i - power], shift, bits)


def _divide(terms: list[Packed], shift: int, bits: int) -> None:
    """Divide a series in s by 1 - 2^shift s, in place."""
    if shift < bits:
        for i in range(1, len(terms)):
            terms[i] += _shifted(terms[i - 1], shift, bits)
