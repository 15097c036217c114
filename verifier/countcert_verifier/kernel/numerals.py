"""Read and multiply exact numbers of any size (spec sections 2.1 and 14.1)."""

import re
from collections.abc import Sequence
from fractions import Fraction
from math import prod

from .errors import expect

INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")
POWER = re.compile(r"2(?:\^|\*\*)(?P<exponent>[0-9]{1,8})")
RATIO = re.compile(r"(?P<numerator>[-+]?[0-9]+)/0*(?P<denominator>[1-9][0-9]*)")
DECIMAL = re.compile(
    r"(?P<sign>[-+]?)(?P<whole>[0-9]*)(?:\.(?P<fraction>[0-9]*))?"
    r"(?:[eE](?P<exponent>[-+]?[0-9]{1,4}))?"
)


def integer(word: str) -> int:
    """Return the value of a DIMACS integer, or raise ValueError if it is malformed.

    [integer]
    """
    expect(INTEGER.fullmatch(word), f"expected an integer, found '{word[:40]}'")
    return int(word)


def number(text: str) -> Fraction:
    """Return the exact value of a decimal, a fraction p/q, or a power such as 2^10.

    Raise ValueError for any other text. [number]
    """
    if power := POWER.fullmatch(text):
        return Fraction(1 << int(power["exponent"]))
    if ratio := RATIO.fullmatch(text):
        return Fraction(long_int(ratio["numerator"]), long_int(ratio["denominator"]))
    decimal = DECIMAL.fullmatch(text)
    if decimal and (decimal["whole"] or decimal["fraction"]):
        fraction = decimal["fraction"] or ""
        exponent = int(decimal["exponent"] or 0) - len(fraction)
        value = Fraction(long_int(decimal["sign"] + decimal["whole"] + fraction))
        if value != 0:  # no limit bounds the number of zeros, so they must be quick
            value *= Fraction(10) ** exponent
        return value
    raise ValueError(
        f"'{text[:40]}' is not a real number like 1/3 or 2.5e-6, with an exponent "
        "up to 9999; complex numbers and vectors are not read"
    )


# On long numbers, Python's `int` and `prod` take quadratic time or refuse to work. The
# next two functions avoid that by splitting the number, or the list, into halves.


def long_int(digits: str) -> int:
    """Return `int(digits)`, quickly even for millions of digits."""
    if digits.startswith("-"):
        return -long_int(digits[1:])
    if len(digits) <= 600:
        return int(digits)
    half = len(digits) // 2
    shifted: int = long_int(digits[:-half]) * 5**half << half  # times 10^half
    return shifted + long_int(digits[-half:])


def product(factors: Sequence[int]) -> int:
    """Return the product of the factors, quickly even if it has millions of digits."""
    if len(factors) <= 8:
        return prod(factors)
    half = len(factors) // 2
    return product(factors[:half]) * product(factors[half:])
