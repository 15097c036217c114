"""A fault tree's basic events and house events, with any changes that the question makes."""

from decimal import Decimal
from typing import NamedTuple

from countcert_translator.description import BasicEvent, FaultTree

from ...display.numbers import TABLE_DIGITS, Ratio, for_people, for_programs
from ..asked import Asked
from ..counting.checking import Row, Verdict
from ..request import Json
from .importance import Importance, importance


class Event(NamedTuple):
    name: str
    label: str | None
    probability: Decimal  # from `--weight`, if the question gives one
    mark: str  # a few words on where the probability is from, if that matters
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


def ranked_events(
    tree: FaultTree, variables: dict[str, int], asked: Asked, verdict: Verdict
) -> dict[str, Event]:
    """Return the basic events with their importance measures, from the most critical to the least."""
    events = []
    for name, event in tree.basic_events.items():
        probability = Ratio.of(asked.chances.get(name, event.probability))
        mark = "what if" if name in asked.chances else mark_of(event)
        row = None if verdict.rows is None else verdict.rows[variables[name]]
        measures = Importance()
        if row and verdict.is_exact:
            measures = importance(verdict.lower, probability, row.exact_share)
        events.append(Event(name, event.label, probability.rounded(), mark, measures, row))
    return {event.name: event for event in sorted(events, key=criticality_of, reverse=True)}


def mark_of(event: BasicEvent) -> str:
    """Return a caveat on a basic event's probability, such as "point estimate", or "" if there is none."""
    if event.is_at_one_instant:
        return "at one instant"
    return "point estimate" if event.is_mean else ""


def criticality_of(event: Event) -> Decimal:
    """Return an event's criticality, or minus infinity if it has none."""
    criticality = event.importance.criticality
    return Decimal("-Infinity") if criticality is None else criticality


def houses_of(tree: FaultTree, asked: Asked) -> dict[str, House]:
    """Return the house events, each with its value in words."""
    houses = {}
    for name, house in tree.house_events.items():
        state = "true" if house.state else "false"
        if name in asked.chances:
            state = f"true with probability {for_people(asked.chances[name], TABLE_DIGITS)}, by the question"
        houses[name] = House(name, house.label, state)
    return houses
