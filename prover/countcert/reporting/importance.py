"""A basic event's importance measures, from the verifier's figures.

P is the top event's probability, p the event's own, and s its share: the part of P in which it has occurred.
The top's probability given that it has occurred is P1 = P s / p, and given that it has not,
P0 = P (1 - s) / (1 - p). All is exact until one last division, which rounds.
"""

from decimal import Decimal, localcontext
from typing import NamedTuple

from ..formula.numerals import EXACT
from .numbers import Ratio

INFINITE = Decimal("Infinity")


class Importance(NamedTuple):
    """A measure is None where it is undefined, or does not follow from P, p and s."""

    birnbaum: Decimal | None = None  # P1 - P0
    criticality: Decimal | None = None  # (P - P0) / P, which is p (P1 - P0) / P
    diagnosis: Decimal | None = None  # p P1 / P
    raw: Decimal | None = None  # P1 / P
    rrw: Decimal | None = None  # P / P0


def importance(top: Ratio, p: Ratio, share: Ratio | None) -> Importance:
    """There is no share if P is 0."""
    may_occur = p.above != 0  # otherwise nothing is known of P1
    may_not_occur = p.above != p.below  # and likewise of P0
    if share is None:
        return Importance(birnbaum=Decimal(0) if may_occur and may_not_occur else None)

    with localcontext(EXACT):
        # The four below are numerators over this denominator.
        whole = share.below * p.below
        s = share.above * p.below
        not_s = whole - s
        own = p.above * share.below
        not_own = whole - own

        birnbaum = criticality = raw = rrw = None
        if may_occur:
            raw = Ratio(s, own).rounded()
        if may_not_occur:
            criticality = Ratio(s - own, not_own).rounded()
            rrw = Ratio(not_own, not_s).rounded() if not_s else INFINITE
        if may_occur and may_not_occur:  # P / p times the criticality
            birnbaum = Ratio(top.above * p.below * (s - own), top.below * p.above * not_own).rounded()
    return Importance(birnbaum, criticality, share.rounded(), raw, rrw)
