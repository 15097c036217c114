"""List all the models, so that any hash can be checked on them (spec section 5.4)."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, product
from typing import NamedTuple

from ...kernel import Formula, Json, Oracle, require
from ...kernel.determination import read_support
from .functions import Points, evaluate, terms_of

MAX_POINTS = 2**22
MAX_LISTING_BITS = 2**30
MAX_TERMS = 2**42
MODELS_AT_ONCE = 100  # models that one oracle lists
Cube = list[int]


class Listing:
    """Lists all the points that the hashes apply to, and checks hashes on them.

    A point consists of one model for each copy of the formula. Each model is written as
    the values of the support's variables.
    """

    def __init__(
        self, formula: Formula, audit: Json, copies: int, hashes: list[Json]
    ) -> None:
        support = read_support(formula, audit)
        width = copies * len(support)
        terms = sum(terms_of(function, width) for function in hashes)
        models: list[str] = []
        for batch in list_models(formula, support):  # there is at least one batch
            models += batch
            self.count: int = len(models) ** copies
            self.require_within_limits(width)
            # [hash-limit]
            fits = terms * max(self.count, 2**15) <= MAX_TERMS
            require(fits, "limit", "the hashes are over the limit of 2^42 terms")

        # Join all the points. Every width-th character then belongs to one column.
        # The first point is the highest bit of a column, here and in `cells`.
        bits = "".join(map("".join, product(models, repeat=copies)))
        columns = [int("0" + bits[i::width], 2) for i in range(width)]
        self.points = Points(columns, ones=(1 << self.count) - 1)

    def require_within_limits(self, width: int) -> None:
        """Give up if storing `width` bits for each listed model is over the limits.

        Their number has a limit too. Section 8 allows giving up here.
        """
        fits = (
            self.count <= MAX_POINTS
            and max(self.count, 2**16) * width <= MAX_LISTING_BITS
        )
        require(
            fits, "limit", "a listing is over the limit of 2^22 points or 2^30 bits"
        )

    def cells(self, function: Json, m: int) -> list[bytes]:
        """Return the hash value of each listed model, as m binary digits.

        With several copies of the formula, each tuple of models counts as one model.
        """
        self.require_within_limits(m)
        columns = evaluate(function, m, self.points)
        if self.count == 0:
            return []
        # For speed, each column is written down a table, with a line for each point.
        table = bytearray((b"0" * m + b"\n") * self.count)
        for i, column in enumerate(columns):
            table[i :: m + 1] = f"{column:0{self.count}b}".encode()
        return bytes(table).splitlines()

    def crowded(self, function: Json, m: int, points: Sequence[int]) -> list[int]:
        """Return those of `points` that collide with another model under the hash.

        `points` are indices of listed models. The other model may be any listed one.
        """
        cells = self.cells(function, m)
        watched = {cells[point] for point in points}
        sizes = Counter(filter(watched.__contains__, cells))
        return [point for point in points if sizes[cells[point]] > 1]

    def require_isolating(self, hashes: list[Json], m: int) -> None:
        """Check that each listed model is alone in its cell under at least one hash.

        Every hash is evaluated, and so is held to [rows]. [af-isolate] [stock-isolate]
        """
        never_alone: Sequence[int] = range(self.count)
        for function in hashes:
            never_alone = self.crowded(function, m, never_alone)
        require(
            not never_alone,
            "not-isolated",
            "some model shares its cell under every hash",
        )

    def require_covering(self, hashes: list[Json], m: int) -> None:
        """Check that each of the 2^m cells gets a model from at least one hash.

        If `hashes` is empty, the check passes, and no lower bound follows. Every hash
        is evaluated, and so is held to [rows]. [af-cover]
        """
        hit: set[bytes] = set()
        for function in hashes:
            hit.update(self.cells(function, m))
        covered = not hashes or len(hit) == 1 << m
        require(covered, "not-covered", "some cell is empty under every hash")


class Part(NamedTuple):
    """A part of the search: the assignments to the support that agree with a cube."""

    cube: Cube
    found: list[Cube]  # distinct assignments of the part that extend to a model


def list_models(formula: Formula, support: list[int]) -> Iterator[list[str]]:
    """Yield batches of the assignments to the support that extend to a model.

    Each assignment comes once, as a string of bits. A part of the search space that
    fills a batch is split in two, so that no oracle has to block many assignments.
    """
    parts = [Part(cube=[], found=[])]
    while parts:
        part = parts.pop()
        find_models(formula, support, part)
        if len(part.found) < MODELS_AT_ONCE:
            yield [
                "".join(["1" if x > 0 else "0" for x in cube]) for cube in part.found
            ]
            continue
        uses = Counter(chain.from_iterable(part.found))
        most_even = min(support, key=lambda v: abs(uses[v] - uses[-v]))
        for literal in most_even, -most_even:
            found = [cube for cube in part.found if literal in cube]
            parts.append(Part([*part.cube, literal], found))


def find_models(formula: Formula, support: list[int], part: Part) -> None:
    """Add to `part.found` more models that agree with the literals `part.cube`.

    Each is restricted to the support. Stop at MODELS_AT_ONCE, or when none is left.
    """
    oracle = Oracle(formula.size, formula.clauses)
    oracle.add(*[(literal,) for literal in part.cube])
    oracle.add(*[tuple([-literal for literal in cube]) for cube in part.found])
    while len(part.found) < MODELS_AT_ONCE and (model := oracle.model()) is not None:
        cube = [v if v in model else -v for v in support]
        part.found.append(cube)
        oracle.add(tuple([-literal for literal in cube]))
