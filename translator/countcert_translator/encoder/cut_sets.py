"""Check a list of cut sets, and encode the search for one more (spec section 10).

Every listed set is a cut set within the limits, and none contains another. If no cut
set within the limits avoids them all, they are exactly the minimal ones.
"""

from fractions import Fraction
from typing import NamedTuple

from ..description import CutSetList, FaultTree, Note
from ..errors import listed, require, unknown
from .dimacs import numeral
from .evaluation import ALWAYS, NEVER, top_mask
from .models import Encoding, tree_circuit
from .totalizer import over_budget


class Limit(NamedTuple):
    """A set is within this limit if its events cost no more than the budget."""

    costs: dict[str, int]
    budget: int

    def admits(self, events: list[str]) -> bool:
        return sum(self.costs[name] for name in events) <= self.budget


def encode_cut_sets(tree: FaultTree, claim: CutSetList) -> Encoding:
    """Return clauses that are unsatisfiable just if no minimal cut set is missing.

    Only sets within the list's limits on order or probability count. Raises ModelError
    if a listed set is wrong.
    """
    require_known_names(tree, claim)
    houses = house_states(tree, claim)
    limits = limits_of(tree, claim)
    require_sound(tree, claim, houses, limits)

    circuit = tree_circuit(tree)
    variables = circuit.variables
    for name, state in houses.items():
        circuit.add(variables[name] if state else -variables[name])
    for events in claim.sets:
        circuit.add(*sorted((-variables[name] for name in events), reverse=True))
    if not any(limit.admits(list(tree.basic_events)) for limit in limits):
        exceeded = []
        for limit in limits:
            costs = {variables[name]: cost for name, cost in limit.costs.items()}
            exceeded.append(over_budget(circuit, costs, limit.budget, claim.place))
        circuit.add(*(-over for over in exceeded))
    return Encoding(circuit, listed=range(0), probabilities={}, constraint_clauses=[])


def require_known_names(tree: FaultTree, claim: CutSetList) -> None:
    for name in claim.what_if:
        if name not in tree.basic_events and name not in tree.house_events:
            known = [*tree.basic_events, *tree.house_events]
            raise unknown(claim.place, "basic or house event", name, known)
    for number, events in enumerate(claim.sets, 1):
        for name in events:
            cause = (
                f"set {number} has '{name}', which is not a basic event under "
                f"'{tree.top}': is the list for another tree?"
            )
            require(name in tree.basic_events, claim.place, cause)


def house_states(tree: FaultTree, claim: CutSetList) -> dict[str, bool]:
    """Return each house event's value, which the list's `what_if` may override."""
    states = {}
    for name, house in tree.house_events.items():
        state = claim.what_if.get(name, house.state)
        require(
            state in (0, 1), claim.place, f"the house event '{name}' must be 0 or 1"
        )
        states[name] = state == 1
    return states


def limits_of(tree: FaultTree, claim: CutSetList) -> list[Limit]:
    """Return the limits on which cut sets the list claims to include.

    The first is on a set's number of events. If the list has a cut-off, a second is on
    a set's probability.
    """
    by_order = Limit(dict.fromkeys(tree.basic_events, 1), claim.max_order)
    if claim.cut_off is None:
        return [by_order]
    budget = cost_of(claim.cut_off)
    costs = {}
    for name, event in tree.basic_events.items():
        probability = claim.what_if.get(name, event.probability)
        costs[name] = cost_of(probability) if probability else budget + 1
    return [by_order, Limit(costs, budget)]


def cost_of(probability: Fraction) -> int:
    """Return the floor of -log2(probability), exactly. The probability is above 0."""
    return (probability.denominator // probability.numerator).bit_length() - 1


def require_sound(
    tree: FaultTree, claim: CutSetList, houses: dict[str, bool], limits: list[Limit]
) -> None:
    """Raise ModelError unless each listed set of events causes the top event.

    Each must also be within at least one of `limits`, and be a subset of no other
    listed set.
    """
    masks = dict.fromkeys(tree.basic_events, NEVER)  # Bit i stands for set i.
    for index, events in enumerate(claim.sets):
        for name in events:
            masks[name] |= 1 << index
    masks |= {name: ALWAYS if state else NEVER for name, state in houses.items()}
    causes_top = top_mask(tree, masks)

    for index, events in enumerate(claim.sets):
        this = f"set {index + 1} ({listed(events) or 'no event'})"
        cause = f"{this} does not cause '{tree.top}': is the list for another tree?"
        require(causes_top >> index & 1, claim.place, cause)
        is_within = any(limit.admits(events) for limit in limits)
        require(is_within, claim.place, f"{this} is outside the list's own limits")
        containing = (1 << len(claim.sets)) - 1 - (1 << index)  # all the other sets
        for name in events:
            containing &= masks[name]
        cause = f"set {containing.bit_length()} repeats or contains {this}"
        require(not containing, claim.place, cause)


def note_on(claim: CutSetList) -> Note:
    """Return the note that a count of 0 shows the list of cut sets to be complete."""
    text = "if the count is 0, the list has every minimal cut set of order up to "
    text += str(claim.max_order)
    if claim.cut_off is not None:
        text += f", and each with a probability of {numeral(claim.cut_off)} or more"
    changes = [f"'{name}' at {numeral(value)}" for name, value in claim.what_if.items()]
    if changes:
        text += f", with the probability of {' and '.join(changes)}"
    return Note(text)
