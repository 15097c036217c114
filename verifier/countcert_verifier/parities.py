"""Linear algebra over GF(2). A row is an integer, with a bit for each of its terms."""

import re
from collections.abc import Iterable, Iterator


def echelon(rows: Iterable[int]) -> dict[int, int]:
    """The reduced echelon form: each row by its highest bit, its pivot, which no other row has."""
    solved: dict[int, int] = {}
    for row in rows:
        while other := solved.get(row.bit_length() - 1):
            row ^= other
        if row:
            solved[row.bit_length() - 1] = row
    lower = 0
    for pivot in sorted(solved):
        while others := solved[pivot] & lower:
            solved[pivot] ^= solved[others.bit_length() - 1]
        lower |= 1 << pivot
    return solved


def members(bits: int) -> list[int]:
    """The positions of the ones, in rising order."""
    return [one.start() for one in re.finditer("1", f"{bits:b}"[::-1])]


def xor_clauses(literals: list[int], new: Iterator[int]) -> Iterator[tuple[int, ...]]:
    """An odd number of the literals are true (spec section 2.2). Each running sum is a new variable."""
    a, *others = literals
    for b, y in zip(others, new, strict=False):
        yield from ((-a, -b, -y), (a, b, -y), (a, -b, y), (-a, b, y))
        a = y
    yield (a,)
