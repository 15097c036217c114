"""Hold a claim to the derived bounds, and to the user's demands (spec section 7)."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from .certificate import Json
from .errors import require
from .numerals import long_int

MAX_FRACTION_BITS = 2**21


@dataclass(frozen=True)
class Bounds:
    """What an audit derives: lower <= N <= upper."""

    lower: int
    upper: int


class Claim(NamedTuple):
    lower: Fraction
    estimate: Fraction
    upper: Fraction


def read_claim(written: Json, multiplier: Fraction | int) -> Claim:
    """The numbers of the certificate's claim, times the multiplier."""
    values = {text: read_rational(text) * multiplier for text in set(written.values())}
    return Claim(**{key: values[text] for key, text in written.items()})


def read_rational(text: str) -> Fraction:
    """An integer or p/q, as the schema spells them."""
    above, slash, below = text.partition("/")
    if not slash:
        return Fraction(long_int(above))
    # Near the limit, n characters are over 3n bits. What is far too long is not read.
    require_short(3 * max(len(above), len(below)))
    numerator, denominator = long_int(above), long_int(below)
    require_short(max(abs(numerator), denominator).bit_length())
    return Fraction(numerator, denominator)


def require_short(bits: int) -> None:
    """[fraction-limit]"""
    require(bits <= MAX_FRACTION_BITS, "limit", "a fraction ends at 2^21 bits")


def require_shown(claim: Claim, bounds: Bounds, above: int, below: int) -> None:
    """[claim] The count is N * above / below, where below > 0.

    Where `above` may be negative, the two bounds on N are equal. Both sides are
    multiplied out, since Fraction would take long to cancel such numbers.
    """
    in_order = claim.lower <= claim.estimate <= claim.upper
    require(in_order, "claim", "the estimate is not between the claimed bounds")
    lower, upper = claim.lower, claim.upper
    holds = lower.numerator * below <= bounds.lower * above * lower.denominator
    require(holds, "claim", "the witness does not show the claimed lower bound")
    holds = bounds.upper * above * upper.denominator <= upper.numerator * below
    require(holds, "claim", "the witness does not show the claimed upper bound")


class Demands(NamedTuple):
    """What the user asks of a claim."""

    deterministic: bool
    factor: Fraction | None  # None admits any
    at_least: Fraction | float  # the float is -inf, if there is no such threshold
    at_most: Fraction | float  # and inf

    def within_factor(self, claim: Claim) -> bool:
        if self.factor is None or claim.lower == claim.upper:
            return True
        upper_is_near = claim.upper <= self.factor * claim.estimate
        return upper_is_near and claim.estimate <= self.factor * claim.lower

    def require_met(self, claim: Claim) -> None:
        # [factor]
        require(self.within_factor(claim), "factor", "the bounds are too wide")
        # [gate]
        require(claim.lower >= self.at_least, "at-least", "the lower bound is too low")
        require(claim.upper <= self.at_most, "at-most", "the upper one is too high")
