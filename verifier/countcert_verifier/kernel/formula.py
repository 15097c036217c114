"""A formula as the audits see it, and the names by which a witness refers to it."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

from .certificate import look_up
from .dimacs import Clause
from .numerals import product
from .oracle import Oracle


@dataclass(frozen=True)
class Formula:
    """F and P of spec section 1, with the variables that occur numbered 1, 2, 3...

    `scale` times the count of this formula is the count of the problem, under the
    problem's whole weights. Without weights or a reduction, the scale is 2^f.
    """

    clauses: list[Clause]
    labels: dict[int, int]  # the file's number of each variable
    projection: list[int]
    weights: dict[int, int]  # of literals over the projection; all others weigh 1
    scale: int
    taken_out: frozenset[int] = frozenset()  # of P by `count` steps, by their labels

    @property
    def size(self) -> int:
        return len(self.labels)

    @cached_property
    def occurs(self) -> dict[int, list[int]]:
        """The numbers of each literal's clauses."""
        occurs = defaultdict(list)
        for number, clause in enumerate(self.clauses):
            for literal in clause:
                occurs[literal].append(number)
        return occurs

    @cached_property
    def names(self) -> dict[str, int]:
        """Each literal, by the word with which a certificate names it."""
        positive = {str(label): variable for variable, label in self.labels.items()}
        negative = {"-" + name: -variable for name, variable in positive.items()}
        return positive | negative

    def literals(self, text: str) -> list[int]:
        """[names]"""
        return look_up(self.names, text)

    @cached_property
    def _oracle(self) -> Oracle:
        """It holds these clauses, and never gets another."""
        return Oracle(self.size, self.clauses)

    def refutes(self, literals: Iterable[int]) -> bool:
        """Whether no model has them all."""
        return self._oracle.refutes(literals)


def renumbered(
    clauses: list[Clause], counted: Collection[int], weights: dict[int, int]
) -> Formula:
    """Close the gaps in the numbering, and put the free variables into the scale."""
    occurring = sorted(set(map(abs, chain.from_iterable(clauses))))
    labels = dict(enumerate(occurring, 1))
    new = {old: variable for variable, old in labels.items()}
    new |= {-old: -variable for variable, old in labels.items()}
    has_gaps = max(occurring, default=0) > len(occurring)
    if has_gaps:
        clauses = [tuple([new[literal] for literal in clause]) for clause in clauses]

    projection = [new[old] for old in occurring if old in counted]
    weights = {x: weight for x, weight in weights.items() if abs(x) in counted}
    new_weights = {new[x]: weight for x, weight in weights.items() if x in new}

    # A free variable multiplies the count by the sum of its weights: 2, if it has none.
    free = len(counted) - len(projection)
    sums = [weights[v] + weights[-v] for v in weights if v > 0 and v not in new]
    scale = product(sums) << (free - len(sums))
    return Formula(clauses, labels, projection, new_weights, scale)
