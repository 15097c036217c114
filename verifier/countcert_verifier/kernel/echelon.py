"""Do Gaussian elimination on rows of bits, for the rules `reduction` and `sampled`."""

from collections.abc import Iterable


def highest(bits: int) -> int:
    """Return the position of the highest 1 bit."""
    return bits.bit_length() - 1


def echelon(rows: Iterable[int]) -> dict[int, int]:
    """Return the rows in reduced echelon form over GF(2), as a dict from pivot to row.

    A row's pivot is its highest bit, which no other row has. A row changes only by
    having another row added to it, so the rows keep their span.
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
