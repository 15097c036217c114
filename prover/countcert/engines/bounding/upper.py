"""Choose clauses for the upper graph: those that its models violate most often, and that keep it narrow."""

from collections import Counter

from ...formula.normal_form import Clause
from ..compiler.order import eliminate, primal_graph
from ..effort import Work

DRAWS = 512  # the number of models that are drawn from the upper graph in each round
FIRST_WIDTH = 10  # the limit on the size of a bag at the start
LEAST_ADMITTED = 0.3  # the fraction of the wanted clauses that must fit, or else the width is raised
SPREAD = 8  # a clause is ignored if the worst one is violated more than this many times as often


def most_violated(clauses: list[Clause], true: dict[int, int]) -> list[Clause]:
    """Return the clauses that the drawn assignments violate most often, with the most violated first.

    `true` maps each literal to the bit set of the draws in which it is true. The clauses are grouped by their
    rarest variable, and only one of each group is returned, since adding it may already satisfy the others.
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
    """Return the variables in a greedy order of elimination, with the fewest neighbours first.

    The variables of a core that is too dense to eliminate come last.
    """
    graph = primal_graph(clauses)
    bags = (yield from eliminate(sorted(graph), clauses, by_fill=False)).bags if graph else {}
    return [*bags, *sorted(graph.keys() - bags.keys(), key=lambda v: (len(graph[v]), v))]


class Bags:
    """A tree decomposition of the clauses admitted so far, for a fixed order of elimination."""

    def __init__(self, order: list[int]) -> None:
        self.position = {variable: i for i, variable in enumerate(order)}
        self.bags = {variable: {variable} for variable in order}
        self.width = FIRST_WIDTH  # the most variables that a bag may have

    def admit_enough(self, wanted: list[Clause]) -> Work[list[Clause]]:
        """Add to the tree decomposition the wanted clauses that fit its limit on width, and return them.

        The clauses are tried in order. The limit is raised until the fraction LEAST_ADMITTED of them is
        added.
        """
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
        """Add the clause to the tree decomposition if no bag gets too large. Return whether it was added.

        The clause's variables join the bag of the one that is eliminated first. The other variables of that
        bag then join a later bag in the same way.
        """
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
