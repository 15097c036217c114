"""Tree decompositions from goatd. They cost a second, and can be far better than a wide greedy one."""

import random
from math import log2

from ...formula.normal_form import Clause
from ..effort import SECOND, Work
from .order import Tree, linked, primal_graph, tiers

MOST_EDGES = 30_000  # a call cannot be paused, so it has to be short
STEPS = 300  # for FlowCutter. A budget of time would not give the same tree in every run.
MOST_CUTS, EFFORT_FOR_CUTS = 24, 2 * SECOND  # the runs of FlowCutter, and their effort between them


def badness(tree: Tree) -> Work[float]:
    """Nothing splits until the first tier is decided, so its size counts for more than the mass."""
    return len((yield from tiers(tree))[0]) + log2(tree.mass) / 2


def finer_tree(variables: list[int], clauses: list[Clause]) -> Work[Tree | None]:
    """The least bad of goatd's trees. FlowCutter finds other cuts when the variables are in another order."""
    graph = primal_graph(clauses)
    edges = [(a, b) for a, others in graph.items() for b in others if a < b]
    if len(edges) > MOST_EDGES:
        return None
    rng, found = random.Random(0), dict[float, Tree]()
    effort = len(edges) ** 2 // 100 + 1  # of one run
    for run in range(1 + min(MOST_CUTS, EFFORT_FOR_CUTS // effort)):
        groups = yield from tiers(from_goatd(rng.sample(variables, len(variables)), edges, by_cuts=run > 0))
        # Within a group, the variable with the most neighbours goes last, and so is decided first.
        order = [v for group in reversed(groups) for v in sorted(group, key=lambda v: len(graph[v]))]
        tree = eliminated_in(order, clauses)
        found[(yield from badness(tree))] = tree
        yield min(effort, SECOND)
        if run > 2 * len(found):  # it keeps finding the same ones
            break
    return found[min(found)]


def from_goatd(variables: list[int], edges: list[tuple[int, int]], by_cuts: bool) -> Tree:
    import goatd

    place = {variable: i for i, variable in enumerate(variables)}
    graph = goatd.Graph(len(variables), [(place[a], place[b]) for a, b in edges])
    found = goatd.decompose(graph, order="flowcutter", steps=STEPS) if by_cuts else goatd.decompose(graph)
    bags = {number: {variables[i] for i in bag} for number, bag in enumerate(found.bags, 1)}
    return Tree(bags, [(a + 1, b + 1) for a, b in found.edges])


def eliminated_in(order: list[int], clauses: list[Clause]) -> Tree:
    """A tree with a bag for each variable, as the greedy ones have. Its middle is that of the variables."""
    graph, bags = primal_graph(clauses), {}
    for variable in order:
        bag = bags[variable] = graph.pop(variable)
        for other in bag - {variable}:
            graph[other] |= bag
            graph[other].remove(variable)
    return linked(bags)
