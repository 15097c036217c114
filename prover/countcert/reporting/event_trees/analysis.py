"""What a report says about an event tree: how likely each sequence is, and all of them together."""

from dataclasses import dataclass, fields
from functools import cached_property

from countcert_translator.description import EventTree, FaultTree, Note

from ...display.numbers import ONE, Ratio, approximately, digits_to_tell_apart, for_programs
from ...display.words import as_cell
from ...formula.models import Input
from ...formula.numerals import in_full
from ..analysis import Check, State, Table
from ..counting.count import verified_count
from ..counting.job import Job
from ..fault_trees.analysis import BOUNDS_FACTOR, TREE_WORDS, FaultTreeAnalysis, TreeAnalysis, short_or_dash
from ..fault_trees.events import Event, ranked_events
from ..request import Json, Query, Watcher
from ..spreadsheet import Cells
from .diagram import Diagram, draw
from .sequences import Sequence, given_the_initiator, on_frequency, ranked_sequences, sum_of

EXACT_SUCCESS = "Success branches are taken into account exactly, as the negations that the model states."
WHOLE = (
    "The sequences cover every case, so their total is 1. For a threshold on one of them, "
    "give its name to --top."
)


@dataclass(frozen=True)
class FromEventTree(TreeAnalysis):
    """What the reports on a whole event tree and on one sequence have in common."""

    @property
    def event_tree(self) -> EventTree:
        if self.tree.event_tree is None:
            raise TypeError("the top event comes from no event tree")
        return self.tree.event_tree

    @property
    def frequency(self) -> str:
        """The sentences that give the answer as a frequency, or "" if the initiating event has none."""
        has_threshold = bool(self.query.demands.threshold)
        return on_frequency(self.event_tree, self.lower, self.upper, has_threshold)

    def findings(self) -> list[str]:
        return [*filter(None, [self.frequency]), EXACT_SUCCESS, *super().findings()]

    def json_members(self) -> Json:
        frequency = self.event_tree.frequency
        return super().json_members() | {
            "initiating_event": self.event_tree.initiating_event,
            "initiating_frequency": for_programs(Ratio.of(frequency.number).rounded()) if frequency else None,
        }


@dataclass(frozen=True)
class SequenceAnalysis(FromEventTree, FaultTreeAnalysis):
    """One sequence, as the top event of a fault tree."""

    template = "event_trees/sequence.html"

    def answer(self, amount: str) -> str:
        sequence = f"the sequence “{self.tree.top}”"
        if self.asked.is_narrowed:
            both = f"{sequence} is reached, and that {self.conditions()}"
            return f"The joint probability that {both}, is {amount}."
        return f"{self.opening()} probability of {sequence} is {amount}."

    def question(self) -> str:
        return self.with_mission_time(f"How likely is this sequence, {given_the_initiator(self.event_tree)}")

    def diagram(self) -> Diagram:
        return draw([path for path in self.event_tree.paths if path.sequence == self.tree.top], figures=0)


