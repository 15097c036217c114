"""The count with each of some variables true, from one graph (spec section 19)."""

from collections import defaultdict
from collections.abc import Collection
from fractions import Fraction
from typing import Any

from ..kernel.certificate import Json
from ..kernel.errors import require
from ..kernel.loader import Rules
from ..kernel.problem import Problem

MAX_BITS = 2**34


def asked_for(
    problem: Problem, parts: list[str], rules: Rules
) -> dict[int, str | None]:
    """The variables in rising order, each with its name."""
    questions = rules.load("questions")
    asked = problem.projection
    if set(parts) != {"all"}:
        asked = questions.variables_of(problem.file, parts, is_list=True)
    for v in asked:  # [each-counted]
        require(v in problem.projection, "usage", f"`each`: {v} is not counted")
    # [each-negative]
    message = "with a negative weight there are no shares: use `assume`"
    require(not problem.weights.has_negative, "usage", message)
    names = questions.name_of_each(problem.file)
    return {v: names.get(v) for v in sorted(asked)}


def shares(
    problem: Problem, audited: Any, document: Json, asked: Collection[int]
) -> tuple[Fraction, dict[int, Fraction]]:
    """The count, and the part of it in which each asked variable is true.

    `audited` is what the certificate's audit has returned.
    """
    way_out = "this certificate cannot answer `each`: prove again, with `each`"
    require(document["algorithm"] == "exact", "each", way_out)  # [each-kind]
    formula, total, weights = audited.formula, audited.lower, problem.weights
    # [each-kept]
    lost = formula.taken_out | {formula.labels[v] for v in audited.definitions}
    require(lost.isdisjoint(asked), "each", way_out)
    count = total * formula.scale * weights.multiplier / weights.divisor
    if count == 0:  # as it is if both weights of a counted variable are 0
        return count, dict.fromkeys(asked, count)

    # [each-limit] The numbers below are no longer than these two together.
    size = total.bit_length() + max(count.numerator, count.denominator).bit_length()
    fits = (16 * len(asked) + len(audited.nodes) + formula.size) * size <= MAX_BITS
    require(fits, "limit", "the table is over its limit: ask about fewer variables")

    having = with_literals(audited)
    for step in document.get("reduction", []):
        if step["step"] == "units":
            having |= dict.fromkeys(map(int, step["literals"].split()), total)
    found = {}
    for v in asked:
        lacking = total - having.get(v, 0) - having.get(-v, 0)
        plus, minus = weights.whole.get(v, 1), weights.whole.get(-v, 1)
        part = having.get(v, 0) + Fraction(lacking * plus, plus + minus)
        found[v] = part / total
    return count, found


def with_literals(audited: Any) -> dict[int, int]:
    """with(x), by the file's numbers. From the root down: parents before children."""
    flow = {len(audited.nodes) - 1: audited.lower}
    having: dict[int, int] = defaultdict(int)
    for number in reversed(range(len(audited.nodes))):
        # Only a node with no variable can have more, by coming up twice on a path.
        arriving = min(flow.pop(number, 0), audited.lower)
        if arriving == 0:  # as it is if the node weighs 0
            continue
        weights = audited.by_branch[number]
        outside = arriving // sum(weights)  # nothing is left over
        for branch, weight in zip(audited.nodes[number], weights, strict=True):
            through = outside * weight
            for literal in branch.decision + branch.implied:
                having[literal] += through
            for child in branch.children:
                flow[child] = flow.get(child, 0) + through
    return {int(word): having[x] for word, x in audited.formula.names.items()}
