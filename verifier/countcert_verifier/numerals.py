"""Exact numbers of any size, from text and to it (spec section 14.1)."""

import re
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from functools import lru_cache

from .common import expect, require

NUMBER = re.compile(r"([-+]?)(?=\.?\d)(\d*)(?:/0*([1-9]\d*)|(?:\.(\d*))?(?:[eE]([-+]?\d{1,4}))?)", re.ASCII)


def integer(word: str) -> int:
    expect(re.fullmatch(r"0|-?[1-9][0-9]{0,17}", word), f"expected an integer, found '{word[:40]}'")
    return int(word)


@lru_cache(4)  # a claim is read more than once, and may have millions of digits
def number(text: str) -> Fraction:
    if power := re.fullmatch(r"2(?:\^|\*\*)([0-9]{1,8})", text):
        return Fraction(1 << int(power[1]))
    if not (parts := NUMBER.fullmatch(text)):
        raise ValueError(f"'{text[:40]}' is no real number like 1/3 or 2.5e-6, with an exponent up to 9999")
    sign, whole, below, tail, exponent = parts.groups("")
    size = Fraction(decimal(whole + tail), decimal(below or "1"))
    return int(f"{sign}1") * size * Fraction(10) ** (int(exponent or 0) - len(tail))


def decimal(digits: str) -> int:
    """Like `int`, which refuses long numbers and would take quadratic time over them."""
    half = len(digits) // 2
    return int(digits) if half < 300 else decimal(digits[:-half]) * int(10**half) + decimal(digits[-half:])


def in_full(value: Fraction) -> str:
    require(not (abs(value.numerator) | value.denominator) >> 2**21, "limit", "a fraction ends at 2^21 bits")
    return f"{Decimal(value.numerator)}/{Decimal(value.denominator)}".removesuffix("/1")


def for_people(claimed: str) -> str:
    above, _, below = claimed.partition("/")
    short = Context(9, Emin=MIN_EMIN, Emax=MAX_EMAX).divide(Decimal(above), Decimal(below or 1))
    return claimed if len(claimed) < 20 and not below else f"{short:g} (to 9 digits)"
