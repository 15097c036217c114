"""Bound the count with two graphs, which each get one check (spec section 17)."""

from ..kernel import Bounds, Formula, Json
from . import graph


def audit(formula: Formula, witness: Json, definitions: graph.Definitions) -> Bounds:
    """Check two decision graphs, and return their counts as a lower and an upper bound.

    The witness's graph `below` must hold only models, and its graph `above` must hold
    every model.
    """
    below = graph.read_nodes(formula, witness["below"], definitions)
    above = graph.read_nodes(formula, witness["above"], definitions)
    lower = graph.Weighing(formula, below).total
    upper = graph.Weighing(formula, above).total
    graph.require_models(formula, below, definitions)  # [bounds-below]
    graph.require_implied(formula, above)  # [bounds-above]
    return Bounds(lower, upper)
