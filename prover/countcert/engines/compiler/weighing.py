"""The weighted count of a finished graph. The graph holds for any weights, so the search ignores them."""

from functools import cache

from ...formula.cnf import Formula
from ...formula.numerals import product
from ..effort import Work
from .graph import Graph
from .masks import mask_of, members


def weigh(graph: Graph, formula: Formula) -> Work[int]:
    """Sets of counted variables are integers, in which those with weights have the lowest bits."""
    weights = formula.weights
    order = sorted(formula.projection, key=lambda v: v not in weights)
    sums = [weights[v] + weights[-v] for v in order if v in weights]
    weighted = (1 << len(sums)) - 1
    leaves = {
        formula.pack([x]): (i, weights.get(x, 1))
        for i, variable in enumerate(order)
        for x in (variable, -variable)
    }

    @cache
    def either_way(variables: int) -> int:
        return (
            product([sums[i] for i in members(variables & weighted)]) << (variables >> len(sums)).bit_count()
        )

    below: list[int] = []
    values: list[int] = []
    for node in graph.nodes:
        branches, in_any = [], 0
        for branch in node.split("|"):
            decision, implied, _, children = branch.split("/")
            own = [leaves[word] for word in f"{decision} {implied}".split() if word in leaves]
            used, value = mask_of(place for place, _ in own), product([weight for _, weight in own])
            for child in map(int, children.split()):
                used, value = used | below[child], value * values[child]
            branches.append((used, value))
            in_any |= used
        below.append(in_any)
        values.append(sum([value * either_way(in_any ^ used) for used, value in branches]))
        yield 1
    return values[-1] * either_way(below[-1] ^ (1 << len(order)) - 1)
