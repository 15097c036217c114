"""XOR as clauses (spec section 2.2), and as rows of bits.

A set of natural numbers is an integer here, which has bit i just if i is a member.
"""

import re
from collections.abc import Iterable, Iterator, Sequence


def xor_clauses(literals: list[int], fresh: Iterator[int]) -> Iterator[tuple[int, ...]]:
    """An odd number of the literals are true. Each running sum is a fresh variable."""
    a = literals[0]
    for b in literals[1:]:
        y = next(fresh)
        yield from ((-a, -b, -y), (a, b, -y), (a, -b, y), (-a, b, y))
        a = y
    yield (a,)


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


def highest(bits: int) -> int:
    return bits.bit_length() - 1


def echelon(rows: Iterable[int]) -> dict[int, int]:
    """The reduced echelon form over GF(2): each row by its pivot.

    A row's pivot is its highest bit, which no other row has. A row only ever changes
    by having another added to it, so the rows keep their span.
    """
    solved: dict[int, int] = {}
    for row in rows:
        while row and highest(row) in solved:
            row ^= solved[highest(row)]
        if row:
            solved[highest(row)] = row
    lower_pivots = 0
    for pivot in sorted(solved):
        while unwanted := solved[pivot] & lower_pivots:
            solved[pivot] ^= solved[highest(unwanted)]
        lower_pivots |= 1 << pivot
    return solved
