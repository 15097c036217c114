"""Hash all the points of a listing at once (spec section 5.4).

A column is an integer with one bit for each point. So ^ and & on columns add and
multiply over GF(2), separately for each point.
"""

from functools import reduce
from operator import xor
from typing import NamedTuple

from ...kernel import Json, records, require, split
from ...kernel.certificate import look_up

Column = int


class Points(NamedTuple):
    """All the points of a listing, stored as one column for each bit position."""

    columns: list[Column]  # one for each position
    ones: Column  # the column that is 1 at every point


def terms_of(function: Json, positions: int) -> int:
    """Return the number of terms in a hash, by which section 8 measures its work."""
    if function["family"] == "affine":
        return sum(len(split(row)) for row in records(function["rows"]))
    degree = int(function["modulus"], 16).bit_length() - 1
    return (len(function["coefficients"]) - 1) * max(positions, 1) * max(degree, 0)


def evaluate(function: Json, m: int, points: Points) -> list[Column]:
    """Apply a hash function to all the points, and return its m output bits.

    Each output bit is a column: an integer with one bit for each point. The lowest
    output bit comes first.
    """
    if function["family"] == "affine":
        return affine(records(function["rows"]), m, points)
    modulus = int(function["modulus"], 16)
    coefficients = [int(word, 16) for word in function["coefficients"]]
    # [modulus]
    needed = max(1, len(points.columns), m, max(coefficients).bit_length())
    message = f"the modulus must have degree {needed} or more"
    require(modulus.bit_length() - 1 >= needed, "witness", message)
    return polynomial(modulus, coefficients, points)[:m]


def affine(rows: list[str], m: int, points: Points) -> list[Column]:
    """Apply a hash of m XOR rows to all the points, and return each row's parities.

    A row's parities are a column: an integer with one bit for each point.
    """
    names = {}
    for position, column in enumerate(points.columns, 1):
        names[f"{position}"] = column
        names[f"-{position}"] = column ^ points.ones
    # [rows]
    message = f"a hash must have {m} rows, none of them empty"
    require(len(rows) == m and all(row.strip() for row in rows), "witness", message)
    return [reduce(xor, look_up(names, row)) for row in rows]  # [positions]


def polynomial(modulus: int, coefficients: list[int], points: Points) -> list[Column]:
    """Evaluate a polynomial at all the points, modulo `modulus`, by Horner's rule.

    Column i of the result holds each value's coefficient of X^i.
    """
    value = [0] * (modulus.bit_length() - 1)
    for turn, coefficient in enumerate(coefficients):
        if turn > 0:
            value = times(value, points.columns, modulus)
        value = plus_constant(value, coefficient, points.ones)
    return value


def times(value: list[Column], factor: list[Column], modulus: int) -> list[Column]:
    """Return the product of two polynomials over GF(2) at each point, modulo `modulus`.

    This is Horner's rule again, on the coefficients of `factor`.
    """
    total = [0] * len(value)
    for coefficient in reversed(factor):
        # Multiply by X. Where that makes a term of the modulus's degree, subtract it.
        overflow = total[-1]
        total = plus_constant([0, *total[:-1]], modulus, overflow)
        total = [a ^ (b & coefficient) for a, b in zip(total, value, strict=True)]
    return total


def plus_constant(value: list[Column], constant: int, where: Column) -> list[Column]:
    """Add a constant polynomial over GF(2) to `value`, at the points in `where` only.

    Return the sum. `value` has a column for each coefficient, with a bit for each
    point. Bits of the constant beyond those coefficients are ignored.
    """
    return [
        column ^ where if constant >> i & 1 else column
        for i, column in enumerate(value)
    ]
