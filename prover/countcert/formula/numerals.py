"""Convert exact numbers of any size from text and to text (spec section 14.1)."""

import decimal
import re
from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from math import prod
from numbers import Integral
from operator import mul

from ..errors import InputError

EXACT = decimal.Context(prec=decimal.MAX_PREC, Emax=decimal.MAX_EMAX)
INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")
POWER = re.compile(r"2(?:\^|\*\*)([0-9]{1,8})")
RATIO = re.compile(r"([0-9]+)/([0-9]+)")
POINT = re.compile(r"([0-9]*)\.?((?<=\.)[0-9]*|)(?:[eE]([-+]?[0-9]+))?")
Number = Fraction | float | str


def to_integers(words: list[str]) -> list[int]:
    if not all(map(INTEGER.fullmatch, words)):
        wrong = next(word for word in words if not INTEGER.fullmatch(word))
        raise InputError(f"expected an integer, found '{wrong[:40]}'")
    return list(map(int, words))


def to_rational(text: str) -> Fraction:
    """Read a number such as 3, 0.25, 1/3, 2.5e-6 or 2^20 exactly, or raise InputError."""
    if power := POWER.fullmatch(text):
        return Fraction(1 << int(power[1]))
    sign, size = (-1 if text[:1] == "-" else 1), text[text.startswith(("+", "-")) :]
    if (ratio := RATIO.fullmatch(size)) and ratio[2].strip("0"):
        return Fraction(sign * from_decimal(ratio[1]), from_decimal(ratio[2]))
    if (point := POINT.fullmatch(size)) and (digits := point[1] + point[2]):
        exponent = point[3] or "0"
        if len(exponent.lstrip("+-")) > 4:
            raise InputError(f"the exponent of '{text[:40]}' is over the limit of 4 digits")
        if not digits.strip("0"):
            return Fraction(0)
        return sign * from_decimal(digits) * Fraction(10) ** (int(exponent) - len(point[2]))
    if "^" in text or "**" in text:
        raise InputError(
            f'\'{text[:40]}\': a power is "2^N", or in a flag also "2^-N"; or write 1e6, 1e-6 or 1/1024'
        )
    raise InputError(f"expected a number such as 3, 0.25, 1/3, 2.5e-6 or 2^20, found '{text[:40]}'")


def as_written(value: Number, name: str) -> Fraction:
    """Return the exact number that the user meant by a flag's or a keyword's value.

    The float 0.3 becomes 3/10, and not the nearest binary fraction, while 2.0**60 becomes 2^60. Text may also
    have the form 2^-20, which a file may not. `name` says in an error which value is at fault.
    """
    try:
        if isinstance(value, str) and value.startswith("2^-") and POWER.fullmatch(power := "2^" + value[3:]):
            return 1 / to_rational(power)
        whole = isinstance(value, int | Fraction) or (isinstance(value, float) and value.is_integer())
        return Fraction(value) if whole else to_rational(str(value))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def is_whole(value: object) -> bool:
    """Return whether the value is a Python or numpy integer. True and False do not count as integers."""
    return isinstance(value, Integral) and not isinstance(value, bool)


def to_decimal(number: int) -> str:
    """Return the integer's decimal digits, without the length limit and the quadratic time of `str`."""

    @cache
    def power(bits: int) -> decimal.Decimal:
        return EXACT.power(2, bits)

    def convert(part: int) -> decimal.Decimal:
        if part.bit_length() <= 2048:
            return decimal.Decimal(part)
        half = 1 << ((part.bit_length() - 1).bit_length() - 1)
        return EXACT.fma(convert(part >> half), power(half), convert(part & ((1 << half) - 1)))

    return str(convert(number))


def from_decimal(text: str) -> int:
    """Read an integer's decimal digits, without the length limit and the quadratic time of `int`."""
    if len(text) <= 600:
        return int(text)
    cut = len(text) // 2
    scale: int = 10 ** (len(text) - cut)
    return from_decimal(text[:cut]) * scale + from_decimal(text[cut:])


def product(factors: Iterable[int]) -> int:
    """Multiply the integers. Multiplying them in pairs avoids the quadratic time of `math.prod`."""
    left = list(factors)
    while len(left) > 16:
        left = list(map(mul, left[::2], [*left[1::2], 1]))
    return prod(left)


def in_full(number: Fraction | int) -> str:
    """Write the number exactly, as an integer or as p/q in lowest terms."""
    numerator = to_decimal(number.numerator)
    return numerator if number.denominator == 1 else f"{numerator}/{to_decimal(number.denominator)}"
