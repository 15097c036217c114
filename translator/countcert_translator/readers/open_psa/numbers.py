"""Do exact arithmetic, and round only in `exp` and `log` (spec section 5.1).

`decimal` rounds `exp` and `ln` correctly, so every platform gets the same digits. An
error here is a ValueError, to which the caller adds the place.
"""

import re
from decimal import MAX_EMAX, MIN_EMIN, ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction

from ...limits import MAX_NUMBER_BITS

FINAL_DIGITS = 20
WORKING_DIGITS = 60
LARGEST_EXPONENT = 1000  # the largest argument of `exp`
NUMBER = re.compile(r"[-+]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][-+]?0*[0-9]{1,4})?")
LONGEST_NUMBER = 1000
EXACT_POWER_BITS = 2**12  # a longer power is rounded
PI = Fraction("3.14159265358979323846264338327950288419716939937510582097494")


def expect(condition: object, cause: str) -> None:
    """Raise ValueError with this cause, unless the condition holds."""
    if not condition:
        raise ValueError(cause)


def parse_number(text: str) -> Fraction:
    too_long = f"a number is over the limit of {LONGEST_NUMBER} characters"
    expect(len(text) <= LONGEST_NUMBER, too_long)
    like = "like 0.25 or 2.5e-6, with an exponent of up to 4 digits"
    expect(NUMBER.fullmatch(text), f"'{text}' is not a number {like}")
    return bounded(Fraction(Decimal(text)))


def bits_of(value: Fraction) -> int:
    """Return the length in bits of the longer of the numerator and the denominator."""
    return max(abs(value.numerator), value.denominator).bit_length()


def bounded(value: Fraction) -> Fraction:
    """Return the fraction, or raise ValueError if it has over MAX_NUMBER_BITS bits."""
    too_long = f"a number is over the limit of {MAX_NUMBER_BITS} bits"
    expect(bits_of(value) <= MAX_NUMBER_BITS, too_long)
    return value


def context(digits: int) -> Context:
    """Return a decimal context that does not depend on the caller's settings."""
    return Context(digits, ROUND_HALF_EVEN, MIN_EMIN, MAX_EMAX, clamp=0, traps=[])


def rounded(value: Fraction, digits: int) -> Decimal:
    return context(digits).divide(Decimal(value.numerator), Decimal(value.denominator))


def digits_for(small: Fraction) -> int:
    """Return how many digits 1 + `small` needs to keep WORKING_DIGITS of `small`."""
    return WORKING_DIGITS + max(0, -rounded(small, WORKING_DIGITS).adjusted())


def exp(x: Fraction) -> Fraction:
    expect(x <= LARGEST_EXPONENT, f"a number is over the limit of e^{LARGEST_EXPONENT}")
    if x < -LARGEST_EXPONENT:
        return Fraction(0)
    digits = digits_for(x)
    return Fraction(context(digits).exp(rounded(x, digits)))


def log(x: Fraction) -> Fraction:
    expect(x > 0, "only a positive number has a logarithm")
    return Fraction(context(WORKING_DIGITS).ln(rounded(x, digits_for(x - 1))))


def is_exact_power(base: Fraction, exponent: Fraction) -> bool:
    is_whole = exponent.denominator == 1
    return is_whole and bits_of(base) * abs(exponent) <= EXACT_POWER_BITS


def power(base: Fraction, exponent: Fraction) -> Fraction:
    if is_exact_power(base, exponent):
        return base**exponent.numerator
    if base == 0:
        expect(exponent > 0, "0 has no negative power")
        return base
    is_real = base > 0 or exponent.denominator == 1
    expect(is_real, "a negative number cannot be raised to a fractional power")
    size = exp(exponent * log(abs(base)))
    return -size if base < 0 and exponent % 2 == 1 else size
