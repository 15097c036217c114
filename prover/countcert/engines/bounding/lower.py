"""Fix the variables in a formula's dense core, so that the rest is narrow and keeps many of the models.

The *core* is what remains when variables are eliminated, with the fewest neighbours first, up to some width.
Some of its variables are fixed at the values that belief propagation favours. The core is then computed
again, and so on until it is empty. This method is known as decimation.
"""

from collections.abc import Iterable

from ...formula.cnf import Formula
from ...formula.normal_form import Clause
from ..analysis.simplify import Propagator, Simplified, remaining_clauses
from ..compiler.order import eliminate_variable, primal_graph
from ..effort import Work
from ..sat import Sat
from .beliefs import Beliefs

CONFLICTS = 200  # the limit on conflicts in the search for a model with a preferred literal
INFLUENTIAL = 0.01  # a choice is influential if it fixes at least this fraction of the variables


class Decimation:
    """One run of decimation.

    It maintains a model, so that the fixed literals never make the formula unsatisfiable.
    """

    def __init__(self, formula: Formula, whole: Simplified) -> None:
        self.whole, self.clauses, self.model = whole, whole.clauses, whole.model
        self.sat = Sat(whole.size, whole.clauses)
        self.units = Propagator(whole.clauses)
        self.beliefs = Beliefs(formula, whole.clauses)
        self.consequences: dict[int, int] = {}  # how many variables each chosen literal fixed

    def run(self, width: int, parts: int, pinned: list[int]) -> Work[Simplified]:
        """Fix variables until the remaining formula's treewidth is within `width`, and return that formula.

        The `pinned` literals are fixed first. Each round then fixes one in every `parts` of the variables
        that cannot be eliminated within the width, at the values that belief propagation favours.
        """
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
        """Return the decision literal whose unit propagation fixed the most variables.

        Returns None if no decision fixed many. Literals of the `skipped` variables are ignored.
        """
        least = max(INFLUENTIAL * self.whole.size, 2)
        influential = [
            x for x, fixed in self.consequences.items() if fixed >= least and abs(x) not in skipped
        ]
        return max(influential, key=self.consequences.__getitem__, default=None)

    def fix(self, preferred: list[int], number: int) -> Work[None]:
        """Make the first `number` of the preferred literals true for good, and propagate units.

        If no model is found with one of the literals, its negation is fixed instead.
        """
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
    """Return the dense core of the primal graph: a map from each of its variables to its degree plus one.

    The core is what remains after repeatedly eliminating any variable with fewer than `width` neighbours.
    """
    graph = primal_graph(clauses)
    effort = sum(map(len, graph.values())) // 3
    for most in range(2, width + 1):
        waiting = [v for v, bag in graph.items() if len(bag) <= most]
        for v in waiting:
            if v in graph and len(graph[v]) <= most:
                waiting += [other for other in eliminate_variable(graph, v) if len(graph[other]) <= most]
                effort += 2 + most
    yield effort
    return {v: len(bag) for v, bag in graph.items()}
