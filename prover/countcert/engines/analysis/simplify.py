"""Find the literals that hold in every model, and remove them from the clauses."""

import random
from collections import defaultdict
from collections.abc import Container, Iterable, Set
from typing import NamedTuple

from ...formula.cnf import Formula
from ...formula.normal_form import Clause
from ..effort import Work, until_stalled
from ..sat import Sat


class Simplified(NamedTuple):
    """A satisfiable formula with its known units assigned, and one of its models."""

    size: int
    units: list[int]  # the clauses imply each unit, and most follow from earlier units by propagation
    clauses: list[Clause]  # the clauses that the units do not satisfy, without their false literals
    variables: list[int]  # the unassigned variables, including those that are in no remaining clause
    projection: list[int]  # the unassigned variables that are counted
    model: list[int]

    @property
    def literals(self) -> int:
        """Return the total number of literals in the remaining clauses."""
        return sum(map(len, self.clauses))

    def without(self, removed: Container[int]) -> "Simplified":
        """Return a copy in which the given variables are left out of `variables` and `projection`."""
        return self._replace(
            variables=[v for v in self.variables if v not in removed],
            projection=[v for v in self.projection if v not in removed],
        )


def simplify(formula: Formula, sat: Sat, model: list[int], budget: int) -> Work[Simplified]:
    """Return the formula with its unit clauses propagated, and with the backbone literals found assigned.

    The search for backbone literals spends at most about `budget` units of effort.
    """
    units = Propagator(formula.clauses)
    units.assign(clause[0] for clause in formula.clauses if len(clause) == 1)
    yield len(formula.clauses)
    yield from until_stalled(find_backbone(formula, sat, model, units), lambda: len(units.true), budget)
    true = units.true
    clauses = list(dict.fromkeys(remaining_clauses(formula.clauses, true.keys())))
    whole = Simplified(formula.size, list(true), clauses, list(formula.variables), formula.projection, model)
    yield len(formula.clauses)
    return whole.without(set(map(abs, true)))


def remaining_clauses(clauses: Iterable[Clause], true: Set[int]) -> list[Clause]:
    """Return the clauses that the true literals do not satisfy, each without its false literals."""
    return [tuple([x for x in clause if -x not in true]) for clause in filter(true.isdisjoint, clauses)]


def occurrences(clauses: Iterable[Iterable[int]]) -> dict[int, list[int]]:
    """Return the numbers of the clauses that contain each literal. Any other literal gets an empty list."""
    found = defaultdict(list)
    for number, clause in enumerate(clauses):
        for literal in clause:
            found[literal].append(number)
    return found


class Propagator:
    """Unit propagation without backtracking, on clauses that stay satisfiable."""

    def __init__(self, clauses: list[Clause]) -> None:
        self.true: dict[int, None] = {}  # an ordered set
        self.clauses = clauses
        self.open = [len(clause) for clause in clauses]
        self.occurs = occurrences(clauses)

    def assign(self, literals: Iterable[int]) -> None:
        """Make the literals true, along with all literals that then follow by unit propagation."""
        queue = list(literals)
        for literal in queue:
            if literal not in self.true:
                self.true[literal] = None
                for number in self.occurs[-literal]:
                    self.open[number] -= 1
                    if self.open[number] == 1:
                        queue += [x for x in self.clauses[number] if -x not in self.true]


def find_backbone(formula: Formula, sat: Sat, model: list[int], units: Propagator) -> Work[None]:
    """Find the literals that hold in every model, and add them to `units` and to the solver."""
    rng = random.Random(0)
    candidates = set(model[1 : formula.size + 1]) - units.true.keys()
    counted = set(formula.projection)
    for turn, literal in enumerate(sorted(candidates, key=lambda x: (abs(x) not in counted, abs(x)))):
        if literal not in candidates or literal in units.true:
            continue
        answer = yield from sat.solve([-literal], 300)
        if answer is False:
            sat.add([literal])
            units.assign([literal])
        elif answer:
            candidates.intersection_update(sat.model())
            # Steer the next model away from the candidates, so that it rules out many of them at once.
            flipped = [-x for x in candidates if turn % 2 or rng.random() < 0.5]
            sat.prefer(flipped)
            yield formula.size // 20 + len(candidates) // 8
