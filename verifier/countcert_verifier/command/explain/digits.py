"""Write numbers of any size as text, either in full or rounded for people."""

from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, Context, Decimal
from fractions import Fraction
from functools import lru_cache

EXACT = Context(prec=MAX_PREC, Emax=MAX_EMAX)  # it never rounds an integer
CLOSE = Context(prec=130, Emax=MAX_EMAX)


def in_lowest_terms(value: Fraction, whole: Fraction | int = 1) -> str:
    """Return `value / whole` as text: an integer, or "p/q" in lowest terms.

    The quotient is the product of two fractions, between which nothing cancels. Their
    long parts are the same in many rows of a table, and so are converted only once.
    """
    a = Fraction(value.numerator, whole.numerator)
    b = Fraction(whole.denominator, value.denominator)
    numerator = EXACT.multiply(as_decimal(a.numerator), as_decimal(b.numerator))
    denominator = EXACT.multiply(as_decimal(a.denominator), as_decimal(b.denominator))
    return f"{numerator}" if denominator == 1 else f"{numerator}/{denominator}"


@lru_cache(maxsize=1024)
def as_decimal(value: int) -> Decimal:
    """Return `Decimal(value)`, without the quadratic time that this call would take.

    Unlike an int, a Decimal of any length can be printed in full. The cache is for
    the powers of two, and for the denominators that the rows of a table share.
    """
    if value.bit_length() <= 2000:
        return Decimal(value)
    half = value.bit_length() // 2
    high = EXACT.multiply(as_decimal(value >> half), as_decimal(1 << half))
    return EXACT.add(high, as_decimal(value & ((1 << half) - 1)))


def for_people(value: Fraction) -> str:
    """Return a short integer in full, and any other value rounded to 9 digits.

    A rounded value is followed by a note that says so.
    """
    return str(value) if is_short(value) else f"{rounded(value, 9)} (to 9 digits)"


def is_short(value: Fraction) -> bool:
    """Return whether the value is an integer that is short enough to print in full."""
    return value.denominator == 1 and abs(value) < 10**19


def rounded(value: Fraction, digits: int) -> str:
    """Return the value as text, rounded to `digits` significant digits.

    An integer of up to 19 digits is not rounded.
    """
    if is_short(value):
        return str(value)
    numerator, denominator = map(leading_digits, value.as_integer_ratio())
    context = Context(prec=digits, Emin=MIN_EMIN, Emax=MAX_EMAX)
    return f"{context.divide(numerator, denominator):g}"


def leading_digits(value: int) -> Decimal:
    """Return a Decimal that agrees with the integer in its first 100 digits or more.

    The time that this takes hardly depends on the length of the integer.
    """
    dropped_bits = max(value.bit_length() - 400, 0)
    return CLOSE.multiply(value >> dropped_bits, CLOSE.power(2, dropped_bits))
