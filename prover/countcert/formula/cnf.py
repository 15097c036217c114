"""A formula as the algorithms see it, and its digest (spec section 3)."""

import hashlib
from collections.abc import Iterable, Sequence
from itertools import chain
from operator import index, neg

from ..errors import InputError

MAX_VARIABLES = 10**7
Clause = tuple[int, ...]


class Formula:
    """The variables that occur are numbered 1..size here. `pack` gives them their file's numbers back."""

    def __init__(self, declared: int, clauses: Iterable[Iterable[int]], shown: set[int] | None) -> None:
        kept = [
            sorted(clause, key=abs) for clause in map(set, clauses) if clause.isdisjoint(map(neg, clause))
        ]
        self.projected = shown is not None
        self.sha256 = digest(declared, kept, shown)
        self.original = [0, *sorted(set(map(abs, chain.from_iterable(kept))))]
        self.size = len(self.original) - 1
        self.variables = range(1, self.size + 1)
        self.dense = {s * self.original[v]: s * v for v in self.variables for s in (1, -1)}
        self.clauses: list[Clause] = [tuple(map(self.dense.__getitem__, clause)) for clause in kept]
        counted = range(1, declared + 1) if shown is None else shown
        self.projection = [v for v in self.variables if self.original[v] in counted]
        self.free = len(counted) - len(self.projection)

    def pack(self, literals: Iterable[int]) -> str:
        original = self.original
        return " ".join([str(original[x] if x > 0 else -original[-x]) for x in literals])

    def unpack(self, text: str) -> list[int]:
        try:
            return [self.dense[int(word)] for word in text.split()]
        except (KeyError, ValueError) as error:
            raise InputError(f"the certificate names a variable that is in no clause: {error}") from None


def digest(declared: int, clauses: Sequence[Sequence[int]], shown: set[int] | None) -> str:
    lines = [f"p cnf {declared} {len(clauses)}\n"]
    if shown is not None and len(shown) != declared:
        lines.append("c p show " + "".join(f"{variable} " for variable in sorted(shown)) + "0\n")
    lines += [("%d " * len(clause) + "0\n") % tuple(clause) for clause in clauses]
    return hashlib.sha256("".join(lines).encode()).hexdigest()


def from_clauses(
    clauses: Iterable[Iterable[int]], variables: int | None, projection: Iterable[int] | None
) -> Formula:
    """Build a formula from a caller's lists, with the checks that a file gets."""
    try:
        lists = [[index(literal) for literal in clause] for clause in clauses]
        shown = None if projection is None else {index(variable) for variable in projection}
        largest = max([0, *(shown or ()), *(abs(literal) for clause in lists for literal in clause)])
        declared = largest if variables is None else index(variables)
    except TypeError as error:
        raise InputError(f"literals and variables must be integers: {error}") from None
    if any(0 in clause for clause in lists):
        raise InputError("0 is not a literal: leave out the terminator of DIMACS")
    if shown and min(shown) < 1:
        raise InputError(f"the projection holds {min(shown)}, which is not a variable")
    if largest > declared:
        raise InputError(f"variable {largest} is above the declared {declared}")
    if declared > MAX_VARIABLES:
        raise InputError(f"the formula is over the limit of {MAX_VARIABLES} variables")
    return Formula(declared, lists, shown)
