"""Gaussian elimination over GF(2). A row is an integer: bit 0 is a constant, and each other bit a term."""

from collections.abc import Iterable


def triangular(rows: Iterable[int]) -> dict[int, int]:
    """Rows with the same span, each by its length in bits, which no other has."""
    basis: dict[int, int] = {}
    for row in rows:
        while other := basis.get(row.bit_length()):
            row ^= other
        if row:
            basis[row.bit_length()] = row
    return basis


def reduced_rows(rows: Iterable[int]) -> dict[int, int]:
    """The reduced echelon form, by pivot: a row's highest bit, which no other row has."""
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
    """One point at which every row is even, and a basis of the ways to move it. Bit i is term i + 1."""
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
