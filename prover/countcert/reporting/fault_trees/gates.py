"""A fault tree's gates, in words and as an outline."""

from collections.abc import Sequence

from countcert_translator.description import Connective, FaultTree, Formula, Term, terms_in

from ...display.numbers import short
from ..outline import Entry, Outline, Outliner
from .events import Event, House

RULES = {
    Connective.AND: "AND: all of",
    Connective.OR: "OR: any of",
    Connective.NOT: "NOT",
    Connective.NAND: "NAND: not all of",
    Connective.NOR: "NOR: none of",
    Connective.XOR: "XOR: an odd number of",
    Connective.IFF: "IFF: all but an even number of",
    Connective.IMPLY: "IMPLY: the second, or not the first, of",
}


def outline_of(tree: FaultTree, events: dict[str, Event], houses: dict[str, House]) -> Outline:
    """Return a fault tree as nested lines for the report's page, from its top event down."""

    def inputs_of(term: Term) -> Sequence[Term]:
        if isinstance(term, Formula):
            return term.operands
        if term not in tree.gates:
            return []
        formula = tree.gates[term].formula
        return [formula] if isinstance(formula, str) else formula.operands

    def entry_of(term: Term) -> Entry:
        if isinstance(term, Formula):
            return Entry(rule=rule_of(term))
        if event := events.get(term):
            return Entry(term, event.label, figure=short(event.probability))
        if house := houses.get(term):
            return Entry(term, house.label, role=f"a house event, which is {house.state}")
        gate = tree.gates[term]
        role = f"in the common-cause group {gate.member_of}" if gate.member_of else ""
        return Entry(term, gate.label, role, rule_of(gate.formula))

    return Outliner(entry_of, inputs_of).outline(tree.top)


def rule_of(formula: Term) -> str:
    """Return the words that say how a gate combines its inputs, such as "at least 2 of"."""
    if isinstance(formula, str):
        return "the same as"
    if formula.bounds:
        low, high = formula.bounds
        if high >= len(formula.operands):
            return f"at least {low} of"
        return f"exactly {low} of" if low == high else f"from {low} to {high} of"
    if not formula.operands:
        return "always" if formula.connective is Connective.AND else "never"
    return RULES[formula.connective]


def is_coherent(tree: FaultTree) -> bool:
    """Return whether every gate is monotone, so that no further event can make a true gate false."""
    terms = (term for gate in tree.gates.values() for term in terms_in(gate.formula))
    return all(is_monotone(term) for term in terms if isinstance(term, Formula))


def is_monotone(formula: Formula) -> bool:
    if formula.bounds is not None:
        return formula.bounds.high >= len(formula.operands)
    return formula.connective in (Connective.AND, Connective.OR)
