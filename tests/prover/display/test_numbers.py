"""Short forms of exact numbers."""

from decimal import Decimal
from fractions import Fraction

import pytest

from countcert.display.numbers import (
    Ratio,
    amount,
    digits_to_tell_apart,
    for_people,
    for_programs,
    lower_bound,
    percent,
    upper_bound,
)


@pytest.mark.parametrize(
    ("exact", "shown"),
    [
        ("0", "0"),
        ("1620", "1,620"),
        ("999999999999999", "999,999,999,999,999"),
        ("1" + "0" * 5000, "1e5000"),
        ("1/4", "0.25"),
        ("-2/3", "-0.666667"),
        ("1/3" + "0" * 5000, "3.33333e-5001"),
    ],
    ids=lambda text: text[:20],
)
def test_a_number_of_any_size_is_short(exact, shown):
    assert for_people(Ratio.read(exact)) == shown


def test_bounds_are_rounded_outwards():
    assert (lower_bound(Ratio.read("2/3")), upper_bound(Ratio.read("1/3"))) == ("0.666666", "0.333334")


def test_only_all_is_a_hundred_percent_and_only_none_is_zero():
    shares = "1", "999999/1000000", "4/9", "1/1000000000", "0"
    assert [percent(Ratio.read(share)) for share in shares] == ["100%", ">99.99%", "44.44%", "1e-7%", "0%"]


def test_programs_get_twelve_digits_or_nothing():
    numbers = Ratio.read("2/3").rounded(), Decimal("0E-7"), Decimal("Infinity"), None
    assert list(map(for_programs, numbers)) == ["6.66666666667e-1", "0", None, None]


@pytest.mark.parametrize(
    ("number", "threshold", "shown"),
    [
        ("10000001/100000000000", "1/10000", "1.0000001e-4"),
        ("999999999/10000000000000", "1/10000", "9.99999999e-5"),
        ("1/3", "333333/1000000", "0.3333333"),
        ("1/3", "1/3", "0.333333"),
        ("1/3", "1/2", "0.333333"),
    ],
)
def test_a_number_near_a_threshold_gets_the_digits_that_tell_them_apart(number, threshold, shown):
    digits = digits_to_tell_apart(Ratio.read(number), [Ratio.read(threshold)])
    assert for_people(Ratio.read(number), digits) == shown


@pytest.mark.parametrize(
    ("lower", "upper", "words"),
    [
        (1620, 1620, "exactly 1,620"),
        (Fraction(786, 10**7), Fraction(786, 10**7), "exactly 7.86e-5"),
        (Fraction(2, 3), Fraction(2, 3), "exactly 2/3, about 0.666667"),
        (2**200, 2**200, "known exactly, and is about 1.60694e60"),
        (Fraction(2, 3), Fraction(4, 3), "between 0.666666 and 1.33334"),
    ],
)
def test_an_amount_is_exact_or_is_rounded_outwards(lower, upper, words):
    assert amount(lower, upper) == words
