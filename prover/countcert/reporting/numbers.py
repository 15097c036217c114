"""The verifier's exact numbers, and their short forms for people."""

from decimal import MAX_EMAX, MIN_EMIN, ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction
from typing import NamedTuple, Self

from ..formula.numerals import in_full

TABLE_DIGITS = 4
ANSWER_DIGITS = 6
PROGRAM_DIGITS = 12  # in JSON and CSV
LONGEST_WHOLE = 15  # digits, up to which a whole number is written out


class Ratio(NamedTuple):
    """Two whole numbers, of which `below` is above 0.

    A share may have 100,000 digits. A Fraction takes quadratic time to read that, and again for each step
    of arithmetic. A Decimal reads it in linear time, and is exact in the context `numerals.EXACT`.
    """

    above: Decimal
    below: Decimal

    @classmethod
    def read(cls, text: str) -> Self:
        """An integer or `p/q`, as the verifier writes them."""
        above, _, below = text.partition("/")
        return cls(Decimal(above), Decimal(below or 1))

    @classmethod
    def of(cls, number: Fraction) -> Self:
        return cls.read(in_full(number))

    def rounded(self, digits: int = PROGRAM_DIGITS, rounding: str = ROUND_HALF_EVEN) -> Decimal:
        """To so many significant digits."""
        return context(digits, rounding).divide(self.above, self.below)

    def log10(self) -> float:
        """Of a number above 0."""
        return float(context(17).log10(self.rounded(17)))


def context(digits: int, rounding: str = ROUND_HALF_EVEN) -> Context:
    return Context(digits, rounding, Emin=MIN_EMIN, Emax=MAX_EMAX)


def short(number: Decimal, digits: int = TABLE_DIGITS) -> str:
    """Such as 0.25, 1,620 or 7.86e-5."""
    if number.is_infinite():
        return "∞"
    if not number:
        return "0"
    number = context(digits).normalize(number)
    if -3 <= number.adjusted() < max(digits, ANSWER_DIGITS):
        return f"{number:,f}"
    return f"{number:e}".replace("e+", "e")


def for_people(number: Ratio, digits: int = ANSWER_DIGITS, rounding: str = ROUND_HALF_EVEN) -> str:
    if is_short_whole(number):
        return f"{number.above:,f}"
    return short(number.rounded(digits, rounding), digits)


def is_short_whole(number: Ratio) -> bool:
    return number.below == 1 and number.above.adjusted() < LONGEST_WHOLE


def is_shown_exactly(number: Ratio) -> bool:
    """Whether `for_people` rounds nothing off."""
    down = number.rounded(ANSWER_DIGITS, ROUND_FLOOR)
    up = number.rounded(ANSWER_DIGITS, ROUND_CEILING)
    return is_short_whole(number) or down == up


def lower_bound(number: Ratio) -> str:
    """Rounded down, so that it is still a bound."""
    return for_people(number, rounding=ROUND_FLOOR)


def upper_bound(number: Ratio) -> str:
    return for_people(number, rounding=ROUND_CEILING)


def percent(share: Ratio) -> str:
    """Only all is 100%, and only none is 0%."""
    rounded = share.rounded(TABLE_DIGITS)
    if rounded == 1 and share.above != share.below:
        return ">99.99%"
    return short(context(TABLE_DIGITS).multiply(rounded, 100)) + "%"


def for_programs(number: Decimal | None) -> str | None:
    """None where the number is undefined or infinite."""
    if number is None or number.is_infinite():
        return None
    return f"{number:.{PROGRAM_DIGITS - 1}e}" if number else "0"
