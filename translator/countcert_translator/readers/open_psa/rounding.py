"""Keep the digits of 1 - p where rounding p would spoil the result (spec section 5.5).

A probability is rounded to 20 digits, which can leave its complement with none. Stored
certificates depend on the rounded weights, so a weight gets more digits only if the top
event depends on it, and its error is not shown to be negligible.
"""

from fractions import Fraction
from typing import NamedTuple

from ...description import Claim, Connective, FaultTree, Formula
from ...errors import require
from ...walk import post_order
from .numbers import FINAL_DIGITS, rounded
from .values import Value

TOLERANCE = Fraction(5, 10**10)  # the relative error that is negligible
UNDERFLOW = Fraction(1, 2**1442)  # just above e^-1000, below which `exp` gives 0
IMPOSSIBLE = 2000  # the cost of a claim for which no likely case is known


class Condition(NamedTuple):
    """A claim holds if at least `needed` of these claims hold."""

    needed: int
    claims: list[Claim]


def keep_small_weights(tree: FaultTree, values: dict[str, Value]) -> None:
    """Give more digits to each probability whose rounding could spoil the result.

    Raises ModelError if such a probability is too near 0 or 1 to be worked out.
    """
    errors = {}
    for name, event in tree.basic_events.items():
        exact = values[name].number
        error = abs(exact - event.probability)
        if values[name].underflows and exact in (0, 1):
            error = UNDERFLOW
        claim = Claim(name, value=exact < Fraction(1, 2))  # the less likely one
        if exact <= 1 and error > TOLERANCE * min(exact, 1 - exact):
            errors[claim] = error
            tree.basic_events[name] = event._replace(is_nearly_certain=not claim.value)
    if not errors:
        return

    costs = costs_in(tree)
    top_cost = costs[Claim(tree.top, True)]
    is_unbounded = top_cost == IMPOSSIBLE or tree.event_tree  # Each sequence counts.
    least_probability = 0 if is_unbounded else Fraction(1, 2**top_cost)
    for claim, error in errors.items():
        if claim in costs and error > TOLERANCE * least_probability:
            event = tree.basic_events[str(claim.term)]
            exact = values[event.name].number
            cause = f"the probability of '{event.name}' is within e^-1000 of {exact}"
            cause += ", which is too close to work out, and the top event depends on it"
            require(0 < exact < 1, event.place, cause)
            probability = 1 - Fraction(rounded(1 - exact, FINAL_DIGITS))
            event = event._replace(probability=probability, is_nearly_certain=False)
            tree.basic_events[event.name] = event


def costs_in(tree: FaultTree) -> dict[Claim, int]:
    """Return a cost for each term and truth value that can help cause the top event.

    A cost c means that the term has that value with a probability of at least 2^-c,
    unless c is IMPOSSIBLE, which gives no bound. The cost is that of one case in which
    it has the value. Where both values of an event can help, only the likelier one is
    used, so no case contradicts itself.
    """
    chances = {name: event.probability for name, event in tree.basic_events.items()}
    chances |= {name: Fraction(e.state) for name, e in tree.house_events.items()}
    top = Claim(tree.top, True)
    claims = post_order([top], lambda claim: condition_for(claim, tree).claims)
    costs = dict.fromkeys(claims, IMPOSSIBLE)
    for claim in claims:
        term, value = claim
        if isinstance(term, str) and term in chances:
            chance = chances[term] if value else 1 - chances[term]
            is_usable = Claim(term, not value) not in costs or chance > Fraction(1, 2)
            if chance and is_usable:
                costs[claim] = min(int(1 / chance).bit_length(), IMPOSSIBLE)
        else:
            needed, parts = condition_for(claim, tree)
            if needed <= len(parts):
                cheapest = sorted(costs[part] for part in parts)[: max(needed, 0)]
                costs[claim] = min(sum(cheapest), IMPOSSIBLE)
    return costs


def condition_for(claim: Claim, tree: FaultTree) -> Condition:
    """Return a condition on a term's operands that gives the term the claimed value.

    The condition is that at least so many of some claims about the operands hold. It
    can never be met for a basic or house event, or a connective such as XOR.
    """
    term, value = claim
    if isinstance(term, str):
        gate = tree.gates.get(term)
        return Condition(1, [Claim(gate.formula, value)] if gate else [])
    threshold = as_threshold(term)
    if threshold is None:  # both values of an operand can help, and no case is sought
        both = [Claim(o, truth) for o in term.operands for truth in (True, False)]
        return Condition(len(both) + 1, both)
    if value:
        return threshold
    opposites = [Claim(operand, not truth) for operand, truth in threshold.claims]
    return Condition(len(opposites) - threshold.needed + 1, opposites)


def as_threshold(formula: Formula) -> Condition | None:
    """Restate a formula as "at least k of these operands have the given values".

    Return None for a connective, such as XOR, that has no such form.
    """
    true = [Claim(operand, True) for operand in formula.operands]
    false = [Claim(operand, False) for operand in formula.operands]
    if formula.bounds and formula.bounds.high >= len(true):
        return Condition(formula.bounds.low, true)
    return {
        Connective.AND: Condition(len(true), true),
        Connective.OR: Condition(1, true),
        Connective.NOT: Condition(1, false),
        Connective.NAND: Condition(1, false),
        Connective.NOR: Condition(len(false), false),
        Connective.IMPLY: Condition(1, false[:1] + true[1:]),
    }.get(formula.connective)
