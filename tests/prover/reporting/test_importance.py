"""The importance measures, against their definitions."""

from decimal import Decimal
from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from countcert.display.numbers import Ratio
from countcert.reporting.fault_trees.importance import INFINITE, Importance, importance

TINY = Fraction(1, 10**60)
CHANCES = st.fractions(TINY, 1 - TINY) | st.sampled_from([TINY, 1 - TINY])


def measures(p, with_it, without_it):
    top = p * with_it + (1 - p) * without_it
    share = Ratio.of(p * with_it / top) if top else None
    return importance(Ratio.of(Fraction(top)), Ratio.of(p), share)


@given(CHANCES, CHANCES, CHANCES)
def test_each_is_its_definition_rounded_once(p, with_it, without_it):
    top, birnbaum = p * with_it + (1 - p) * without_it, with_it - without_it
    exact = birnbaum, p * birnbaum / top, p * with_it / top, with_it / top, top / without_it
    assert measures(p, with_it, without_it) == tuple(Ratio.of(number).rounded() for number in exact)


def test_an_event_that_the_top_needs_has_an_infinite_rrw():
    found = measures(Fraction(1, 4), with_it=Fraction(1, 2), without_it=0)
    assert found == Importance(birnbaum=Decimal("0.5"), criticality=1, diagnosis=1, raw=4, rrw=INFINITE)


def test_what_does_not_follow_at_a_probability_of_0_or_1_is_left_out():
    half = Fraction(1, 2)
    assert measures(Fraction(0), 1, half) == Importance(criticality=0, diagnosis=0, rrw=1)
    assert measures(Fraction(1), half, 0) == Importance(diagnosis=1, raw=1)


def test_a_top_that_cannot_occur_has_no_ratios():
    assert measures(Fraction(1, 4), 0, 0) == Importance(birnbaum=0)
    assert measures(Fraction(0), 1, 0) == Importance()
