"""Compute the weights in a finished graph, and draw models by those weights.

The search itself ignores weights.
"""

from functools import cache, lru_cache
from math import log2

from ...certificate.limits import WEIGHT_BITS
from ...formula.cnf import Formula
from ...formula.numerals import product
from ..effort import Work
from .coins import Coins
from .masks import mask_of, members
from .nodes import REMEMBERED, Branch, parse_nodes

WeighedBranch = tuple[Branch, int]  # the weight includes the variables that the node has and the branch lacks


def has_long_weights(texts: list[str], formula: Formula) -> Work[bool]:
    """Return whether the exact weights of a decision graph's nodes need more bits than a verifier accepts.

    `texts` has the nodes, and the limit is on their total. The lengths are estimated from each node's
    heaviest path, since the weights themselves would fill the memory. They grow with the square of the
    graph's depth, as in an OR of many events.
    """
    bits = {literal: log2(abs(weight) or 1) for literal, weight in formula.weights.items()}
    if len(texts) * sum(bits.values()) <= WEIGHT_BITS:
        return False
    lengths: list[float] = []

    def length_of(branch: Branch) -> float:
        return sum(bits.get(x, 0) for x in branch.literals) + sum(lengths[child] for child in branch.children)

    for node in parse_nodes(texts, formula):
        lengths.append(max(map(length_of, node)))
        yield 5
    return sum(lengths) > WEIGHT_BITS


class Weighing:
    """The weights of a graph's branches.

    A set of counted variables is an integer, in which the variables that have weights get the lowest bits.
    """

    def __init__(self, texts: list[str], formula: Formula) -> None:
        self.texts, self.formula = texts, formula
        self.nodes: list[list[WeighedBranch]] = []

    def total(self, keep: bool = False) -> Work[int]:
        """Return the graph's weighted model count.

        With `keep`, store each branch's weight in `nodes`, for `draw`.
        """
        formula, weights = self.formula, self.formula.weights
        order = sorted(formula.projection, key=lambda v: v not in weights)
        sums = [weights[v] + weights[-v] for v in order if v in weights]
        weighted = (1 << len(sums)) - 1
        leaves = {x: (i, weights.get(x, 1)) for i, v in enumerate(order) for x in (v, -v)}

        @cache
        def either_way(variables: int) -> int:
            """Return the total weight of all assignments to this set of counted variables."""
            return (
                product([sums[i] for i in members(variables & weighted)])
                << (variables >> len(sums)).bit_count()
            )

        @lru_cache(REMEMBERED)
        def weigh(literals: tuple[int, ...]) -> tuple[int, int]:
            """Return the set of the literals' counted variables, and the product of their weights."""
            own = [leaves[x] for x in literals if x in leaves]
            return mask_of([place for place, _ in own]), product([weight for _, weight in own])

        variables_of: list[int] = []
        values: list[int] = []
        for node in parse_nodes(self.texts, formula):
            branches, in_any = [], 0
            for branch in node:
                used, own_weight = weigh(tuple(branch.literals))
                for child in branch.children:
                    used |= variables_of[child]
                value = own_weight * product([values[child] for child in branch.children])
                branches.append((used, branch, value))
                in_any |= used
            weighed = [(b, value * either_way(in_any ^ used)) for used, b, value in branches]
            self.nodes += [weighed] if keep else []
            variables_of.append(in_any)
            values.append(sum([weight for _, weight in weighed]))
            yield 20 if keep else 1
        return values[-1] * either_way(variables_of[-1] ^ (1 << len(order)) - 1)

    def draw(self, coins: Coins) -> dict[int, int]:
        """Draw a batch of models by weight, and return each literal's bit set of draws where it is true.

        Call `total` with `keep` first. The result is meaningless for a gate that the drawn path drops as idle
        (not needed by any other clause), and for an uncounted variable that the path does not assign.
        """
        all_draws, formula = coins.all_draws, self.formula
        true = dict.fromkeys([x for v in formula.variables for x in (v, -v)], 0)
        arriving = [0] * (len(self.nodes) - 1) + [all_draws]
        for node in reversed(self.nodes):
            if not (here := arriving.pop()):
                continue
            first = here if len(node) == 1 else coins.heads(here, *(weight for _, weight in node))
            for (branch, _), taking in zip(node, (first, here ^ first), strict=False):
                for literal in branch.literals:
                    true[literal] |= taking
                for child in branch.children:
                    arriving[child] |= taking
        for v in formula.variables:
            true[v] |= coins.value(formula.weights.get(v, 1), formula.weights.get(-v, 1)) & ~true[-v]
            true[-v] = all_draws ^ true[v]
        return true
