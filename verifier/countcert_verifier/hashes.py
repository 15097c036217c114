"""Evaluate a hash on many points at once (spec section 5.4).

A column is one input or output bit of all the points, as one integer; `ones` is a full column.
"""

from functools import reduce
from operator import xor

from .certificate import Json
from .errors import require
from .formula import look_up, records


def evaluate(function: Json, m: int, columns: list[int], ones: int) -> list[int]:
    if function["family"] == "affine":
        names = {str(position): column for position, column in enumerate(columns, 1)}
        names |= {f"-{name}": column ^ ones for name, column in names.items()}
        rows = records(function["rows"])
        require(
            len(rows) == m and all(map(str.split, rows)), "witness", f"a hash must have {m} rows, none empty"
        )
        return [reduce(xor, look_up(names, row)) for row in rows]
    modulus = int(function["modulus"], 16)
    coefficients = [int(word, 16) for word in function["coefficients"]]
    needed = max(1, len(columns), m, *map(int.bit_length, coefficients))
    require(needed < modulus.bit_length(), "witness", f"the modulus must have degree {needed} or more")
    return polynomial(modulus, coefficients, columns, ones)[:m]


def polynomial(modulus: int, coefficients: list[int], columns: list[int], ones: int) -> list[int]:
    """Horner's rule, from the highest coefficient down. Bit i of a value is its coefficient of X^i."""
    width = modulus.bit_length() - 1
    value = [0] * width
    for coefficient in coefficients:
        product = [0] * width
        for column in reversed(columns) if any(value) else ():
            *shifted, overflow = 0, *product
            product = [bit ^ overflow if modulus >> i & 1 else bit for i, bit in enumerate(shifted)]
            product = [bit ^ (factor & column) for bit, factor in zip(product, value, strict=True)]
        value = [bit ^ ones if coefficient >> i & 1 else bit for i, bit in enumerate(product)]
    return value
