from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from countcert.certificate.arithmetic import best_estimate, factor_of, log10_of
from countcert.formula.numerals import from_decimal, to_decimal


@given(st.integers(0, 30_000))
def test_decimal_text(digits):
    assert to_decimal(10**digits) == "1" + "0" * digits
    assert from_decimal(to_decimal(7**digits)) == 7**digits


@given(st.integers(1, 40), st.integers(0, 200))
def test_the_estimate_has_the_smallest_factor(lower, more):
    upper = lower + more
    smallest = min(max(Fraction(upper, e), Fraction(e, lower)) for e in range(lower, upper + 1))
    assert factor_of(lower, best_estimate(lower, upper), upper) == smallest


@pytest.mark.parametrize("zeros", [19, 22, 100_000])
def test_the_logarithm_of_a_number_next_to_one(zeros):
    assert log10_of(1 - Fraction(1, 10**zeros)) == Decimal(f"-4.34294481903252e-{zeros + 1}")
