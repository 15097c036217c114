"""Numbers of any size as text: in full, or rounded for people."""

from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, Context, Decimal
from fractions import Fraction

EXACT = Context(prec=MAX_PREC, Emax=MAX_EMAX)  # it never rounds an integer


def in_lowest_terms(value: Fraction) -> str:
    above, below = as_decimal(value.numerator), as_decimal(value.denominator)
    return f"{above}" if below == 1 else f"{above}/{below}"


def as_decimal(value: int) -> Decimal:
    """`Decimal(value)`, which would take quadratic time. It prints in full."""
    if value.bit_length() <= 2000:
        return Decimal(value)
    half = value.bit_length() // 2
    high = EXACT.multiply(as_decimal(value >> half), EXACT.power(2, half))
    return EXACT.add(high, as_decimal(value & ((1 << half) - 1)))


def for_people(claimed: str) -> str:
    """A short form of an integer, or of p/q."""
    short = rounded(claimed, 9)
    return short if short == claimed else f"{short} (to 9 digits)"


def rounded(claimed: str, digits: int) -> str:
    above, _, below = claimed.partition("/")
    if len(claimed) < 20 and not below:
        return claimed
    context = Context(prec=digits, Emin=MIN_EMIN, Emax=MAX_EMAX)
    return f"{context.divide(Decimal(above), Decimal(below or 1)):g}"
