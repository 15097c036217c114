"""Audit any hashes by listing all the models (spec section 5.4)."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import chain, product
from operator import neg, xor

from .common import Json, require
from .formula import Formula, look_up, records
from .oracle import Oracle
from .padoa import read_support

BATCH = 400


class Listing:
    """The points are the models of all the copies, each a string of bits over the support."""

    def __init__(self, formula: Formula, audit: Json, copies: int = 1) -> None:
        support = read_support(formula, audit)
        models: list[str] = []
        self.count, self.width = 0, len(support) * copies
        for batch in list_models(formula, support):
            models += batch
            self.count = len(models) ** copies
            self.require_room(self.width)
        bits = "".join(map("".join, product(models, repeat=copies)))
        self.columns = [int("0" + bits[i :: self.width], 2) for i in range(self.width)]

    def require_room(self, width: int) -> None:
        fits = self.count <= 2**22 and max(self.count, 2**16) * width <= 2**30
        require(fits, "limit", "a listing ends at 2^22 points and 2^30 bits")

    def cells(self, function: Json, m: int) -> list[bytes]:
        """The cell of each point."""
        self.require_room(m)
        table = bytearray(b"," * (m + 1) * self.count)  # a line of m bits and a comma for each point
        for i, column in enumerate(evaluate(function, m, self.columns, (1 << self.count) - 1)):
            table[i :: m + 1] = format(column, f"0{self.count}b").encode()[: self.count]
        return bytes(table).split(b",")[:-1]

    def crowded(self, function: Json, m: int, points: Sequence[int]) -> list[int]:
        """Those of the points that share their cell with any other."""
        cells = self.cells(function, m)
        watched = {cells[i] for i in points}
        sizes = Counter(filter(watched.__contains__, cells))
        return [i for i in points if sizes[cells[i]] > 1]

    def isolate(self, hashes: list[Json], m: int) -> None:
        never_alone: Sequence[int] = range(self.count)
        for function in hashes:
            never_alone = self.crowded(function, m, never_alone)
        require(not never_alone, "not-isolated", "a model is alone under no hash")

    def cover(self, hashes: list[Json], m: int) -> None:
        hit = set(chain.from_iterable(self.cells(function, m) for function in hashes))
        require(not hashes or len(hit) == 1 << m, "not-covered", "no hash puts a model in some cell")


def list_models(formula: Formula, support: list[int]) -> Iterator[set[str]]:
    """The models of each of some disjoint parts. Splitting a full part keeps blocking clauses few."""
    parts: list[tuple[list[int], list[list[int]]]] = [([], [])]  # a cube, and models known to lie in it
    while parts:
        cube, found = parts.pop()
        oracle = Oracle(formula.size, [*formula.clauses, *((literal,) for literal in cube)])
        oracle.add(*(tuple(map(neg, point)) for point in found))
        while len(found) < BATCH and (model := oracle.model()):
            found.append([variable if variable in model else -variable for variable in support])
            oracle.add(tuple(map(neg, found[-1])))
        if len(found) < BATCH:
            yield {"".join(["1" if literal > 0 else "0" for literal in point]) for point in found}
        else:
            counts = Counter(chain(*found))
            split = min(support, key=lambda variable: abs(counts[variable] - counts[-variable]))
            parts += [([*cube, x], [point for point in found if x in point]) for x in (split, -split)]


def evaluate(function: Json, m: int, columns: list[int], ones: int) -> list[int]:
    """A hash of all the points at once. A column is one bit of each point, and `ones` is a full column."""
    if function["family"] == "affine":
        names = {str(position): column for position, column in enumerate(columns, 1)}
        names |= {f"-{name}": column ^ ones for name, column in names.items()}
        rows = records(function["rows"])
        require(len(rows) == m and all(map(str.split, rows)), "witness", f"expected {m} rows, none empty")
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
