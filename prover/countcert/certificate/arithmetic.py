"""The arithmetic of a claim: roots, the factor of a pair of bounds, and short forms for people."""

from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from math import isqrt, log2

from ..formula.numerals import to_decimal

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
    return max(Fraction(upper, estimate), Fraction(estimate, lower)) if lower > 0 else float("inf")


def best_estimate(lower: int, upper: int) -> int:
    """Return the whole number between the bounds that gives them the smallest factor."""
    middle = isqrt(lower * upper)
    return middle + (middle * (middle + 1) < lower * upper)


def rounded(number: Count, digits: int) -> Decimal:
    """Round the number to so many significant digits, however large or small it is."""
    numerator, denominator = (Decimal(to_decimal(part)) for part in (number.numerator, number.denominator))
    return Context(digits, Emin=MIN_EMIN, Emax=MAX_EMAX).divide(numerator, denominator)


def log10_of(number: Count) -> Decimal:
    """Return log10 of the number's absolute value, to 15 significant digits."""
    size, context = abs(Fraction(number)), Context(15, Emin=MIN_EMIN, Emax=MAX_EMAX)
    excess = rounded(size - 1, 30)
    if excess and excess.adjusted() < -20:  # ln(1 + x) is then x, to more digits than are asked for
        return context.divide(excess, Context(30).ln(10))
    return context.log10(rounded(size, 50))


def bits_of(number: Count) -> float:
    """Return log2 of a number above 0."""
    return log2(number.numerator) - log2(number.denominator)


def for_people(number: Count) -> str:
    """Write the number briefly for a reader, starting with "about" if it had to be rounded."""
    if number.denominator == 1 and abs(number.numerator) < 10**15:
        return str(number)
    short = rounded(number, 6)
    text = f"{short:g}"
    if abs(short.adjusted()) < 15 and Fraction(short) == number:
        return text
    return f"about {text}" + (f" (2^{bits_of(number):.2f})" if number >= 10**15 else "")


def exactly(number: Count) -> str:
    """Describe an exact count in words that can follow "the count is"."""
    short = for_people(number)
    if not short.startswith("about"):
        return f"exactly {short}"
    if max(abs(number.numerator), number.denominator) < 10**30:
        return f"exactly {number}, {short}"
    return f"known exactly, and is {short}"
