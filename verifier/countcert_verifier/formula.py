"""A formula as the audits see it, and the names by which a witness refers to it."""

from collections import defaultdict
from collections.abc import Collection
from fractions import Fraction
from functools import cached_property
from itertools import chain, compress, count
from math import prod

from .common import Clause, NotVerified


class Formula:
    """The file's count is `scale` times that of these clauses. A literal with no weight weighs 1.

    Variables are among 1..size. Where gaps would cost the solver more than a copy does, they are renumbered.
    `labels` has the file's number of each.
    """

    def __init__(self, clauses: list[Clause], counted: Collection[int], labels: range | dict[int, int],
                 weights: dict[int, int], scale: Fraction) -> None:  # fmt: skip
        seen = bytearray(max(map(abs, chain.from_iterable(clauses)), default=0) + 1)
        for literal in chain.from_iterable(clauses):
            seen[abs(literal)] = 1
        used = list(compress(count(), seen))
        numbers = used if len(used) > 0.95 * len(seen) else range(1, len(used) + 1)
        dense = {sign * old: sign * new for old, new in zip(used, numbers, strict=True) for sign in (1, -1)}
        self.size, self.labels = max(numbers, default=0), {dense[old]: labels[old] for old in used}
        self.clauses = clauses if numbers is used else [tuple(map(dense.__getitem__, c)) for c in clauses]
        self.names = {str(labels[x] if x > 0 else -labels[-x]): new for x, new in dense.items()}
        self.projection = [dense[variable] for variable in used if variable in counted]
        self.free = len(counted) - len(self.projection)
        self.weights = {dense[x]: weight for x, weight in weights.items() if x in dense and abs(x) in counted}
        sums = [weights[v] + weights[-v] for v in weights if v in counted and v not in dense]
        self.scale = scale * (prod(sums) << self.free - len(sums))

    def then(self, clauses: list[Clause], counted: Collection[int], factor: int = 1) -> "Formula":
        """What a step of a reduction leaves."""
        return Formula(clauses, set(counted), self.labels, self.weights, self.scale * factor)

    @cached_property
    def occurs(self) -> dict[int, list[int]]:
        """The numbers of each literal's clauses."""
        occurs = defaultdict(list)
        for number, clause in enumerate(self.clauses):
            for literal in clause:
                occurs[literal].append(number)
        return occurs

    def literals(self, text: str) -> list[int]:
        return look_up(self.names, text)


def look_up(names: dict[str, int], text: str) -> list[int]:
    """Resolve each word of `text`. Only the names in the table, spelled just so, are accepted."""
    try:
        return [names[word] for word in text.split()]
    except KeyError as error:
        raise NotVerified("witness", f"the witness may not refer to {error} there") from None


def records(text: str) -> list[str]:
    """Split a packed list, in which a semicolon ends each record."""
    return text.split(";")[:-1]
