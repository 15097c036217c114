"""A formula as the audits see it, and the names by which a witness refers to it."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import chain
from math import prod

from .common import Clause, NotVerified


class Formula:
    """The file's count is `scale` times that of these clauses. A literal with no weight weighs 1.

    The variables that occur are renumbered 1..size, so that gaps cost the solver nothing. `labels` has the
    file's number of each.
    """

    def __init__(self, clauses: list[Clause], counted: Collection[int], labels: Sequence[int],
                 weights: dict[int, int], scale: Fraction) -> None:  # fmt: skip
        used = sorted(set(map(abs, chain.from_iterable(clauses))))
        dense = {sign * old: sign * new for new, old in enumerate(used, 1) for sign in (1, -1)}
        self.size, self.labels = len(used), [0, *(labels[variable] for variable in used)]
        renumbered = (tuple(map(dense.__getitem__, clause)) for clause in clauses)
        self.clauses = clauses if used[-1:] == [self.size] else list(renumbered)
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
