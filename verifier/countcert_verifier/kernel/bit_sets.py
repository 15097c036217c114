"""Keep sets of natural numbers as the bits of integers.

A set of natural numbers is an integer here, which has bit i just if i is a member.
"""

import re
from collections.abc import Sequence


def bit_set(numbers: Sequence[int]) -> int:
    """The integer with these members."""
    octets = bytearray(max(numbers, default=0) // 8 + 1)
    for number in numbers:
        octets[number // 8] |= 1 << number % 8
    return int.from_bytes(octets, "little")


def members(bits: int) -> list[int]:
    """The positions of the ones, in rising order."""
    lowest_first = f"{bits:b}"[::-1]
    return [one.start() for one in re.finditer("1", lowest_first)]
