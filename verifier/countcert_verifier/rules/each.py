"""Compute the count with each listed variable true, from a graph (spec section 19)."""

from collections import Counter
from collections.abc import Mapping
from fractions import Fraction
from types import MappingProxyType
from typing import NamedTuple

from ..kernel import Bounds, Json, NotVerified, require
from ..kernel.problem import Problem
from .graph import Audited
from .questions import Names, asked_for

MAX_TABLE_BITS = 2**34


class Table(NamedTuple):
    """The answer to `--each`: the count with each of some variables true."""

    total: Fraction  # the whole count
    counts: Mapping[int, Fraction]  # the count with each asked variable true
    names: Names
    weighted: bool


def read_variables(problem: Problem, parts: list[str]) -> Names:
    """Return the variables that `--each` lists, each with its name.

    Refuse a variable that is not counted, and a problem with a negative weight.
    """
    asked = asked_for(problem, parts)
    for v in asked:
        # [each-counted]
        require(v in problem.projection, "usage", f"`each`: {v} is not counted")
    message = "with a negative weight there are no shares: use `assume`"
    require(not problem.weights.has_negative, "usage", message)  # [each-negative]
    return asked


def table(problem: Problem, audited: Bounds, document: Json, asked: Names) -> Table:
    """Return, for each asked variable, the count of the models in which it is true.

    `audited` is the result of the certificate's audit. Refuse a certificate that is not
    an exact decision graph, or whose reduction or definitions took an asked variable
    out of the graph.
    """
    message = "this certificate cannot answer `each`: prove again, with `each`"
    if not isinstance(audited, Audited):  # [each-kind]
        raise NotVerified("each", message)
    formula, total, weights = audited.formula, audited.lower, problem.weights
    # [each-kept]
    lost = formula.taken_out | {formula.labels[v] for v in audited.definitions}
    require(lost.isdisjoint(asked), "each", message)
    scale = formula.scale * weights.multiplier / weights.divisor
    count = total * scale
    if count == 0:  # for instance, if both weights of a counted variable are 0
        zeros = dict.fromkeys(asked, count)
        return Table(count, MappingProxyType(zeros), asked, weights.weighted)

    # [each-limit] The numbers below have at most this many bits.
    size = total.bit_length() + max(count.numerator, count.denominator).bit_length()
    fits = (
        16 * len(asked) + len(audited.nodes) + formula.size
    ) * size <= MAX_TABLE_BITS
    require(fits, "limit", "the table is over its limit: ask about fewer variables")

    weight_with = Counter(weights_by_literal(audited))
    for step in document.get("reduction", []):
        if step["step"] == "units":
            for word in step["literals"].split():
                weight_with[int(word)] = total
    integers = dict(weights.integers)
    counts = {}
    for v in asked:
        lacking = total - weight_with[v] - weight_with[-v]
        plus, minus = integers.get(v, 1), integers.get(-v, 1)
        counts[v] = (weight_with[v] + Fraction(lacking * plus, plus + minus)) * scale
    return Table(count, MappingProxyType(counts), asked, weights.weighted)


def weights_by_literal(audited: Audited) -> dict[int, int]:
    """Return each literal's weight of models whose path in the graph sets it true.

    This is with(x) of section 19, by the file's numbers. The graph is walked from the
    root down, so that parents come before their children. By the Proof in that section,
    the flow through a node or a branch is the weight of the counted models whose path
    takes it. That is its own weight, times the *outside* weight of the rest of those
    paths. Each division is exact, since a child's weight is a factor of its branch's.
    """
    tallies = audited.weighing.tallies
    outside = [0] * len(tallies)
    outside[-1] = audited.lower // tallies[-1].weight
    weight_with = Counter[int]()
    for node in reversed(audited.nodes):
        outside_weight = outside.pop()
        variables, weights = audited.weighing.of_branches(node)
        for branch, weight in zip(node, weights, strict=True):
            # Only a node with no variable can be on a path twice, which would inflate
            # its flow. No literal is in such a node or below it, so it is passed over.
            if weight == 0 or not variables:
                continue
            flow = outside_weight * weight
            for literal in branch.decision + branch.implied:
                weight_with[literal] += flow
            for child in branch.children:
                outside[child] += outside_weight * (weight // tallies[child].weight)
    return {int(word): weight_with[x] for word, x in audited.formula.names.items()}
