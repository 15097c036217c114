"""A formula as the audits see it, and the names by which a witness refers to it."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

from .certificate import look_up
from .dimacs import Clause
from .numerals import product
from .oracle import Oracle


@dataclass(frozen=True)
class Formula:
    """The clauses F and projection P of spec section 1, renumbered without gaps.

    The variables that occur are numbered 1, 2, 3 and so on. `scale` times the count of
    this formula is the count of the problem, under the problem's integer weights.
    Without weights or a reduction, the scale is 2^f.
    """

    clauses: list[Clause]
    labels: dict[int, int]  # the file's number of each variable
    projection: list[int]
    weights: dict[int, int]  # by literal, for counted variables; all others weigh 1
    scale: int
    taken_out: frozenset[int] = frozenset()  # labels that `count` steps took out of P

    @property
    def size(self) -> int:
        """The number of variables that occur in the clauses."""
        return len(self.labels)

    @cached_property
    def occurs(self) -> dict[int, list[int]]:
        """For each literal, the indices of the clauses that contain it."""
        occurs = defaultdict(list)
        for number, clause in enumerate(self.clauses):
            for literal in clause:
                occurs[literal].append(number)
        return occurs

    @cached_property
    def names(self) -> dict[str, int]:
        """A table from each literal as a certificate writes it to our own literal."""
        positive = {str(label): variable for variable, label in self.labels.items()}
        negative = {"-" + name: -variable for name, variable in positive.items()}
        return positive | negative

    def literals(self, text: str) -> list[int]:
        """Parse a certificate's list of literals, and return them in our numbering.

        Refuse a word that is not a literal of this formula. [names]
        """
        return look_up(self.names, text)

    @cached_property
    def oracle(self) -> Oracle:
        """An oracle for this formula's clauses. No other clause may be added to it."""
        return Oracle(self.size, self.clauses)


def renumbered(
    clauses: list[Clause], counted: Collection[int], weights: dict[int, int]
) -> Formula:
    """Return the clauses as a Formula whose variables are numbered without gaps.

    The counted variables that are in no clause become a factor of its scale.
    """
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

    # A free variable multiplies the count by the sum of its weights, or else by 2.
    free = len(counted) - len(projection)
    sums = [weights[v] + weights[-v] for v in weights if v > 0 and v not in new]
    scale = product(sums) << (free - len(sums))
    return Formula(clauses, labels, projection, new_weights, scale)
