"""Choose clauses for the graph above: those that its models break most often, and that keep it narrow."""

from collections import Counter

from ...formula.normal_form import Clause
from ..compiler.order import eliminate, primal_graph
from ..effort import Work

DRAWS = 512
FIRST_WIDTH = 10
LEAST_ADMITTED = 0.3  # the part of the wanted clauses that must fit, or else the width is raised
SPREAD = 8  # how many times less often than the worst a clause may be broken


def most_violated(clauses: list[Clause], true: dict[int, int]) -> list[Clause]:
    """The worst first. `true` has the draws that have each literal.

    A clause belongs to its rarest variable, which gets one a round: that may already mend its others.
    """
    violations = {}
    for clause in clauses:
        draws = -1
        for literal in clause:
            draws &= true[-literal]
        if draws:
            violations[clause] = draws.bit_count()
    ranked = sorted(violations, key=lambda clause: -violations[clause])
    uses = Counter(abs(x) for clause in ranked for x in clause)
    chosen: dict[int, Clause] = {}
    for clause in ranked:
        if SPREAD * violations[clause] >= violations[ranked[0]]:
            chosen.setdefault(min(map(abs, clause), key=uses.__getitem__), clause)
    return list(chosen.values())


def elimination_order(clauses: list[Clause]) -> Work[list[int]]:
    """Fewest neighbours first. A core that is too dense to be eliminated comes last."""
    graph = primal_graph(clauses)
    bags = (yield from eliminate(sorted(graph), clauses, by_fill=False)).bags if graph else {}
    return [*bags, *sorted(graph.keys() - bags.keys(), key=lambda v: (len(graph[v]), v))]


class Bags:
    """A tree decomposition, for one order of elimination, of the clauses that have been admitted."""

    def __init__(self, order: list[int]) -> None:
        self.position = {variable: i for i, variable in enumerate(order)}
        self.bags = {variable: {variable} for variable in order}
        self.width = FIRST_WIDTH  # that no bag may pass

    def admit_enough(self, wanted: list[Clause]) -> Work[list[Clause]]:
        """Admit as many as will fit, the first ones first."""
        admitted: list[Clause] = []
        while True:
            fits = {clause: self.admit(clause) for clause in wanted}
            yield 8 * len(wanted)
            admitted += [clause for clause in wanted if fits[clause]]
            wanted = [clause for clause in wanted if not fits[clause]]
            if len(admitted) >= LEAST_ADMITTED * (len(admitted) + len(wanted)):
                return admitted
            self.width += self.width // 8 + 1

    def admit(self, clause: Clause) -> bool:
        """A clause joins the bag of its first variable to go. The rest of that bag then does the same."""
        grown: dict[int, set[int]] = {}
        joining = set(map(abs, clause))
        while joining:
            first = min(joining, key=self.position.__getitem__)
            if joining <= self.bags[first]:
                break
            grown[first] = self.bags[first] | joining
            if len(grown[first]) > self.width:
                return False
            joining = grown[first] - {first}
        self.bags |= grown
        return True
