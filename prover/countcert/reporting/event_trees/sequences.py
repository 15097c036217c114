"""An event tree's sequences and its initiating event, with the figures that follow from the verifier's."""

from collections import Counter
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from countcert_translator.description import EventTree, Expression, FaultTree

from ...display.numbers import ONE, Ratio, for_programs, value_or_bounds
from ..counting.checking import Row
from ..request import Json

UNITS = {"years-1": "per year", "hours-1": "per hour"}


class Sequence(NamedTuple):
    """One sequence. Its figures are None if there is no exact table."""

    name: str
    label: str | None
    paths: int  # the number of paths that end in it
    row: Row | None
    probability: Decimal | None
    frequency: Decimal | None  # also None if the initiating event has none
    share: Decimal | None  # of the total; also None if that is 0

    def as_json(self) -> Json:
        return {
            "name": self.name,
            "label": self.label,
            "probability": for_programs(self.probability),
            "frequency": for_programs(self.frequency),
            "count": self.row.count if self.row else None,
            "share": self.row.share if self.row else None,
        }


def ranked_sequences(tree: FaultTree, event_tree: EventTree, rows: dict[str, Row]) -> dict[str, Sequence]:
    """Return an event tree's sequences with their figures, by name, with the likeliest first.

    `rows` has each sequence's verified probability, and is empty if those are not known.
    """
    paths = Counter(path.sequence for path in event_tree.paths)
    sequences = []
    for name in event_tree.sequences:
        probability = frequency = share = None
        if row := rows.get(name):
            exact = Ratio.read(row.count)
            probability = exact.rounded()
            share = row.exact_share.rounded() if row.exact_share else None
            if event_tree.frequency:
                frequency = exact.times(Ratio.of(event_tree.frequency.number)).rounded()
        sequences.append(
            Sequence(name, tree.gates[name].label, paths[name], row, probability, frequency, share)
        )
    sequences.sort(key=lambda sequence: sequence.probability or 0, reverse=True)
    return {sequence.name: sequence for sequence in sequences}


def sum_of(rows: Iterable[Row]) -> Fraction:
    """Return the exact sum of the weighted counts in these rows of the verifier's output."""
    return sum((Ratio.read(row.count).as_fraction() for row in rows), Fraction(0))


def given_the_initiator(event_tree: EventTree) -> str:
    """Return the clause "once the initiating event has occurred", with the event's name if it has one."""
    name = f" “{event_tree.initiating_event}”" if event_tree.initiating_event else ""
    return f"once the initiating event{name} has occurred"


def frequency_in_words(initial: Expression, lower: Ratio, upper: Ratio) -> str:
    """Return the initiating event's frequency times a probability that has these bounds, with its unit."""
    least, most = lower.times(Ratio.of(initial.number)), upper.times(Ratio.of(initial.number))
    amount = value_or_bounds(least, most)
    return f"{amount} {UNITS.get(initial.unit, initial.unit)}" if initial.unit else amount


def on_frequency(event_tree: EventTree, lower: Ratio, upper: Ratio, has_threshold: bool) -> str:
    """Return sentences that give an outcome's frequency, from the bounds on its probability.

    Return "" if the initiating event has no frequency.
    """
    initial = event_tree.frequency
    if initial is None:
        return ""
    text = (
        f"The initiating event has a frequency of {frequency_in_words(initial, ONE, ONE)}, "
        f"so this outcome has a frequency of {frequency_in_words(initial, lower, upper)}."
    )
    if not initial.unit:
        text += " The model states no unit."
    if has_threshold:
        text += " The threshold applies to the probability, and not to the frequency."
    return text
