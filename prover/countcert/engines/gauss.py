"""Gaussian elimination over GF(2).

A row is an integer whose bit 0 is the constant, and whose other bits are terms.
"""

from collections.abc import Iterable


def triangular(rows: Iterable[int]) -> dict[int, int]:
    """Return a basis over GF(2) for the span of the rows, which are bit vectors, keyed by bit length.

    No two rows of the basis have the same bit length.
    """
    basis: dict[int, int] = {}
    for row in rows:
        while other := basis.get(row.bit_length()):
            row ^= other
        if row:
            basis[row.bit_length()] = row
    return basis


def reduced_rows(rows: Iterable[int]) -> dict[int, int]:
    """Return the reduced echelon form over GF(2) of the rows, which are bit vectors, keyed by pivot.

    A pivot is the position of a row's highest bit, which no other row has set.
    """
    basis = triangular(rows)
    lower_pivots = 0
    for length in sorted(basis):
        row = basis[length]
        while shared := row & lower_pivots:
            row ^= basis[shared.bit_length()]
        basis[length] = row
        lower_pivots |= 1 << (length - 1)
    return {length - 1: basis[length] for length in sorted(basis)}


def solutions(rows: Iterable[int], width: int) -> tuple[int, list[int]] | None:
    """Solve linear equations over GF(2), and return one solution and a basis of the null space.

    Each row is an equation in `width` unknowns: bit 0 is the constant, and bit i + 1 is the coefficient of
    unknown i. In the results, bit i is the value of unknown i. Returns None if there is no solution.
    """
    basis = triangular(rows)
    if 1 in basis:
        return None
    ascending = [(1 << (length - 1), basis[length]) for length in sorted(basis)]

    def completed(point: int) -> int:
        for pivot, row in ascending:
            if (row & point).bit_count() & 1:
                point |= pivot
        return point >> 1

    return completed(1), [completed(1 << i) for i in range(1, width + 1) if i + 1 not in basis]
