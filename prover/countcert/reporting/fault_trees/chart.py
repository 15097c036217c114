"""The bar chart of the most critical events."""

from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from .events import Event

MOST_BARS = 10


class Bar(NamedTuple):
    event: Event
    start: float  # in percent of the chart's width
    width: float


def bars_of(ranked: Iterable[Event]) -> list[Bar]:
    """Lay out a horizontal bar chart of criticality, with one bar for each of the first MOST_BARS events.

    All bars start at 0, and the axis just spans their values. Positions are in percent of the chart's width.
    In a tree with NOT, a criticality may be negative, and its bar then goes to the left.
    """
    values = [(event, event.importance.criticality) for event in ranked]
    shown = [(event, value) for event, value in values if value is not None][:MOST_BARS]
    ends = [Decimal(0), *(value for _, value in shown)]
    left, span = min(ends), max(ends) - min(ends)
    if not span:
        return []
    return [
        Bar(event, start=percent_of(min(value, Decimal(0)) - left, span), width=percent_of(abs(value), span))
        for event, value in shown
    ]


def percent_of(part: Decimal, whole: Decimal) -> float:
    return round(float(100 * part / whole), 2)
