"""The formula as the algorithms see it, and its connection to the file that it was read from."""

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
    """The content of a DIMACS file, with the file's own numbering of the variables."""

    declared: int
    literals: Sequence[int]  # the clauses, each ended by 0, including those that encode XOR lines
    shown: set[int] | None = None
    xors: Sequence[list[int]] = ()  # the XOR lines that have two literals or more
    weights: Weights = Weights({})
    asked: dict[int, str | None] | None = None  # the variables of `--each`, with their names

    @property
    def counted(self) -> Collection[int]:
        return range(1, self.declared + 1) if self.shown is None else self.shown


class Formula:
    """Clauses whose variables are renumbered 1..size without gaps. `pack` restores the file's numbers.

    The formula's count is `scale` times the count of the clauses over the projection. `weights` has integer
    weights for both literals of each counted variable whose two weights differ. All other literals weigh 1.
    `asked` has the variables of `--each`, by their numbers in the file.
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
        """Return a new formula that has these clauses and counted variables, renumbered without gaps.

        A counted variable that occurs in no clause is accounted for in the new formula's `scale`.
        """
        listed = [sorted(clause, key=abs) for clause in clauses]
        used = sorted(set(map(abs, chain.from_iterable(listed))))
        dense = renumbering(used)
        return Formula(
            [tuple(map(dense.__getitem__, clause)) for clause in listed],
            [0, *map(self.original.__getitem__, used)],
            *after_renumbering(dense, counted, scale, self.weights),
            self.asked,
        )

    @cached_property
    def kept(self) -> set[int]:
        """The counted variables that have a weight or that `--each` asks about.

        They must stay counted through any reduction, and may not be dropped as unused gates.
        """
        return {v for v in self.projection if v in self.weights or self.original[v] in self.asked}

    def weight(self, literals: Iterable[int]) -> int:
        """Return the product of the literals' weights."""
        return product([self.weights[x] for x in literals if x in self.weights])

    def either_way(self, variables: Collection[int]) -> int:
        """Return the total weight of all the assignments to these counted variables."""
        return after_renumbering({}, variables, 1, self.weights)[1]

    @cached_property
    def dense(self) -> dict[int, int]:
        """The map from each literal's number in the file to its number in this formula."""
        return renumbering(self.original[1:])

    def pack(self, literals: Iterable[int]) -> str:
        """Write the literals as text for a certificate, with the numbers that they have in the file."""
        original = self.original
        return " ".join([str(original[x] if x > 0 else -original[-x]) for x in literals])

    def unpack(self, text: str) -> list[int]:
        """Read literals that a certificate gives by the file's numbers, and return this formula's numbers."""
        try:
            return [self.dense[int(word)] for word in text.split()]
        except (KeyError, ValueError) as error:
            raise InputError(f"the certificate names a variable that is in no clause: {error}") from None


def after_renumbering(
    dense: dict[int, int], counted: Collection[int], scale: int, weights: dict[int, int]
) -> tuple[list[int], int, dict[int, int]]:
    """Return the projection, the scale and the weights after the literals are renumbered by `dense`.

    Each counted variable that `dense` lacks multiplies the scale by the sum of its two weights.
    """
    projection = [new for old, new in dense.items() if old > 0 and old in counted]
    sums = [weights[v] + weights[-v] for v in weights if v > 0 and v in counted and v not in dense]
    scale = scale * product(sums) << len(counted) - len(projection) - len(sums)
    return projection, scale, {dense[x]: weight for x, weight in weights.items() if x in dense}


class Problem(Formula):
    """The formula of a whole file, with its digest. The file's count is `unit` times the formula's count."""

    def __init__(self, source: Source) -> None:
        normal, counted = normalise(source.literals), source.counted
        self.source, self.weighted = source._replace(literals=()), source.weights.weighted
        self.file_weights, self.unit = as_integers(source)
        super().__init__(
            normal.clauses,
            [0, *normal.used],
            *after_renumbering(renumbering(normal.used), counted, 1, self.file_weights),
            source.asked or (),
        )
        self.free = len(counted) - len(self.projection)
        self.digests = digests(source, normal)
        self.sha256 = self.digests[2]

    @cached_property
    def has_negative(self) -> bool:
        """Whether the file's constant multiplier, or the weight of a counted literal, is negative."""
        weights, counted = self.source.weights, self.source.counted
        return weights.multiplier < 0 or any(
            w < 0 and abs(x) in counted for x, w in weights.by_literal.items()
        )

    @property
    def denominators(self) -> Iterator[int]:
        """The denominators of the file's literal weights and of its constant multiplier.

        Between them, they have every prime factor of the denominator of `self.unit`.
        """
        weights = self.source.weights
        yield from {weight.denominator for weight in [weights.multiplier, *weights.by_literal.values()]}

    @property
    def lowest_version(self) -> int:
        """The lowest format in which a certificate for this file can be written.

        Format 1 allows neither weights nor a multiplier, and format 2 does not read every kind of weight
        line.
        """
        return max(2 if self.weighted or self.unit != 1 else 1, self.source.weights.lowest_version)


def as_integers(source: Source) -> tuple[dict[int, int], Fraction]:
    """Split the file's weights into integer weights, and one fraction by which every count is multiplied.

    A counted variable whose two weights are equal needs no integer weights, and goes wholly into the
    fraction.
    """
    given, counted, whole = source.weights.by_literal, source.counted, {}
    numerators, denominators = [source.weights.multiplier.numerator], [source.weights.multiplier.denominator]
    for v in (v for v in given if v > 0 and v in counted):
        plus, minus = given[v], given[-v]
        denominators.append(lcm(plus.denominator, minus.denominator))
        if plus == minus:
            numerators.append(plus.numerator)
        else:
            whole[v], whole[-v] = int(plus * denominators[-1]), int(minus * denominators[-1])
    return whole, Fraction(product(numerators), product(denominators))


def digests(source: Source, normal: Normal) -> dict[int, str]:
    """Return the formula's SHA-256 digest for each format version (spec sections 3 and 14.3).

    The digests differ only if the file has weights or a multiplier.
    """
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
    """Return clauses which say that an odd number of the literals are true.

    They use new variables, numbered from `top` + 1, for the running XOR.
    """
    clauses, total = [], literals[0]
    for step, literal in enumerate(literals[1:], top + 1):
        for a, b, c in (-1, -1, -1), (1, 1, -1), (1, -1, 1), (-1, 1, 1):
            clauses.append([a * total, b * literal, c * step])
        total = step
    return [*clauses, [total]]
