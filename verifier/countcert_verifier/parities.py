"""Linear algebra over GF(2). A row is an integer, with a bit for each of its terms."""

from collections.abc import Iterable


def echelon(rows: Iterable[int]) -> dict[int, int]:
    """The reduced echelon form: each row by its highest bit, its pivot, which no other row has."""
    solved: dict[int, int] = {}
    for row in rows:
        while row.bit_length() - 1 in solved:
            row ^= solved[row.bit_length() - 1]
        if row:
            solved[row.bit_length() - 1] = row
    for pivot in sorted(solved):
        for other in members(solved[pivot])[:-1]:
            solved[pivot] ^= solved.get(other, 0)
    return solved


def members(bits: int) -> list[int]:
    """The positions of the ones, in rising order."""
    return [i for i, bit in enumerate(f"{bits:b}"[::-1]) if bit == "1"]
