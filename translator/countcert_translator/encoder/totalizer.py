"""Encode the test that a total cost is over a budget (spec section 10.3)."""

from itertools import product

from ..errors import Place, require
from ..limits import MAX_CLAUSES
from .circuit import Circuit

# For each sum within the budget, a literal that has to hold if some of a group's true
# variables have exactly that total cost.
Sums = dict[int, int]


def over_budget(
    circuit: Circuit, costs: dict[int, int], budget: int, place: Place
) -> int:
    """Return a new variable that is forced true if the total cost is over `budget`.

    The total is the sum of `costs` over the true variables. Within the budget, the new
    variable may be false. Variables of equal cost are merged first, since they have few
    different sums.
    """
    over = circuit.helper()
    groups: list[Sums] = []
    for variable in sorted(costs, key=costs.__getitem__):
        if costs[variable] > budget:
            circuit.add(-variable, over)
        elif costs[variable] > 0:
            groups.append({costs[variable]: variable})
    too_many = f"these limits take the formula over {MAX_CLAUSES} clauses"
    while len(groups) > 1:
        merged = []
        for left, right in zip(groups[::2], groups[1::2], strict=False):
            added = (len(left) + 1) * (len(right) + 1)
            require(len(circuit.clauses) + added <= MAX_CLAUSES, place, too_many)
            merged.append(merge(circuit, left, right, budget, over))
        groups = merged + groups[2 * len(merged) :]
    return over


def merge(circuit: Circuit, left: Sums, right: Sums, budget: int, over: int) -> Sums:
    """Add the clauses that merge two nodes of a totalizer, and return the new node.

    A node has a literal for each sum of costs up to `budget`, which is forced true if
    that sum is reached. A larger sum forces `over` instead.
    """
    totals = {a + b for a, b in product([0, *left], [0, *right])}
    sums = {total: circuit.helper() for total in sorted(totals) if 0 < total <= budget}
    for total, literal in [*left.items(), *right.items()]:
        circuit.add(-literal, sums[total])
    for a, b in product(left, right):
        circuit.add(-left[a], -right[b], sums[a + b] if a + b <= budget else over)
    return sums
