"""Gaussian elimination over GF(2).

A row is an integer whose bit 0 is the constant, and whose other bits are terms.
"""

from collections.abc import Iterable


def triangular(rows: Iterable[int]) -> dict[int, int]:
    """Return a basis of the rows' span, keyed by bit length. No two rows of the basis are equally long."""
    basis: dict[int, int] = {}
    for row in rows:
        while other := basis.get(row.bit_length()):
            row ^= other
        if row:
            basis[row.bit_length()] = row
    return basis


def reduced_rows(rows: Iterable[int]) -> dict[int, int]:
    """Return the rows in reduced echelon form, keyed by pivot.

    A pivot is a row's highest bit, which no other row has.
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
    """Solve the system in which every row sums to 0. Return one solution and a basis of the null space.

    Returns None if there is no solution. In the results, bit i stands for the term that is bit i + 1 of a
    row.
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
