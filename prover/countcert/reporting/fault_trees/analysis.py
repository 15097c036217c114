"""What a report says about a fault tree: the top event's probability, and the basic events that matter."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property

from countcert_translator.description import FaultTree, Note

from ...display.numbers import (
    ONE,
    PROGRAM_DIGITS,
    TABLE_DIGITS,
    Ratio,
    for_people,
    for_programs,
    lower_bound,
    short,
)
from ...display.words import as_cell
from ...formula.models import Input
from ..analysis import Analysis, Attachment, Check, Table, Vocabulary
from ..counting.checking import Verdict
from ..counting.count import verified_count
from ..counting.job import Job
from ..cut_sets.checking import find_cut_sets
from ..cut_sets.files import as_json, attachments_for
from ..cut_sets.findings import CutSets, least_union
from ..outline import Outline
from ..request import Json, Query, Watcher
from ..spreadsheet import Cells
from .chart import Bar, bars_of
from .events import Event, House, houses_of, ranked_events
from .gates import is_coherent, outline_of
from .importance import Importance
from .laws import Laws, laws_of

BOUNDS_FACTOR = Fraction(9, 5)  # for the bounds of a tree whose exact probability is out of reach
TREE_WORDS = Vocabulary(
    is_true="occurs",
    is_false="does not occur",
    smaller_report="Report on a part of the tree, with --top GATE.",
    each_range="all the basic events",
)


@dataclass(frozen=True)
class TreeAnalysis(Analysis):
    """What the reports on a fault tree and on an event tree have in common."""

    tree: FaultTree

    words = TREE_WORDS
    is_probability = True

    @property
    def notes(self) -> list[Note]:
        return self.tree.notes

    @property
    def has_rounded_inputs(self) -> bool:
        events = self.tree.basic_events.values()
        return any(event.is_rounded and event.name not in self.asked.chances for event in events)

    @property
    def upper(self) -> Ratio:
        """The verifier's upper bound, or 1 if that is less."""
        return ONE if self.verdict.upper.compare(ONE) > 0 else self.verdict.upper

    @cached_property
    def houses(self) -> dict[str, House]:
        return houses_of(self.tree, self.asked)

    @cached_property
    def laws(self) -> Laws:
        return laws_of(self.tree)

    def with_mission_time(self, question: str) -> str:
        """Finish a question, such as "How likely is it", with the mission time to which it applies."""
        hours = self.tree.mission_time
        if hours is None:
            return f"{question}? No mission time enters into it."
        return f"{question}, at a mission time of {for_people(hours, PROGRAM_DIGITS)} hours?"


@dataclass(frozen=True)
class FaultTreeAnalysis(TreeAnalysis):
    cut_sets: CutSets

    template = "fault_trees/page.html"

    @cached_property
    def events(self) -> dict[str, Event]:
        """The basic events by name, with the most critical first."""
        return ranked_events(self.tree, self.model.variables, self.asked, self.verdict)

    @property
    def has_table(self) -> bool:
        """Whether the events' importance measures are known. That takes an exact count for each event."""
        return super().has_table and self.verdict.is_exact

    @property
    def verdicts(self) -> list[Verdict]:
        checked = self.cut_sets.checked
        return [self.verdict, checked.zero.verdict] if checked else [self.verdict]

    @property
    def exact_top(self) -> Ratio | None:
        """The top event's probability if it is exact and above 0, and so can be a divisor, or else None."""
        return self.verdict.lower if self.verdict.is_exact and not self.verdict.is_zero else None

    @cached_property
    def is_coherent(self) -> bool:
        return is_coherent(self.tree)

    def risk_explained(self) -> str:
        """Return a lower bound on the share of the top event's probability due to the likeliest cut sets.

        It is text such as "93.1%", or "" if there is no such bound, as for a tree that is not coherent.
        """
        if not (self.is_coherent and self.cut_sets.listed and self.upper.numerator):
            return ""
        chances = {name: event.probability for name, event in self.tree.basic_events.items()}
        least = least_union(self.cut_sets.likeliest, chances | self.asked.chances)
        part = Ratio.of(100 * least).over(self.upper)
        return f"{lower_bound(part, TABLE_DIGITS)}%" if least else ""

    def findings(self) -> list[str]:
        return self.cut_sets.paragraphs()

    def checks(self) -> list[Check]:
        least = self.query.cut_sets.min_order
        return [] if least is None else [self.cut_sets.check_min_order(least)]

    def warnings(self) -> list[str]:
        falls_short = self.cut_sets.were_sought and self.cut_sets.obstacle
        return super().warnings() + ([self.cut_sets.shortfall()] if falls_short else [])

    def json_members(self) -> Json:
        checked = self.cut_sets.as_asked
        return {"cut_sets": as_json(checked) if checked else None}

    def attachments(self) -> list[Attachment]:
        return attachments_for(self.cut_sets, self.exact_top)

    def bars(self) -> list[Bar]:
        return bars_of(self.events.values())

    def outline(self) -> Outline:
        return outline_of(self.tree, self.events, self.houses)

    def answer(self, amount: str) -> str:
        event = f"the top event “{self.tree.top}”"
        if self.asked.is_narrowed:
            return f"The joint probability that {event} occurs, and that {self.conditions()}, is {amount}."
        return f"{self.opening()} probability of {event} is {amount}."

    def question(self) -> str:
        return self.with_mission_time("How likely is the top event")

    def table_contents(self) -> list[str]:
        return ["the importance of each basic event"]

    def table(self) -> Table:
        table = [["event", "probability", "criticality", "Birnbaum", "diagnosis", "RAW", "RRW"]]
        for event in self.events.values():
            birnbaum, criticality, diagnosis, raw, rrw = event.importance
            figures = event.probability, criticality, birnbaum, diagnosis, raw, rrw
            table.append([event.name, *map(short_or_dash, figures)])
        return table

    def spreadsheet(self) -> list[Cells]:
        rows: list[Cells] = [["name", "label", "probability", *Importance._fields]]
        for event in self.events.values():
            numbers = map(for_programs, [event.probability, *event.importance])
            rows.append([as_cell(event.name), as_cell(event.label or ""), *numbers])
        return rows

    def rows(self) -> list[Json]:
        return [event.as_json() for event in self.events.values()]


def short_or_dash(number: Decimal | None) -> str:
    return "-" if number is None else short(number)


def analyse_fault_tree(tree: FaultTree, model: Input, query: Query, watcher: Watcher) -> FaultTreeAnalysis:
    """Find and check a fault tree's minimal cut sets, and prove and verify its top event's probability.

    If that is exact, the basic events' importance measures follow from the result too.
    """
    cut_sets = find_cut_sets(tree, model, query, watcher)
    count = verified_count(Job(model, query, watcher, bounds_factor=BOUNDS_FACTOR))
    return FaultTreeAnalysis(model, query, count, tree, cut_sets)
