"""Represent a set of natural numbers as an integer, with a 1 bit for each member."""

import re
from collections.abc import Sequence


def bit_set(numbers: Sequence[int]) -> int:
    """Return the integer that has a 1 bit at each of the given positions."""
    octets = bytearray(max(numbers, default=0) // 8 + 1)
    for number in numbers:
        octets[number // 8] |= 1 << number % 8
    return int.from_bytes(octets, "little")


def members(bits: int) -> list[int]:
    """Return the positions of the 1 bits in an integer, in rising order."""
    lowest_first = f"{bits:b}"[::-1]
    return [one.start() for one in re.finditer("1", lowest_first)]
