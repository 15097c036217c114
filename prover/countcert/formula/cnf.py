"""A formula as the algorithms see it, and what ties it to its file."""

import hashlib
from collections.abc import Collection, Iterable, Sequence
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from ..errors import InputError
from .normal_form import Clause, Normal, normalise

MAX_VARIABLES = 10**7


class Source(NamedTuple):
    """What a file says, in its own numbering."""

    declared: int
    literals: Sequence[int]  # the clauses, each ended by 0, with those that XOR lines stand for
    shown: set[int] | None = None
    xors: Sequence[list[int]] = ()  # the lines of two literals or more

    @property
    def counted(self) -> Collection[int]:
        return range(1, self.declared + 1) if self.shown is None else self.shown


class Formula:
    """The variables that occur are numbered 1..size here. `pack` gives them their file's numbers back.

    The file's count is `scale` times that of the clauses, over the projection.
    """

    def __init__(self, clauses: list[Clause], original: list[int], projection: list[int], scale: int) -> None:
        self.clauses, self.original, self.projection, self.scale = clauses, original, projection, scale
        self.size = len(original) - 1
        self.variables = range(1, self.size + 1)

    def with_clauses(
        self, clauses: Iterable[Iterable[int]], counted: Collection[int], scale: int
    ) -> "Formula":
        """Other clauses over these variables. The counted ones that do not occur go into `scale`."""
        listed = [sorted(clause, key=abs) for clause in clauses]
        used = sorted(set(map(abs, chain.from_iterable(listed))))
        dense = {sign * old: sign * new for new, old in enumerate(used, 1) for sign in (1, -1)}
        projection = [dense[v] for v in used if v in counted]
        return Formula(
            [tuple(map(dense.__getitem__, clause)) for clause in listed],
            [0, *map(self.original.__getitem__, used)],
            projection,
            scale << len(counted) - len(projection),
        )

    @cached_property
    def dense(self) -> dict[int, int]:
        return {sign * self.original[v]: sign * v for v in self.variables for sign in (1, -1)}

    def pack(self, literals: Iterable[int]) -> str:
        original = self.original
        return " ".join([str(original[x] if x > 0 else -original[-x]) for x in literals])

    def unpack(self, text: str) -> list[int]:
        try:
            return [self.dense[int(word)] for word in text.split()]
        except (KeyError, ValueError) as error:
            raise InputError(f"the certificate names a variable that is in no clause: {error}") from None


class Problem(Formula):
    """The formula of a whole file."""

    def __init__(self, source: Source) -> None:
        normal, counted = normalise(source.literals), source.counted
        projection = [v for v, name in enumerate(normal.used, 1) if name in counted]
        self.source = source._replace(literals=())
        self.free = len(counted) - len(projection)
        self.sha256 = digest(source, normal)
        super().__init__(normal.clauses, [0, *normal.used], projection, 1 << self.free)


def digest(source: Source, normal: Normal) -> str:
    """Spec section 3."""
    lines = [f"p cnf {source.declared} {len(normal.clauses)}\n"]
    if len(source.counted) != source.declared:
        lines.append("c p show " + "".join(f"{variable} " for variable in sorted(source.counted)) + "0\n")
    return hashlib.sha256("".join([*lines, normal.text]).encode()).hexdigest()


def xor_clauses(literals: list[int], top: int) -> list[list[int]]:
    """Clauses for an odd parity, with a running sum in each new variable above `top`."""
    clauses, total = [], literals[0]
    for step, literal in enumerate(literals[1:], top + 1):
        for a, b, c in (-1, -1, -1), (1, 1, -1), (1, -1, 1), (-1, 1, 1):
            clauses.append([a * total, b * literal, c * step])
        total = step
    return [*clauses, [total]]
