"""Integers of any size: decimal text, roots, and the factor of a pair of bounds."""

import decimal
from fractions import Fraction
from functools import cache
from math import isqrt, log2, log10

EXACT = decimal.Context(prec=decimal.MAX_PREC, Emax=decimal.MAX_EMAX)


def to_decimal(number: int) -> str:
    """Like `str`, without its limit on digits or its quadratic time."""

    @cache
    def power(bits: int) -> decimal.Decimal:
        return EXACT.power(2, bits)

    def convert(part: int) -> decimal.Decimal:
        if part.bit_length() <= 2048:
            return decimal.Decimal(part)
        half = 1 << ((part.bit_length() - 1).bit_length() - 1)
        return EXACT.fma(convert(part >> half), power(half), convert(part & ((1 << half) - 1)))

    return str(convert(number))


def from_decimal(text: str) -> int:
    if len(text) <= 600:
        return int(text)
    cut = len(text) // 2
    scale: int = 10 ** (len(text) - cut)
    return from_decimal(text[:cut]) * scale + from_decimal(text[cut:])


def floor_root(number: int, degree: int) -> int:
    if degree == 1:
        return number
    root = 0
    for bit in reversed(range(number.bit_length() // degree + 1)):
        if (root | 1 << bit) ** degree <= number:
            root |= 1 << bit
    return root


def ceil_root(number: int, degree: int) -> int:
    root = floor_root(number, degree)
    return root if root**degree == number else root + 1


def factor_of(lower: int, estimate: int, upper: int) -> Fraction | float:
    if not lower <= estimate <= upper:
        return float("inf")
    if upper == lower:
        return Fraction(1)
    return max(Fraction(upper, estimate), Fraction(estimate, lower)) if lower else float("inf")


def best_estimate(lower: int, upper: int) -> int:
    """The whole number between the bounds that gives them the smallest factor."""
    middle = isqrt(lower * upper)
    return middle + (middle * (middle + 1) < lower * upper)


def for_people(number: int) -> str:
    if number < 10**6:
        return str(number)
    return f"2^{log2(number):.2f} (10^{log10(number):.2f})"
