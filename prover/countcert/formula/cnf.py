"""A formula as the algorithms see it, and what ties it to its file."""

import hashlib
from collections.abc import Collection, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import chain
from math import lcm
from typing import NamedTuple

from ..errors import InputError
from .normal_form import Clause, Normal, normalise, renumbering
from .numerals import product
from .weights import Weights

MAX_VARIABLES = 10**7


class Source(NamedTuple):
    """What a file says, in its own numbering."""

    declared: int
    literals: Sequence[int]  # the clauses, each ended by 0, with those that XOR lines stand for
    shown: set[int] | None = None
    xors: Sequence[list[int]] = ()  # the lines of two literals or more
    weights: Weights = Weights({})
    asked: dict[int, str | None] | None = None  # the variables of `--each`, with their names

    @property
    def counted(self) -> Collection[int]:
        return range(1, self.declared + 1) if self.shown is None else self.shown


class Formula:
    """The variables that occur are numbered 1..size here. `pack` gives them their file's numbers back.

    The count is `scale` times that of the clauses, over the projection. `weights` has both literals of
    each counted variable whose two weights differ, as integers. All other literals weigh 1.
    `asked` has the file's numbers of the variables of `--each`.
    """

    def __init__(
        self,
        clauses: list[Clause],
        original: list[int],
        projection: list[int],
        scale: int,
        weights: dict[int, int],
        asked: Collection[int] = (),
    ) -> None:
        self.clauses, self.original, self.projection = clauses, original, projection
        self.scale, self.weights, self.asked = scale, weights, asked
        self.size = len(original) - 1
        self.variables = range(1, self.size + 1)

    def with_clauses(
        self, clauses: Iterable[Iterable[int]], counted: Collection[int], scale: int
    ) -> "Formula":
        """Other clauses over these variables. The counted ones that do not occur go into `scale`."""
        listed = [sorted(clause, key=abs) for clause in clauses]
        used = sorted(set(map(abs, chain.from_iterable(listed))))
        dense = renumbering(used)
        return Formula(
            [tuple(map(dense.__getitem__, clause)) for clause in listed],
            [0, *map(self.original.__getitem__, used)],
            *carried_over(dense, counted, scale, self.weights),
            self.asked,
        )

    @cached_property
    def kept(self) -> set[int]:
        """The counted variables that have to stay so, and may not be idle."""
        return {v for v in self.projection if v in self.weights or self.original[v] in self.asked}

    def weight(self, literals: Iterable[int]) -> int:
        return product([self.weights[x] for x in literals if x in self.weights])

    def either_way(self, variables: Collection[int]) -> int:
        """The weight of all the assignments to some counted variables."""
        return carried_over({}, variables, 1, self.weights)[1]

    @cached_property
    def dense(self) -> dict[int, int]:
        return renumbering(self.original[1:])

    def pack(self, literals: Iterable[int]) -> str:
        original = self.original
        return " ".join([str(original[x] if x > 0 else -original[-x]) for x in literals])

    def unpack(self, text: str) -> list[int]:
        try:
            return [self.dense[int(word)] for word in text.split()]
        except (KeyError, ValueError) as error:
            raise InputError(f"the certificate names a variable that is in no clause: {error}") from None


def carried_over(
    dense: dict[int, int], counted: Collection[int], scale: int, weights: dict[int, int]
) -> tuple[list[int], int, dict[int, int]]:
    """The projection, scale and weights once the literals are renumbered by `dense`."""
    projection = [new for old, new in dense.items() if old > 0 and old in counted]
    sums = [weights[v] + weights[-v] for v in weights if v > 0 and v in counted and v not in dense]
    scale = scale * product(sums) << len(counted) - len(projection) - len(sums)
    return projection, scale, {dense[x]: weight for x, weight in weights.items() if x in dense}


class Problem(Formula):
    """The formula of a whole file, whose count is `unit` times the formula's."""

    def __init__(self, source: Source) -> None:
        normal, counted = normalise(source.literals), source.counted
        self.source, self.weighted = source._replace(literals=()), source.weights.weighted
        self.file_weights, self.unit = as_integers(source)
        super().__init__(
            normal.clauses,
            [0, *normal.used],
            *carried_over(renumbering(normal.used), counted, 1, self.file_weights),
            source.asked or (),
        )
        self.free = len(counted) - len(self.projection)
        self.digests = digests(source, normal)
        self.sha256 = self.digests[2]

    @cached_property
    def has_negative(self) -> bool:
        weights, counted = self.source.weights, self.source.counted
        return weights.multiplier < 0 or any(
            w < 0 and abs(x) in counted for x, w in weights.by_literal.items()
        )

    @property
    def denominators(self) -> Iterator[int]:
        """Between them they have every prime of the unit's denominator."""
        weights = self.source.weights
        yield from {weight.denominator for weight in [weights.multiplier, *weights.by_literal.values()]}

    @property
    def lowest_version(self) -> int:
        """Format 1 knows neither weights nor a factor, and format 2 not all their lines."""
        return max(2 if self.weighted or self.unit != 1 else 1, self.source.weights.lowest_version)


def as_integers(source: Source) -> tuple[dict[int, int], Fraction]:
    """Take out of each counted variable's weights what they have in common. The rest are integers."""
    given, counted, whole = source.weights.by_literal, source.counted, {}
    above, below = [source.weights.multiplier.numerator], [source.weights.multiplier.denominator]
    for v in (v for v in given if v > 0 and v in counted):
        plus, minus = given[v], given[-v]
        below.append(lcm(plus.denominator, minus.denominator))
        if plus == minus:
            above.append(plus.numerator)
        else:
            whole[v], whole[-v] = int(plus * below[-1]), int(minus * below[-1])
    return whole, Fraction(product(above), product(below))


def digests(source: Source, normal: Normal) -> dict[int, str]:
    """By format version (spec sections 3 and 14.3). They differ only where there are weights or a factor."""
    lines = [f"p cnf {source.declared} {len(normal.clauses)}\n"]
    if len(source.counted) != source.declared:
        lines.append("c p show " + "".join(f"{variable} " for variable in sorted(source.counted)) + "0\n")
    state = hashlib.sha256("".join([*lines, normal.text]).encode())
    first = state.hexdigest()
    for literal, weight in sorted({0: source.weights.multiplier, **source.weights.by_literal}.items()):
        if weight != 1:
            state.update(f"w {literal} {weight.numerator:x}/{weight.denominator:x}\n".encode())
    return {1: first, 2: state.hexdigest(), 3: state.hexdigest()}


def xor_clauses(literals: list[int], top: int) -> list[list[int]]:
    """Clauses for an odd parity, with a running sum in each new variable above `top`."""
    clauses, total = [], literals[0]
    for step, literal in enumerate(literals[1:], top + 1):
        for a, b, c in (-1, -1, -1), (1, 1, -1), (1, -1, 1), (-1, 1, 1):
            clauses.append([a * total, b * literal, c * step])
        total = step
    return [*clauses, [total]]
