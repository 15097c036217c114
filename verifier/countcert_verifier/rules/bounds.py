"""A graph below and a graph above (spec section 17). Each has one check of `graph`."""

from ..kernel import Bounds, Formula, Json
from . import graph


def audit(formula: Formula, witness: Json, definitions: graph.Definitions) -> Bounds:
    below = graph.read_nodes(formula, witness["below"], definitions)
    above = graph.read_nodes(formula, witness["above"], definitions)
    lower = graph.Weighing(formula, below).total
    upper = graph.Weighing(formula, above).total
    graph.require_models(formula, below, definitions)  # [bounds-below]
    graph.require_implied(formula, above)  # [bounds-above]
    return Bounds(lower, upper)
