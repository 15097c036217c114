"""Compare a claim with the derived bounds and the user's limits (spec section 7)."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from .certificate import Json
from .errors import Refusal, require
from .numerals import long_int
from .request import Request

MAX_FRACTION_BITS = 2**21


@dataclass(frozen=True)
class Bounds:
    """The bounds that an audit derives: lower <= N <= upper."""

    lower: int
    upper: int


class Claim(NamedTuple):
    """The bounds on the count, and the estimate, that a certificate claims."""

    lower: Fraction
    estimate: Fraction
    upper: Fraction


def read_claim(written: Json, multiplier: Fraction | int) -> Claim:
    """Return the three numbers of a certificate's claim, each times the multiplier."""
    values = {text: read_rational(text) * multiplier for text in set(written.values())}
    return Claim(**{key: values[text] for key, text in written.items()})


def read_rational(text: str) -> Fraction:
    """Return the value of an integer or a fraction "p/q" that has passed the schema."""
    numerator_digits, slash, denominator_digits = text.partition("/")
    if not slash:
        return Fraction(long_int(numerator_digits))
    # Near the limit, n digits are over 3n bits, so a far longer number is not parsed.
    require_short(3 * max(len(numerator_digits), len(denominator_digits)))
    numerator, denominator = long_int(numerator_digits), long_int(denominator_digits)
    require_short(max(abs(numerator), denominator).bit_length())
    return Fraction(numerator, denominator)


def require_short(bits: int) -> None:
    """Give up on a numerator or denominator that has too many bits. [fraction-limit]"""
    require(
        bits <= MAX_FRACTION_BITS,
        "limit",
        "a fraction is longer than the limit of 2^21 bits",
    )


def require_shown(
    claim: Claim, bounds: Bounds, numerator: int, denominator: int
) -> None:
    """Refuse a claim that does not follow from the bounds on N. [claim]

    The count is N * numerator / denominator, and the denominator is positive. Where the
    numerator may be negative, the two bounds on N are equal. Both sides are multiplied
    out, because Fraction would take long to reduce such large numbers.
    """
    lower, estimate, upper = claim
    in_order = lower <= estimate <= upper
    require(in_order, "claim", "the estimate is not between the claimed bounds")
    lower_holds = (
        lower.numerator * denominator <= bounds.lower * numerator * lower.denominator
    )
    require(lower_holds, "claim", "the witness does not show the claimed lower bound")
    upper_holds = (
        bounds.upper * numerator * upper.denominator <= upper.numerator * denominator
    )
    require(upper_holds, "claim", "the witness does not show the claimed upper bound")


def missed_threshold(claim: Claim, request: Request) -> Refusal | None:
    """Return a refusal unless the claimed bounds meet `--at-least` and `--at-most`.

    Return None if they do. The refusal's cause is "violated" if the count is sure to
    miss a threshold, and otherwise "unsettled". [gate]
    """
    is_violated = claim.upper < request.at_least or request.at_most < claim.lower
    cause = "violated" if is_violated else "unsettled"
    if claim.lower < request.at_least:
        return Refusal("at-least", cause)
    if claim.upper > request.at_most:
        return Refusal("at-most", cause)
    return None


def require_factor(claim: Claim, factor: Fraction | None) -> None:
    """Refuse a claim unless both bounds are within a factor `factor` of its estimate.

    A factor of None accepts any claim. [factor]
    """
    lower, estimate, upper = claim
    if factor is not None and lower != upper:
        are_near = upper <= factor * estimate and estimate <= factor * lower
        require(are_near, "factor", "the bounds are too wide")
