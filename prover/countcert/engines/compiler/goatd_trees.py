"""Get tree decompositions from goatd. They cost a second, but can be far better than a wide greedy one."""

import random
from math import inf, log2

from ...formula.normal_form import Clause
from ..effort import SECOND, Work
from .order import Tree, eliminate_variable, linked, primal_graph, tiers

MOST_EDGES = 30_000  # a call to goatd cannot be paused, so it has to be short
STEPS = 300  # the limit for FlowCutter; a time limit would not give the same tree in every run
MOST_CUTS, EFFORT_FOR_CUTS = 24, 2 * SECOND  # the most runs of FlowCutter, and their total effort
VARIABLES_PER_CUT = 18  # a small graph has few cuts to find, and so gets fewer runs
PATIENCE = 3  # the search gives up if none of this many runs finds a better tree


def tree_cost(tree: Tree) -> Work[float]:
    """Return a score for the cost of compiling with a branching order from this tree decomposition.

    Lower is better. The formula does not split until the first group of variables is decided, so the size of
    that group weighs more than the bags' total number of assignments.
    """
    return len((yield from tiers(tree))[0]) + log2(tree.states) / 2


def best_goatd_tree(variables: list[int], clauses: list[Clause], to_beat: float = inf) -> Work[Tree | None]:
    """Return the best tree decomposition that the goatd library finds, or None if none beats `to_beat`.

    The score is `tree_cost`, and lower is better. The first candidate comes from goatd's portfolio. The
    others come from FlowCutter, which finds different cuts each time that the variables are shuffled. A
    formula whose primal graph has too many edges also gives None.
    """
    graph = primal_graph(clauses)
    edges = [(a, b) for a, others in graph.items() for b in others if a < b]
    if len(edges) > MOST_EDGES:
        return None
    effort = max(len(edges) ** 2 // 100, SECOND // 16)  # the effort of one run
    cuts = min(MOST_CUTS, EFFORT_FOR_CUTS // effort, 1 + len(variables) // VARIABLES_PER_CUT)
    rng, best = random.Random(0), None
    for run in range(1 + cuts):
        if run == PATIENCE and not best:
            break
        groups = yield from tiers(from_goatd(rng.sample(variables, len(variables)), edges, by_cuts=run > 0))
        # Within a group, the variable with the most neighbours goes last, and so is decided first.
        order = [v for group in reversed(groups) for v in sorted(group, key=lambda v: len(graph[v]))]
        tree = tree_from_order(order, clauses)
        if (score := (yield from tree_cost(tree))) < to_beat:
            best, to_beat = tree, score
        yield min(effort, SECOND)
    return best


def from_goatd(variables: list[int], edges: list[tuple[int, int]], by_cuts: bool) -> Tree:
    """Return a tree decomposition of this graph from the goatd library, by FlowCutter if `by_cuts`."""
    import goatd

    place = {variable: i for i, variable in enumerate(variables)}
    graph = goatd.Graph(len(variables), [(place[a], place[b]) for a, b in edges])
    found = goatd.decompose(graph, order="flowcutter", steps=STEPS) if by_cuts else goatd.decompose(graph)
    bags = {number: {variables[i] for i in bag} for number, bag in enumerate(found.bags, 1)}
    return Tree(bags, [(a + 1, b + 1) for a, b in found.edges])


def tree_from_order(order: list[int], clauses: list[Clause]) -> Tree:
    """Return the tree decomposition that results from eliminating the variables in this order.

    Like a greedy decomposition, it has one bag for each variable, so its centroid splits the variables
    evenly.
    """
    graph, bags = primal_graph(clauses), {}
    for variable in order:
        bags[variable] = eliminate_variable(graph, variable) | {variable}
    return linked(bags)
