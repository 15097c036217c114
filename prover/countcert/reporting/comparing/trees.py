"""What a comparison says about two versions of a fault tree or of an event tree."""

from dataclasses import dataclass
from functools import cached_property

from countcert_translator.description import Expression

from ...display.numbers import (
    ONE,
    TABLE_DIGITS,
    Ratio,
    approximately,
    digits_to_tell_apart,
    for_people,
    for_programs,
    upper_bound,
    value_or_bounds,
)
from ...display.words import clipped, in_a_row, quoted, sentence, several
from ..analysis import Check, State, Table
from ..cut_sets.files import list_file
from ..cut_sets.findings import ON_THE_TERMINAL, CheckedList
from ..event_trees.analysis import EventTreeAnalysis
from ..event_trees.sequences import frequency_in_words
from ..fault_trees.analysis import FaultTreeAnalysis, TreeAnalysis, short_or_dash
from ..gap import cause_of_gap
from ..request import Json
from .comparison import Comparison, Exhibit, Side, Step
from .tree_changes import (
    Change,
    OwnSets,
    SequenceChange,
    changes_between,
    events_of,
    gates_of,
    groups_of,
    quotient,
    sequence_changes,
    sets_only_in,
)

TITLE = "Risk check"
FATES = {Side.NEW: "appeared", Side.OLD: "vanished"}  # of a cut set that only this version has
LONGEST_DEFINITION = 150  # characters, on the terminal


