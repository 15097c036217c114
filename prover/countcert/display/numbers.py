"""Exact numbers of any size, and their short forms for people."""

from collections.abc import Iterable
from decimal import MAX_EMAX, MIN_EMIN, ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction
from typing import NamedTuple, Self

from ..formula.numerals import EXACT, in_full

TABLE_DIGITS = 4
ANSWER_DIGITS = 6
PROGRAM_DIGITS = 12  # in JSON and CSV
LONGEST_WHOLE = 15  # A whole number of up to this many digits is written out.


class Ratio(NamedTuple):
    """A fraction with a positive denominator, which need not be in lowest terms.

    A share may have 100,000 digits. A Fraction takes quadratic time to read that, and again for each step
    of arithmetic. A Decimal reads it in linear time, and is exact in the context `numerals.EXACT`.
    """

    numerator: Decimal
    denominator: Decimal

    @classmethod
    def read(cls, text: str) -> Self:
        """Read an integer or `p/q`, as the verifier writes them."""
        numerator, _, denominator = text.partition("/")
        return cls(Decimal(numerator), Decimal(denominator or 1))

    @classmethod
    def of(cls, number: "Exact") -> "Ratio":
        return number if isinstance(number, Ratio) else cls.read(in_full(number))

    def rounded(self, digits: int = PROGRAM_DIGITS, rounding: str = ROUND_HALF_EVEN) -> Decimal:
        """Return the number, rounded to this many significant digits."""
        return context(digits, rounding).divide(self.numerator, self.denominator)

    def as_fraction(self) -> Fraction:
        return Fraction(self.numerator) / Fraction(self.denominator)

    def times(self, other: "Ratio") -> "Ratio":
        """Return the exact product."""
        numerator = EXACT.multiply(self.numerator, other.numerator)
        return Ratio(numerator, EXACT.multiply(self.denominator, other.denominator))

    def minus(self, other: "Ratio") -> "Ratio":
        """Return the exact difference."""
        own = EXACT.multiply(self.numerator, other.denominator)
        numerator = EXACT.subtract(own, EXACT.multiply(other.numerator, self.denominator))
        return Ratio(numerator, EXACT.multiply(self.denominator, other.denominator))

    def over(self, other: "Ratio") -> "Ratio":
        """Return the exact quotient. The other number must be above 0."""
        return self.times(Ratio(other.denominator, other.numerator))

    def compare(self, other: "Ratio") -> int:
        """Return -1, 0 or 1, as this number is less than, equal to or greater than the other."""
        own = EXACT.multiply(self.numerator, other.denominator)
        return int(own.compare(EXACT.multiply(other.numerator, self.denominator)))

    def log10(self) -> float:
        """Return the decimal logarithm. The number must be above 0."""
        return float(context(17).log10(self.rounded(17)))


Exact = Ratio | Fraction | int
ONE = Ratio.read("1")


def context(digits: int, rounding: str = ROUND_HALF_EVEN) -> Context:
    """Return a decimal context with this precision, in which no exponent is too large or too small."""
    return Context(digits, rounding, Emin=MIN_EMIN, Emax=MAX_EMAX)


def short(number: Decimal, digits: int = TABLE_DIGITS) -> str:
    """Format a number with at most this many significant digits, as in 0.25, 1,620 or 7.86e-5."""
    if number.is_infinite():
        return "∞"
    if not number:
        return "0"
    number = context(digits).normalize(number)
    if -3 <= number.adjusted() < max(digits, ANSWER_DIGITS):
        return f"{number:,f}"
    return f"{number:e}".replace("e+", "e")


def for_people(number: Exact, digits: int = ANSWER_DIGITS, rounding: str = ROUND_HALF_EVEN) -> str:
    """Format an exact number: in full if it is a short whole number, and otherwise rounded."""
    ratio = Ratio.of(number)
    if is_short_whole(ratio):
        return f"{ratio.numerator:,f}"
    return short(ratio.rounded(digits, rounding), digits)


def approximately(number: Exact, digits: int = ANSWER_DIGITS) -> str:
    """Format a number for people, with "about" before it if rounding to `digits` digits changes it.

    A short whole number is written in full.
    """
    ratio = Ratio.of(number)
    return ("" if is_shown_exactly(ratio, digits) else "about ") + for_people(ratio, digits)


def is_short_whole(number: Ratio) -> bool:
    """Return whether the number is whole, and short enough to be written out."""
    return number.denominator == 1 and number.numerator.adjusted() < LONGEST_WHOLE


def is_shown_exactly(number: Ratio, digits: int = ANSWER_DIGITS) -> bool:
    """Return whether the number is a short whole one, or loses nothing when rounded to `digits` digits."""
    down, up = number.rounded(digits, ROUND_FLOOR), number.rounded(digits, ROUND_CEILING)
    return is_short_whole(number) or down == up


def lower_bound(number: Exact, digits: int = ANSWER_DIGITS) -> str:
    """Format a lower bound. It is rounded down, so that it is still a bound."""
    return for_people(number, digits, ROUND_FLOOR)


def upper_bound(number: Exact, digits: int = ANSWER_DIGITS) -> str:
    """Format an upper bound. It is rounded up, so that it is still a bound."""
    return for_people(number, digits, ROUND_CEILING)


def value_or_bounds(lower: Exact, upper: Exact, digits: int = ANSWER_DIGITS) -> str:
    """Format two bounds as "between X and Y", or as one number if they are equal.

    That number has "about" before it if it is rounded.
    """
    if Ratio.of(lower).compare(Ratio.of(upper)) == 0:
        return approximately(lower, digits)
    return f"between {lower_bound(lower, digits)} and {upper_bound(upper, digits)}"


def amount(lower: Fraction | int, upper: Fraction | int) -> str:
    """Describe a count by its bounds, in words that can follow "the count is"."""
    if lower != upper:
        return value_or_bounds(lower, upper)
    if is_shown_exactly(Ratio.of(lower)):
        return f"exactly {for_people(lower)}"
    if max(abs(lower.numerator), lower.denominator) < 10**30:
        return f"exactly {lower}, about {for_people(lower)}"
    return f"known exactly, and is about {for_people(lower)}"


def digits_to_tell_apart(number: Ratio, others: Iterable[Ratio]) -> int:
    """Return how many digits are needed for the rounded number to stay above or below each of the others.

    The result is at least the usual six digits, and holds whichever way the number is rounded.
    """
    digits = ANSWER_DIGITS
    for other in others:
        side = number.compare(other)
        while side and any(
            Ratio(number.rounded(digits, rounding), Decimal(1)).compare(other) != side
            for rounding in (ROUND_FLOOR, ROUND_CEILING)
        ):
            digits += max(1, digits // 10)
    return digits


def percent(share: Ratio) -> str:
    """Format a share as a percentage. Only a share of exactly 1 is shown as 100%, and only 0 as 0%."""
    rounded = share.rounded(TABLE_DIGITS)
    if rounded == 1 and share.compare(ONE) < 0:
        return ">99.99%"
    return short(context(TABLE_DIGITS).multiply(rounded, 100)) + "%"


def for_programs(number: Decimal | None) -> str | None:
    """Format a number with 12 digits for JSON or CSV. Return None if it is undefined or infinite."""
    if number is None or number.is_infinite():
        return None
    return f"{number:.{PROGRAM_DIGITS - 1}e}" if number else "0"
