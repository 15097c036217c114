"""The arithmetic of a claim: roots, logarithms, and the factor of a pair of bounds."""

from decimal import Decimal
from fractions import Fraction
from math import isqrt, log2

from ..display.numbers import Ratio, context

Count = Fraction | int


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


def factor_of(lower: Count, estimate: Count, upper: Count) -> Fraction | float:
    """Return the larger of upper / estimate and estimate / lower.

    It is 1 for an exact count. It is infinite without a lower bound above 0, or if the estimate lies outside
    the bounds.
    """
    if not lower <= estimate <= upper:
        return float("inf")
    if upper == lower:
        return Fraction(1)
    if lower <= 0:
        return float("inf")
    # Only one fraction is made, since reducing a long one is slow.
    return Fraction(upper, estimate) if upper * lower > estimate**2 else Fraction(estimate, lower)


def best_estimate(lower: int, upper: int) -> int:
    """Return the whole number between the bounds that gives them the smallest factor."""
    middle = isqrt(lower * upper)
    return middle + (middle * (middle + 1) < lower * upper)


def log10_of(number: Count) -> Decimal:
    """Return log10 of the number's absolute value, to 15 significant digits."""
    size = abs(Fraction(number))
    excess = Ratio.of(size - 1).rounded(30)
    if excess and excess.adjusted() < -20:  # ln(1 + x) is then x, to more digits than are asked for
        return context(15).divide(excess, context(30).ln(10))
    return context(15).log10(Ratio.of(size).rounded(50))


def bits_of(number: Count) -> float:
    """Return log2 of a number above 0."""
    return log2(number.numerator) - log2(number.denominator)
