"""Bounds and thresholds on a logarithmic scale."""

from fractions import Fraction

import pytest

from countcert.algorithms.goal import Threshold
from countcert.display.numbers import Ratio
from countcert.reporting.pages.scale import MOST_STEPS, scale_of


def scale(lower, upper, **threshold):
    return scale_of(Ratio.of(Fraction(lower)), Ratio.of(Fraction(upper)), Threshold(**threshold))


def test_equal_ratios_are_equally_far_apart():
    found = scale(10, 100, at_most=1000)
    assert [tick.text for tick in found.ticks] == ["1", "10", "100", "1,000", "10,000"]
    assert [*found.bounds, *found.thresholds] == [25, 50, 75]
    assert found.allowed == (0, 75)


@pytest.mark.parametrize("power", [-5000, -7, 1, 5000])
def test_any_range_has_a_few_ticks_and_room_at_its_ends(power):
    found = scale(*sorted([Fraction(10) ** power, 1]))
    assert 2 <= len(found.ticks) <= MOST_STEPS + 1
    assert 0 < found.bounds.start < found.bounds.end < 100


def test_zero_is_off_the_left_end():
    found = scale(0, 100, at_least=10)
    assert (found.ticks[0].text, found.bounds.start) == ("← 0", 0)
    assert scale(0, 0) is None


def test_the_scale_of_a_probability_ends_at_one_unless_the_threshold_is_past_that():
    lower, upper = Ratio.read("1/10000000000000"), Ratio.read("1")
    found = scale_of(lower, upper, Threshold(), is_probability=True)
    assert ([tick.text for tick in found.ticks], found.bounds.end) == (["1e-15", "1e-10", "1e-5", "1"], 100)
    assert scale_of(lower, upper, Threshold(at_most=2), is_probability=True).thresholds[0] < 100


def test_the_ticks_of_a_scale_are_written_alike():
    assert [tick.text for tick in scale(70_000, 300_000).ticks] == ["1e4", "1e5", "1e6"]


def test_long_labels_get_fewer_ticks():
    found = scale(5 * 10**1399, 4 * 10**1469)
    assert [tick.text for tick in found.ticks] == ["1e1350", "1e1400", "1e1450", "1e1500"]
