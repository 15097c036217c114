"""What a report finds in a fault tree: its basic events, ranked, and its outline."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from countcert_translator.description import BasicEvent, Connective, FaultTree, Formula, Term

from .checking import Row, Verdict
from .importance import Importance, importance
from .numbers import Ratio, for_programs, short
from .outline import Entry, Outline, Outliner
from .request import Json
from .subject import Asked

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


class Event(NamedTuple):
    name: str
    label: str | None
    probability: Decimal  # the question's, if that gives one
    mark: str  # where the probability is from, if that is worth a word
    is_rounded: bool  # before the calculation
    importance: Importance
    row: Row | None

    def as_json(self) -> Json:
        measures = {key: for_programs(value) for key, value in self.importance._asdict().items()}
        return {
            "name": self.name,
            "label": self.label,
            "probability": for_programs(self.probability),
            **measures,
            "share": self.row.share if self.row else None,
        }


class House(NamedTuple):
    name: str
    label: str | None
    state: str


class TreeFindings(NamedTuple):
    tree: FaultTree
    events: dict[str, Event]  # the most critical first
    houses: dict[str, House]

    @property
    def has_rounded_inputs(self) -> bool:
        return any(event.is_rounded for event in self.events.values())

    def outline(self) -> Outline:
        return Outliner(self.entry_of, self.inputs_of).outline(self.tree.top)

    def formula_of(self, term: Term) -> Term | None:
        """None for an event."""
        if isinstance(term, Formula):
            return term
        return self.tree.gates[term].formula if term in self.tree.gates else None

    def inputs_of(self, term: Term) -> Sequence[Term]:
        formula = self.formula_of(term)
        if formula is None:
            return []
        return [formula] if isinstance(formula, str) else formula.operands

    def entry_of(self, term: Term) -> Entry:
        if isinstance(term, Formula):
            return Entry(rule=rule_of(term))
        if event := self.events.get(term):
            return Entry(term, event.label, figure=short(event.probability))
        if house := self.houses.get(term):
            return Entry(term, house.label, role=f"a house event, which is {house.state}")
        gate = self.tree.gates[term]
        role = f"in the common-cause group {gate.member_of}" if gate.member_of else ""
        return Entry(term, gate.label, role, rule_of(gate.formula))


def study_tree(tree: FaultTree, variables: dict[str, int], asked: Asked, verdict: Verdict) -> TreeFindings:
    events = [
        study_event(event, variables[name], asked, verdict) for name, event in tree.basic_events.items()
    ]
    events.sort(key=by_criticality, reverse=True)
    houses = {}
    for name, house in tree.house_events.items():
        chance = asked.chances.get(variables[name])
        if chance is None:
            state = "true" if house.state else "false"
        else:
            state = f"true with probability {short(Ratio.of(chance).rounded())}, by the question"
        houses[name] = House(name, house.label, state)
    return TreeFindings(tree, {event.name: event for event in events}, houses)


def study_event(event: BasicEvent, variable: int, asked: Asked, verdict: Verdict) -> Event:
    p = Ratio.of(asked.chances.get(variable, event.probability))
    if variable in asked.chances:
        mark, is_rounded = "what if", False
    else:
        mark, is_rounded = "mean" if event.is_mean else "", event.is_rounded
    row = None if verdict.rows is None else verdict.rows[variable]
    measures = Importance()
    if row and verdict.is_exact:
        measures = importance(verdict.lower, p, row.exact_share)
    return Event(event.name, event.label, p.rounded(), mark, is_rounded, measures, row)


def by_criticality(event: Event) -> Decimal:
    """An event that has none comes last."""
    criticality = event.importance.criticality
    return Decimal("-Infinity") if criticality is None else criticality


def rule_of(formula: Term) -> str:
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
