"""Write the clauses of a fault tree or a feature model (spec sections 6.2 and 6.3)."""

from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

from ..description import (
    Bounds,
    Claim,
    Connective,
    FaultTree,
    FeatureModel,
    Formula,
    Group,
    Term,
)
from .circuit import Circuit, SharingCircuit, negated

MOST_PAIRWISE = 256  # a larger group says "at most one" with a counter


class Encoding(NamedTuple):
    circuit: Circuit
    listed: range  # the variables of the basic events, sequences or features
    probabilities: dict[int, Fraction]
    constraint_clauses: list[range]


def tree_circuit(tree: FaultTree) -> Circuit:
    """Return the clauses which say that the top event occurs."""
    events = [*tree.basic_events, *tree.house_events]
    if tree.event_tree:  # Plant models repeat whole subtrees.
        circuit: Circuit = SharingCircuit([*events, *tree.sequences])
    else:
        circuit = Circuit([*events, *tree.gates])
    variables = circuit.variables
    for name, gate in tree.gates.items():
        formula = gate.formula
        if isinstance(formula, str):
            formula = Formula(Connective.AND, [formula])
        inputs = [circuit.literal(operand) for operand in formula.operands]
        if name in variables:
            circuit.define(variables[name], formula, inputs)
        else:
            variables[name] = circuit.variable_for(formula, inputs)
    circuit.add(variables[tree.top])
    return circuit


def encode_tree(tree: FaultTree) -> Encoding:
    circuit = tree_circuit(tree)
    variables = circuit.variables
    probabilities = {}
    for event in tree.basic_events.values():
        probabilities[variables[event.name]] = event.probability
    for house in tree.house_events.values():
        probabilities[variables[house.name]] = Fraction(house.state)
    listed = range(1, len(tree.basic_events) + 1)
    if tree.sequences:
        listed = range(variables[tree.sequences[0]], variables[tree.sequences[-1]] + 1)
    return Encoding(circuit, listed, probabilities, constraint_clauses=[])


def encode_features(model: FeatureModel) -> Encoding:
    circuit = Circuit(model.features)
    circuit.add(circuit.variables[model.root])
    for feature in model.features.values():
        for group in feature.groups:
            add_group(circuit, circuit.variables[feature.name], group)
    constraint_clauses = []
    for constraint in model.constraints:
        start = len(circuit.clauses)
        add_constraint(circuit, constraint.formula)
        constraint_clauses.append(range(start, len(circuit.clauses)))
    listed = range(1, len(model.features) + 1)
    return Encoding(circuit, listed, {}, constraint_clauses)


def add_group(circuit: Circuit, parent: int, group: Group) -> None:
    """Add the clauses for a group of child features under the variable `parent`.

    Each member implies the parent, and the parent implies that the number of selected
    members is within the group's bounds.
    """
    members = [circuit.variables[name] for name in group.members]
    for member in members:
        circuit.add(-member, parent)
    if group.bounds.low == len(members):
        for member in members:
            circuit.add(-parent, member)
    elif group.bounds.low == 1:
        circuit.add(-parent, *members)
    if is_pairwise(group):
        circuit.clauses += combinations(negated(members), 2)
    for literal in circuit.within(left_to_count(group), members):
        circuit.add(-parent, literal)


def is_pairwise(group: Group) -> bool:
    """Return whether "at most one member" is encoded by a clause for each pair."""
    return group.bounds.high == 1 and len(group.members) <= MOST_PAIRWISE


def left_to_count(group: Group) -> Bounds:
    """Return the bounds on a feature group's selected members that need a counter.

    A bound that simple clauses already enforce is replaced by a trivial one.
    """
    size = len(group.members)
    low = 0 if group.bounds.low in (1, size) else group.bounds.low
    high = size if is_pairwise(group) else group.bounds.high
    return Bounds(low, high)


def add_constraint(circuit: Circuit, formula: Term) -> None:
    """Add clauses that force the formula to be true.

    A conjunct that is already a clause is added as it is, with no helper variable.
    """
    for needed in conjuncts(Claim(formula, True)):
        # A claim holds unless all the conjuncts of its opposite do.
        clause = []
        for term, value in conjuncts(Claim(needed.term, not needed.value)):
            literal = circuit.literal(term)
            clause.append(-literal if value else literal)
        circuit.add(*clause)


def conjuncts(whole: Claim) -> list[Claim]:
    """Split a claim that a term is true, or false, into its smallest conjuncts.

    Each is such a claim too, and together they are equivalent to the whole.
    """
    found = []
    waiting = [whole]
    while waiting:
        claim = waiting.pop()
        if isinstance(claim.term, str):  # the usual case, for which `match` is slow
            found.append(claim)
            continue
        parts: list[Claim]
        match claim:
            case Claim(Formula(Connective.NOT, [operand]), value):
                parts = [Claim(operand, not value)]
            case Claim(Formula(Connective.AND, operands), True):
                parts = [Claim(operand, True) for operand in operands]
            case Claim(Formula(Connective.OR, operands), False):
                parts = [Claim(operand, False) for operand in operands]
            case Claim(Formula(Connective.IMPLY, [premise, conclusion]), False):
                parts = [Claim(premise, True), Claim(conclusion, False)]
            case _:
                found.append(claim)
                parts = []
        waiting += reversed(parts)
    return found
