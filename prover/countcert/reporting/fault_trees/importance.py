"""A basic event's importance measures, from the verifier's figures.

P is the top event's probability, p the event's own, and s its share: the part of P in which it has occurred.
The top's probability given that it has occurred is P1 = P s / p, and given that it has not,
P0 = P (1 - s) / (1 - p). Every difference is exact, so no digit of a result is lost to cancellation.
"""

from decimal import Decimal, localcontext
from math import prod
from typing import NamedTuple

from ...display.numbers import Ratio, context
from ...formula.numerals import EXACT

INFINITE = Decimal("Infinity")
FACTOR_DIGITS = 200


class Importance(NamedTuple):
    """An event's five importance measures. Each is None if it does not follow from P, p and s."""

    birnbaum: Decimal | None = None  # P1 - P0
    criticality: Decimal | None = None  # (P - P0) / P, which is p (P1 - P0) / P
    diagnosis: Decimal | None = None  # p P1 / P
    raw: Decimal | None = None  # P1 / P
    rrw: Decimal | None = None  # P / P0


def importance(top: Ratio, p: Ratio, share: Ratio | None) -> Importance:
    """Return the importance measures (Birnbaum, criticality and so on) of a basic event of probability p.

    `top` is the top event's probability. `share` is the part of it in which the basic event has occurred, and
    is None if `top` is 0.
    """
    may_occur = p.numerator != 0  # otherwise nothing is known of P1
    may_not_occur = p.numerator != p.denominator  # and likewise of P0
    if share is None:
        return Importance(birnbaum=Decimal(0) if may_occur and may_not_occur else None)

    with localcontext(EXACT):
        # The four below are numerators over this denominator.
        whole = share.denominator * p.denominator
        s = share.numerator * p.denominator
        not_s = whole - s
        own = p.numerator * share.denominator
        not_own = whole - own

        birnbaum = criticality = raw = rrw = None
        if may_occur:
            raw = Ratio(s, own).rounded()
        if may_not_occur:
            criticality = Ratio(s - own, not_own).rounded()
            rrw = Ratio(not_own, not_s).rounded() if not_s else INFINITE
        if may_occur and may_not_occur:  # P / p times the criticality
            numerator = product_of(top.numerator, p.denominator, s - own)
            birnbaum = Ratio(numerator, product_of(top.denominator, p.numerator, not_own)).rounded()
    return Importance(birnbaum, criticality, share.rounded(), raw, rrw)


def product_of(*factors: Decimal) -> Decimal:
    """Return the product of the factors, each of which is first rounded to 200 significant digits.

    To use all their digits may be slow, and a result shows only 12.
    """
    with localcontext(EXACT):
        return prod(map(context(FACTOR_DIGITS).plus, factors), start=Decimal(1))
