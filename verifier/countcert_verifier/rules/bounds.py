"""A graph below and a graph above (spec section 17). Each has one check of `graph`."""

from ..kernel.certificate import Json
from ..kernel.claim import Bounds
from ..kernel.formula import Formula
from ..kernel.loader import Rules


def audit(formula: Formula, document: Json, rules: Rules) -> Bounds:
    witness = document["witness"]
    graph = rules.load("graph")
    idle = graph.definitions_in(formula, witness, rules)
    below = graph.read_nodes(formula, witness["below"], idle)
    above = graph.read_nodes(formula, witness["above"], idle)
    lower, _ = graph.weigh(formula, below)
    upper, _ = graph.weigh(formula, above)
    graph.require_models(formula, below, idle)  # [bounds-below]
    graph.require_implied(formula, above)  # [bounds-above]
    return Bounds(lower, upper)
