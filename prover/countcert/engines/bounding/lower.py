"""Fix the dense core of a formula, so that what is left is narrow and keeps many of the models.

The *core* is what stays when variables are eliminated, fewest neighbours first, up to some width. A part of
it is fixed at the values that belief propagation favours, and the core is then found again, until there is
none.
"""

from collections.abc import Iterable

from ...formula.cnf import Formula
from ...formula.normal_form import Clause
from ..analysis.simplify import Propagator, Simplified, remaining_clauses
from ..compiler.order import primal_graph
from ..effort import Work
from ..sat import Sat
from .beliefs import Beliefs

CONFLICTS = 200
INFLUENTIAL = 0.01  # the part of the variables that a grave choice fixes


class Decimation:
    """It keeps a model, so that what it fixes always leaves one."""

    def __init__(self, formula: Formula, whole: Simplified) -> None:
        self.whole, self.clauses, self.model = whole, whole.clauses, whole.model
        self.sat = Sat(whole.size, whole.clauses)
        self.units = Propagator(whole.clauses)
        self.beliefs = Beliefs(formula, whole.clauses)
        self.consequences: dict[int, int] = {}  # for each literal that was chosen, how many it fixed

    def run(self, width: int, parts: int, pinned: list[int]) -> Work[Simplified]:
        """The `pinned` literals are fixed first. Each round then fixes one in `parts` of the core."""
        yield from self.fix(pinned, len(pinned))
        rounds = 40
        while core := (yield from core_of(self.clauses, width)):
            log_odds = self.beliefs.log_odds(rounds)
            yield rounds * (50 + len(self.beliefs.messages) // 20)
            ranked = sorted(core, key=lambda v: -min(abs(log_odds[v]) + 0.1, 6) * core[v] ** 0.5)
            yield from self.fix([v if log_odds[v] > 0 else -v for v in ranked], 1 + len(core) // parts)
            rounds = 10
        whole, fixed = self.whole, self.units.true
        return whole.without(set(map(abs, fixed)))._replace(
            units=[*whole.units, *fixed], clauses=list(dict.fromkeys(self.clauses)), model=self.model
        )

    def most_influential(self, skipped: set[int]) -> int | None:
        """The choice that fixed the most variables, if that was a good many. `but` has variables to skip."""
        least = max(INFLUENTIAL * self.whole.size, 2)
        influential = [
            x for x, fixed in self.consequences.items() if fixed >= least and abs(x) not in skipped
        ]
        return max(influential, key=self.consequences.__getitem__, default=None)

    def fix(self, preferred: list[int], number: int) -> Work[None]:
        """Fix the first few of these literals, or the negation of one for which no model is found."""
        true, known = self.units.true, len(self.units.true)
        for wanted in preferred[:number]:
            if wanted in true or -wanted in true:
                continue
            if self.model[abs(wanted)] != wanted and (yield from self.sat.solve([wanted], CONFLICTS)):
                self.model = self.sat.model()
                self.sat.prefer(preferred)
            literal, before = self.model[abs(wanted)], len(true)
            self.sat.add([literal])
            self.units.assign([literal])
            self.consequences[literal] = len(true) - before
        if len(true) > known:
            self.beliefs.assign(list(true)[known:])
            self.clauses = remaining_clauses(self.clauses, true.keys())
            yield len(self.clauses)


def core_of(clauses: Iterable[Clause], width: int) -> Work[dict[int, int]]:
    """Its variables, each with its number of neighbours."""
    graph = primal_graph(clauses)
    effort = sum(map(len, graph.values())) // 3
    for most in range(2, width + 1):
        waiting = [v for v, bag in graph.items() if len(bag) <= most]
        for v in waiting:
            if v in graph and len(graph[v]) <= most:
                bag = graph.pop(v) - {v}
                for other in bag:
                    graph[other] |= bag
                    graph[other].remove(v)
                    if len(graph[other]) <= most:
                        waiting.append(other)
                effort += 2 + most
    yield effort
    return {v: len(bag) for v, bag in graph.items()}
