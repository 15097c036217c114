"""Refuse a model that would need too many clauses, before encoding (spec section 8)."""

from collections.abc import Iterator
from math import comb

from ..description import Bounds, Description, FaultTree, Formula, Term, terms_in
from ..errors import Place, require
from ..limits import MAX_CLAUSES
from .circuit import levels_for
from .models import is_pairwise, left_to_count


def require_room(description: Description) -> None:
    """Raise ModelError if the model may need more than MAX_CLAUSES clauses."""
    cause = f"this takes the model over the limit of {MAX_CLAUSES} clauses"
    total = 1  # for the top, or the root
    for place, clauses in estimates(description):
        total += clauses
        require(total <= MAX_CLAUSES, place, cause)


def estimates(description: Description) -> Iterator[tuple[Place, int]]:
    """Yield each gate's, group's or constraint's place, and a bound on its clauses."""
    if isinstance(description, FaultTree):
        for gate in description.gates.values():
            yield gate.place, for_term(gate.formula)
        return
    for feature in description.features.values():
        for group in feature.groups:
            size = len(group.members)
            pairs = comb(size, 2) if is_pairwise(group) else 0
            counter = for_counter(left_to_count(group), size)
            yield feature.place, 2 * size + 2 + pairs + counter
    for constraint in description.constraints:
        yield constraint.place, for_term(constraint.formula)


def for_term(term: Term) -> int:
    """Return an upper bound on the number of clauses that encode the term."""
    clauses = 2
    for inner in terms_in(term):
        if isinstance(inner, Formula):
            size = len(inner.operands)
            clauses += 4 * size + 1
            if inner.bounds is not None:
                clauses += for_counter(inner.bounds, size)
    return clauses


def for_counter(bounds: Bounds, size: int) -> int:
    """Return an upper bound on the clauses that count `size` inputs for `bounds`."""
    levels = levels_for(bounds, size)
    if not levels:
        return 0
    cells_an_input = min(max(levels), size - min(levels) + 1)
    return 6 * size * cells_an_input