@dataclass(frozen=True)
class TreeComparison(Comparison):
    old: TreeAnalysis
    new: TreeAnalysis
    fails_on_worse: bool

    template = "comparing/trees.html"

    def analysis(self, side: Side) -> TreeAnalysis:
        return self.old if side is Side.OLD else self.new

    @cached_property
    def direction(self) -> int | None:
        """1 if the top event's probability has risen, -1 if it has fallen, 0 if neither, None if unknown."""
        old, new = self.old.verdict, self.new.verdict
        if old.json["digest"] == new.json["digest"]:  # The two formulas are the same.
            return 0
        if old.is_exact and new.is_exact:
            return new.lower.compare(old.lower)
        if new.lower.compare(self.old.upper) > 0:
            return 1
        return -1 if self.new.upper.compare(old.lower) < 0 else None

    @property
    def ratio(self) -> Ratio | None:
        """The new version's probability divided by the old one's, if both are exact and that is defined."""
        old, new = self.old.verdict, self.new.verdict
        return quotient(new.lower, old.lower) if old.is_exact and new.is_exact else None

    @cached_property
    def changes(self) -> dict[str, list[Change]]:
        """The events, common-cause groups and gates that differ between the two versions, by their kind."""
        return {
            "events": changes_between(events_of(self.old, self.new.tree), events_of(self.new, self.old.tree)),
            "common-cause groups": changes_between(groups_of(self.old), groups_of(self.new)),
            "gates": changes_between(gates_of(self.old.tree), gates_of(self.new.tree)),
        }

    @cached_property
    def sequences(self) -> list[SequenceChange]:
        """Each event-tree sequence's old and new probability. It is empty unless both are known."""
        if isinstance(self.old, EventTreeAnalysis) and isinstance(self.new, EventTreeAnalysis):
            has_tables = self.old.has_table and self.new.has_table
            return sequence_changes(self.old.sequences, self.new.sequences) if has_tables else []
        return []

    def list_of(self, side: Side) -> CheckedList | None:
        """Return a version's checked list of minimal cut sets, if it has one."""
        analysis = self.analysis(side)
        return analysis.cut_sets.checked if isinstance(analysis, FaultTreeAnalysis) else None

    @cached_property
    def cut_sets(self) -> dict[str, OwnSets]:
        """The minimal cut sets that have appeared and vanished. It is empty unless both lists are checked."""
        found = {}
        for side, fate in FATES.items():
            listed, other = self.list_of(side), self.list_of(side.other)
            if listed and other:
                found[fate] = sets_only_in(listed, other, self.analysis(side.other).tree)
        return found

    def amount(self, side: Side) -> str:
        """Return a version's top-event probability as text, with enough digits to tell it from the other."""
        analysis, other = self.analysis(side), self.analysis(side.other)
        lower = analysis.verdict.lower
        digits = digits_to_tell_apart(lower, [other.verdict.lower, other.upper])
        return value_or_bounds(lower, analysis.upper, digits)

    def answer(self) -> str:
        subject = f"The probability of “{self.new.tree.top}”"
        if self.new.tree.sequences:
            subject = "The probability that some sequence is reached"
        before, after = self.amount(Side.OLD), self.amount(Side.NEW)
        if self.direction == 0:
            return f"{subject} has not changed: it is {after}."
        verb = {1: "has risen", -1: "has fallen", None: "may have risen or fallen"}[self.direction]
        return f"{subject} {verb}: it was {before}, and is now {after}."

    def figures(self) -> str:
        sentences = []
        if self.ratio and self.direction:
            factor = approximately(self.ratio, digits_to_tell_apart(self.ratio, [ONE]))
            sentences.append(f"The ratio of new to old is {factor}.")
        before, after = map(self.frequency, Side)
        if before or after:
            sentences.append(
                f"As a frequency, it was {before or 'not given'}, and is now {after or 'not given'}."
            )
        return " ".join(sentences)

    def frequency(self, side: Side) -> str:
        """Return a version's probability times its initiating event's frequency, as text with the unit.

        Return "" if the model gives no such frequency.
        """
        analysis = self.analysis(side)
        initial = initial_frequency(analysis)
        return frequency_in_words(initial, analysis.verdict.lower, analysis.upper) if initial else ""

    def question(self) -> str:
        old, new = self.old.question(), self.new.question()
        return new if old == new else f"Old version: {old} New version: {new}"

    def certainty(self) -> str:
        if self.old.has_rounded_inputs or self.new.has_rounded_inputs:
            return f"{super().certainty()} The events' probabilities are worked out to 20 digits."
        return super().certainty()

    def warnings(self) -> list[str]:
        warnings = [
            sentence(f"in the {side} version, {note.worded()}")
            for side in Side
            for note in self.analysis(side).notes
            if note.is_warning
        ]
        if self.old.tree.top != self.new.tree.top and not self.new.tree.sequences:
            warnings.append(f"The old version's top event has another name, “{self.old.tree.top}”.")
        if isinstance(self.new, EventTreeAnalysis) and self.new.on_whole:
            warnings.append(
                "The sequences cover every case, so their total is 1 whatever has changed. "
                "To check one of them, give its name to --top."
            )
        appeared = self.cut_sets[FATES[Side.NEW]].certain if self.cut_sets else []
        if points := [cut_set.events[0] for cut_set in appeared if len(cut_set.events) == 1]:
            counted = several(len(points), "new single point")
            warnings.append(f"The new version has {counted} of failure: {in_a_row(quoted(points))}.")
        frequencies = map(initial_frequency, (self.old, self.new))
        if len({(initial.number, initial.unit) if initial else None for initial in frequencies}) > 1:
            warnings.append(
                "The initiating event's frequency has changed, which the probability does not show."
            )
        return warnings

    def checks(self) -> list[Check]:
        if not self.fails_on_worse:
            return []
        if self.direction == 1:
            return [Check(TITLE, State.FAILED, "The probability has risen.")]
        if self.direction is None:
            return [
                Check(TITLE, State.OPEN, "The bounds are too wide to tell whether the probability has risen.")
            ]
        if self.has_sum_risen:
            return [Check(TITLE, State.FAILED, "The sum of the overlapping sequences has risen.")]
        is_same = self.old.verdict.json["digest"] == self.new.verdict.json["digest"]
        if isinstance(self.new, EventTreeAnalysis) and self.new.on_whole and not is_same:
            return [Check(TITLE, State.OPEN, "A total of 1 cannot rise, so choose a sequence with --top.")]
        unchecked = " The frequency is not checked." if initial_frequency(self.new) else ""
        return [Check(TITLE, State.PASSED, f"The probability has not risen.{unchecked}")]

    @property
    def has_sum_risen(self) -> bool:
        """Whether the probabilities of an event tree's sequences add up to more in the new version.

        If sequences overlap, the sum can rise though the probability of reaching any of them does not.
        """
        if isinstance(self.old, EventTreeAnalysis) and isinstance(self.new, EventTreeAnalysis):
            before, after = self.old.added_up, self.new.added_up
            return before is not None and after is not None and after.compare(before) > 0
        return False

    def gaps(self) -> list[str]:
        gaps = []
        for side in Side:
            analysis = self.analysis(side)
            if not analysis.verdict.is_exact:
                gaps.append(f"The {side} version's exact probability is not known. {cause_of_gap(analysis)}")
            elif analysis.tree.sequences and not analysis.has_table:
                gaps.append(f"The {side} version's sequences have no figures. {cause_of_gap(analysis)}")
            if isinstance(analysis, FaultTreeAnalysis) and analysis.cut_sets.obstacle:
                gaps.append(f"In the {side} version, {analysis.cut_sets.shortfall()}.")
        return gaps

    def on_limits(self) -> str:
        """Return sentences on the order and the probability to which both versions' cut sets are listed."""
        lists = [listed for listed in map(self.list_of, Side) if listed and not listed.is_whole]
        if not lists:
            return "Both lists of minimal cut sets are whole."
        order = min(listed.limits.max_order for listed in lists)
        text = f"Both lists have every minimal cut set of up to {several(order, 'event')}"
        cut_offs = [listed.limits.cut_off for listed in lists if listed.limits.cut_off is not None]
        if len(cut_offs) == len(lists):
            text += f", and every one with a probability of {upper_bound(max(cut_offs))} or more"
        text += ". Other sets may have changed too."
        if undecided := sum(sets.undecided for sets in self.cut_sets.values()):
            text += f" That includes {several(undecided, 'listed set')} beyond the limits of the other list."
        return text

    def findings(self) -> list[list[str]]:
        definitions = []
        for kind, changes in self.changes.items():
            if changes:
                definitions.append(f"{kind.capitalize()} that differ ({len(changes):,}):")
                definitions += first_few([f"  {c.name}: {change_in_words(c)}" for c in changes])
        lists = [self.on_limits()] if self.cut_sets else []
        for fate, (sets, _) in self.cut_sets.items():
            lists.append(f"Sets that have {fate}" + (f" ({len(sets):,}):" if sets else ": none"))
            lists += first_few([f"  {for_people(s.probability, TABLE_DIGITS)} {s}" for s in sets])
        return [definitions or ["No event and no gate differs."], lists]

    def table(self) -> Table:
        rows = [[change.name, *map(short_or_dash, change.figures)] for change in self.sequences]
        return [["sequence", "before", "after", "ratio"], *rows] if rows else []

    def steps(self) -> list[Step]:
        steps = [
            Step(f"The probability in the {side} version", side, self.analysis(side).count) for side in Side
        ]
        for side in Side:
            if self.cut_sets and (listed := self.list_of(side)):
                exhibit = Exhibit("--cut-sets", list_file(listed), ".cut-sets.json")
                steps.append(
                    Step(f"The {side} list of cut sets lacks none", side, listed.zero, exhibit=exhibit)
                )
        return steps

    def json_members(self) -> Json:
        old, new = self.old.verdict, self.new.verdict
        members: Json = {
            "before": old.json["lower"] if old.is_exact else None,
            "after": new.json["lower"] if new.is_exact else None,
            "before_bounds": [old.json["lower"], old.json["upper"]],
            "after_bounds": [new.json["lower"], new.json["upper"]],
            "ratio": for_programs(self.ratio.rounded()) if self.ratio else None,
            "has_risen": None if self.direction is None else self.direction > 0,
            "sequences": [change.as_json() for change in self.sequences] or None,
        }
        for kind, changes in self.changes.items():
            members[f"changed_{kind.split()[-1]}"] = [change.as_json() for change in changes]
        for fate in FATES.values():
            own = self.cut_sets.get(fate)
            members[f"{fate}_cut_sets"] = [list(cut_set.events) for cut_set in own.certain] if own else None
        return members


def initial_frequency(analysis: TreeAnalysis) -> Expression | None:
    """Return the initiating event's frequency, or None if the model has none."""
    return analysis.tree.event_tree.frequency if analysis.tree.event_tree else None


def change_in_words(change: Change) -> str:
    """Describe how an event, a gate or a group has changed, as in "was 0.1, and is now 0.2".

    For a gate that is too long to show, only the inputs that it has gained and lost are named, if any.
    """
    before, after = (text and clipped(text, LONGEST_DEFINITION) for text in (change.before, change.after))
    if change.on_inputs and (before, after) != (change.before, change.after):
        return change.on_inputs
    if before is None:
        return f"added, as {after}"
    return f"removed, and was {before}" if after is None else f"was {before}, and is now {after}"


def first_few(lines: list[str]) -> list[str]:
    """Return the first few lines, and then a line such as "... and 12 more" if any are left out."""
    rest = len(lines) - ON_THE_TERMINAL
    return [*lines[:ON_THE_TERMINAL], f"  ... and {rest:,} more"] if rest > 0 else lines
