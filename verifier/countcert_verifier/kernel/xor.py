"""Read XOR lines, and write an XOR as clauses (spec section 2.2)."""

from collections.abc import Iterator

from .errors import expect

MAX_WORDS = 2**20  # each word makes four clauses


def literals_of(numbers: list[int]) -> list[int]:
    """Return the literals of an XOR line, which may end in 0. [xor]"""
    literals = numbers[:-1] if numbers[-1:] == [0] else numbers
    is_one_xor = literals and 0 not in literals
    expect(is_one_xor, "an XOR line must hold exactly one XOR, which is not empty")
    return literals


def clauses(literals: list[int], fresh: Iterator[int]) -> Iterator[tuple[int, ...]]:
    """Yield clauses which say that an odd number of the literals are true.

    Each running sum of the literals gets a new variable, which is taken from `fresh`.
    """
    a, *others = literals
    for b in others:
        y = next(fresh)
        yield from ((-a, -b, -y), (a, b, -y), (a, -b, y), (-a, b, y))
        a = y
    yield (a,)