@dataclass(frozen=True)
class EventTreeAnalysis(FromEventTree):
    template = "event_trees/page.html"
    words = TREE_WORDS._replace(
        smaller_report="Report on one sequence, with --top SEQUENCE.", each_range="all the sequences"
    )

    @property
    def has_table(self) -> bool:
        """Whether each sequence's probability is known, and also the exact total to check their sum by."""
        return super().has_table and self.verdict.is_exact

    @cached_property
    def sequences(self) -> dict[str, Sequence]:
        """The sequences by name, with the likeliest first."""
        rows = {}
        if self.has_table and self.verdict.rows:
            rows = {name: self.verdict.rows[self.model.variables[name]] for name in self.tree.sequences}
        return ranked_sequences(self.tree, self.event_tree, rows)

    @cached_property
    def events(self) -> dict[str, Event]:
        """The basic events by name, without importance measures, since only the sequences have counts."""
        return ranked_events(self.tree, self.model.variables, self.asked, self.verdict._replace(rows=None))

    @cached_property
    def added_up(self) -> Ratio | None:
        """The sum of the sequences' probabilities, or None if they are not known."""
        rows = [sequence.row for sequence in self.sequences.values() if sequence.row]
        return Ratio.of(sum_of(rows)) if rows else None

    @property
    def overlapping_sum(self) -> Ratio | None:
        """The sum of the sequences' probabilities if the sequences are known to overlap, or else None.

        They overlap if the sum exceeds the verified probability that at least one of them is reached.
        """
        return self.added_up if self.added_up and self.added_up.compare(self.verdict.upper) > 0 else None

    @property
    def lower(self) -> Ratio:
        """The lower bound on the sequences' total probability, as the report shows it.

        It is the verifier's bound, or the sum over the sequences if they overlap.
        """
        return self.overlapping_sum or super().lower

    @property
    def upper(self) -> Ratio:
        return self.overlapping_sum or super().upper

    @property
    def verified_figure(self) -> str:
        figure = super().verified_figure
        return f"{figure} that some sequence is reached" if self.overlapping_sum else figure

    @property
    def notes(self) -> list[Note]:
        if self.overlapping_sum is None:
            return self.tree.notes
        digits = digits_to_tell_apart(self.verdict.upper, [self.overlapping_sum])
        text = (
            "the sequences overlap, because several paths of one fork can be taken at once. So their "
            "total counts some cases twice, and exceeds the probability that some sequence is reached, "
            f"which is {approximately(self.verdict.upper, digits)}"
        )
        return [*self.tree.notes, Note(text, is_warning=True)]

    def checks(self) -> list[Check]:
        """Return a check of the sum of the sequences' probabilities against --at-most, if they overlap.

        The verifier checks only the probability that some sequence is reached, which is then less.
        """
        at_most = self.query.options.threshold.at_most
        if self.overlapping_sum is None or at_most is None:
            return []
        limit = Ratio.of(at_most)
        amount = approximately(self.overlapping_sum, digits_to_tell_apart(self.overlapping_sum, [limit]))
        state = State.PASSED if self.overlapping_sum.compare(limit) <= 0 else State.FAILED
        text = f"The sequences' total must be at most {self.query.demands.at_most} too, and it is {amount}."
        return [Check("Overlap check", state, text)]

    @property
    def on_whole(self) -> str:
        """Advice to pick one sequence with --top if the sequences' total probability is 1, or else ""."""
        return WHOLE if self.verdict.lower.compare(ONE) == 0 else ""

    @property
    def has_frequencies(self) -> bool:
        return self.has_table and self.event_tree.frequency is not None

    def diagram(self) -> Diagram:
        return draw(self.event_tree.paths, figures=self.has_table + self.has_frequencies)

    def answer(self, amount: str) -> str:
        names = self.tree.sequences
        if self.overlapping_sum:
            kind = "joint probabilities" if self.asked.is_narrowed else "probabilities"
            return f"{self.opening()} {kind} of the {len(names):,} sequences add up to {amount}."
        outcome = f"one of the {len(names):,} sequences" if len(names) > 1 else f"the sequence “{names[0]}”"
        if self.asked.is_narrowed:
            return (
                f"The joint probability that {outcome} is reached, and that {self.conditions()}, is {amount}."
            )
        noun = "total probability" if len(names) > 1 else "probability"
        return f"{self.opening()} {noun} that {outcome} is reached is {amount}."

    def question(self) -> str:
        outcome = f"some sequence of the event tree “{self.event_tree.name}”"
        if self.overlapping_sum:
            outcome = f"each sequence of the event tree “{self.event_tree.name}”"
        return self.with_mission_time(f"How likely is {outcome}, {given_the_initiator(self.event_tree)}")

    def findings(self) -> list[str]:
        return [*filter(None, [self.on_whole]), *super().findings()]

    def table_contents(self) -> list[str]:
        return ["each sequence's probability"]

    def table(self) -> Table:
        table = [["sequence", "probability", *(["frequency"] if self.has_frequencies else []), "share"]]
        for sequence in self.sequences.values():
            frequency = [sequence.frequency] if self.has_frequencies else []
            figures = sequence.probability, *frequency, sequence.share
            table.append([sequence.name, *map(short_or_dash, figures)])
        return table

    def spreadsheet(self) -> list[Cells]:
        rows: list[Cells] = [["name", "label", "probability", "frequency", "share", "paths"]]
        for sequence in self.sequences.values():
            figures = map(for_programs, [sequence.probability, sequence.frequency, sequence.share])
            rows.append([as_cell(sequence.name), as_cell(sequence.label or ""), *figures, sequence.paths])
        return rows

    def rows(self) -> list[Json]:
        return [sequence.as_json() for sequence in self.sequences.values()]

    def json_members(self) -> Json:
        members = super().json_members() | {"sequences": self.rows(), "some_sequence": None}
        if self.added_up:
            total = in_full(self.added_up.as_fraction())
            members |= {
                "lower": total,
                "estimate": total,
                "upper": total,
                "some_sequence": self.verdict.json["lower"],
            }
        return members


def analyse_event_tree(tree: FaultTree, model: Input, query: Query, watcher: Watcher) -> EventTreeAnalysis:
    """Prove and verify the probability that an event tree reaches some sequence, and that of each one.

    They all come from one certificate.
    """
    count = verified_count(Job(model, query, watcher, bounds_factor=BOUNDS_FACTOR))
    return EventTreeAnalysis(model, query, count, tree)


def as_sequence(analysis: FaultTreeAnalysis) -> SequenceAnalysis:
    """Return a fault tree's analysis as one that words its top event as a sequence of an event tree."""
    return SequenceAnalysis(**{field.name: getattr(analysis, field.name) for field in fields(analysis)})
