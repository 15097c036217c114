"""Sets of numbers as bits."""

from hypothesis import given
from hypothesis import strategies as st

from countcert_verifier.kernel.bit_sets import bit_set, members


@given(st.sets(st.integers(0, 300)))
def test_a_set_is_its_bits(numbers):
    assert bit_set(list(numbers)) == sum(1 << number for number in numbers)
    assert members(bit_set(list(numbers))) == sorted(numbers)
