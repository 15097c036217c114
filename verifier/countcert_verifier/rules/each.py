"""The count with each of some variables true, from one graph (spec section 19)."""

from collections import Counter
from fractions import Fraction

from ..kernel.certificate import Json
from ..kernel.dimacs import Dimacs
from ..kernel.errors import require
from ..kernel.formula import Formula
from ..kernel.loader import Rules
from ..kernel.problem import Problem


def asked_for(
    file: Dimacs, problem: Problem, parts: list[str], rules: Rules
) -> dict[int, str | None]:
    """The variables in rising order, each with its name."""
    questions = rules.load("questions")
    asked = problem.projection
    if parts != ["all"]:
        asked = questions.variables_of(file, parts, is_list=True)
    for v in asked:  # [each-counted]
        require(v in problem.projection, "usage", f"`each`: {v} is not counted")
    # [each-negative]
    message = "with a negative weight there are no shares: use `assume`"
    require(not problem.weights.has_negative, "usage", message)
    names = questions.name_of_each(file)
    return {v: names.get(v) for v in sorted(asked)}


def shares(
    problem: Problem, formula: Formula, document: Json, asked: list[int], rules: Rules
) -> tuple[Fraction, list[Fraction]]:
    """The count, and the part of it in which each asked variable is true.

    The certificate has passed its audit, and `formula` is what its reduction leaves.
    """
    way_out = "this certificate cannot answer `each`: prove again, with `each`"
    require(document["algorithm"] == "exact", "each", way_out)  # [each-kind]
    graph = rules.load("graph")
    definitions = graph.definitions_in(formula, document["witness"], rules)
    # [each-kept]
    lost = formula.taken_out | {formula.labels[v] for v in definitions}
    require(lost.isdisjoint(asked), "each", way_out)

    nodes = graph.read_nodes(formula, document["witness"]["nodes"], definitions)
    branch_weights: list[list[int]] = []
    total = graph.weigh(formula, nodes, branch_weights)
    if total == 0:
        return Fraction(0), [Fraction(0)] * len(asked)

    # From the root down, so that a node comes after its parents.
    flow = Counter({len(nodes) - 1: total})
    with_literal = Counter[int]()
    for number in reversed(range(len(nodes))):
        if flow[number] == 0:  # as it is wherever the node weighs 0
            continue
        outside = flow[number] // sum(branch_weights[number])  # nothing is left over
        for branch, weight in zip(nodes[number], branch_weights[number], strict=True):
            through = outside * weight
            for literal in branch.decision + branch.implied:
                with_literal[literal] += through
            for child in branch.children:
                flow[child] += through

    # From here on, literals have the file's numbers.
    having = Counter({int(word): with_literal[x] for word, x in formula.names.items()})
    for step in document.get("reduction", []):
        if step["step"] == "units":
            having.update(dict.fromkeys(map(int, step["literals"].split()), total))
    weights = problem.weights
    found = []
    for v in asked:
        lacking = total - having[v] - having[-v]
        plus, minus = weights.whole.get(v, 1), weights.whole.get(-v, 1)
        # If both weigh 0, then so does the count.
        found.append((having[v] + Fraction(lacking * plus, plus + minus or 1)) / total)
    return total * formula.scale * weights.multiplier / weights.divisor, found
