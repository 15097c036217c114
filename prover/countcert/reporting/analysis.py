"""The interface between each kind of model and the page, the terminal, the spreadsheet and the JSON."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import ClassVar, NamedTuple

from countcert_translator.description import Note

from ..display.numbers import Ratio
from ..display.words import in_a_row, quoted
from ..formula.models import Input
from .asked import Asked, resolve
from .counting.checking import Verdict
from .counting.count import Count
from .counting.derivation import Derivation, derive
from .request import Json, Query
from .spreadsheet import Cells

Table = list[list[str]]  # the headings, and then the rows


class State(StrEnum):
    MET = "Met"
    NOT_MET = "Not met"
    OPEN = "Not settled"
    PASSED = "Passed"
    FAILED = "Failed"


class Check(NamedTuple):
    """Something that the user has required, and whether it holds."""

    title: str
    state: State
    text: str


def exit_status_of(checks: list[Check]) -> int:
    """Return the exit status: 1 if a check has failed, else 3 if one is not settled, and otherwise 0."""
    states = {check.state for check in checks}
    return 1 if State.FAILED in states else 3 if State.OPEN in states else 0


class Attachment(NamedTuple):
    """A file that a report writes beside its page, its table and its certificate."""

    key: str  # the JSON member that has its path
    title: str  # for the terminal
    content: bytes
    # With an ending, it is always written, and is handed on with the page. Otherwise the user has to name it.
    ending: str | None = None


class Vocabulary(NamedTuple):
    """The phrases that differ from one kind of model to another."""

    is_true: str = "is true"
    is_false: str = "is false"
    smaller_report: str = "Report on a part of the cases, with --assume or --assume-not."
    each_range: str = ""  # what the range after `--each` stands for


@dataclass(frozen=True)
class Analysis(ABC):
    """Everything that a report has found. Each kind of model has a subclass."""

    model: Input
    query: Query
    count: Count

    template: ClassVar[str]
    words: ClassVar[Vocabulary] = Vocabulary()
    is_probability: ClassVar[bool] = False

    @abstractmethod
    def answer(self, amount: str) -> str:
        """Return the report's first sentence. `amount` is the count or its bounds, in words."""

    @abstractmethod
    def question(self) -> str:
        """Return the question that the report answers, as a sentence for its reader."""

    @abstractmethod
    def table_contents(self) -> list[str]:
        """Return phrases for what the report's table shows, such as "each variable's share".

        A report that has no table uses them to say what it lacks.
        """

    @abstractmethod
    def table(self) -> Table:
        """Return the report's table of results as text for the terminal, with the headings first."""

    @abstractmethod
    def spreadsheet(self) -> list[Cells]:
        """Return the report's table of results as cells for the CSV file, with the headings first."""

    @abstractmethod
    def rows(self) -> list[Json]:
        """Return the report's table of results for the JSON output, with one object for each row."""

    def findings(self) -> list[str]:
        """Return paragraphs for the terminal, on what was found beside the count."""
        return []

    def json_members(self) -> Json:
        """Return the members that this kind of model adds to the report's JSON output."""
        return {}

    def checks(self) -> list[Check]:
        """Return the checks that the user has asked for, other than those that the verifier makes."""
        return []

    def attachments(self) -> list[Attachment]:
        """Return the extra files that the report writes for this kind of model, such as its cut sets."""
        return []

    def warnings(self) -> list[str]:
        """Return the verifier's warnings and the translator's notes, for the report's JSON output."""
        return [*self.verdict.json["warnings"], *(note.worded() for note in self.notes)]

    @property
    def verdicts(self) -> list[Verdict]:
        """All the verifier's verdicts on which the report rests."""
        return [self.verdict]

    @property
    def notes(self) -> list[Note]:
        """The translator's notes on what the answer means."""
        return []

    @property
    def verified_figure(self) -> str:
        """The name of the figure that the verifier compares with a threshold, such as "count"."""
        if not self.is_probability:
            return "count"
        return "joint probability" if self.asked.is_narrowed else "probability"

    @property
    def has_rounded_inputs(self) -> bool:
        return False

    @property
    def lower(self) -> Ratio:
        """The lower bound on the count or the probability, as the report shows it."""
        return self.verdict.lower

    @property
    def upper(self) -> Ratio:
        """The upper bound on the count, as the report shows it. A subclass may adjust the verifier's."""
        return self.verdict.upper

    @property
    def has_table(self) -> bool:
        return self.verdict.rows is not None

    @property
    def verdict(self) -> Verdict:
        return self.count.verdict

    @cached_property
    def asked(self) -> Asked:
        return resolve(self.query.options.question, self.model)

    @cached_property
    def derivation(self) -> Derivation | None:
        """The arithmetic from the certificate's hashes to the bounds, or None if it has no hashes."""
        if self.verdict.is_zero:
            return None
        question = self.model.asking(self.query.options.question)
        return derive(self.count.evidence.certificate, self.model.dimacs, question)

    @property
    def exit_status(self) -> int:
        return self.verdict.exit_status or exit_status_of(self.checks())

    def opening(self) -> str:
        """Return the first words of the report's answer.

        They are "For the question below, the" if flags have changed what is counted, and otherwise "The".
        """
        question = self.query.options.question
        changes = self.asked.is_narrowed, question.weight, question.show is not None, question.ignore_weights
        return "For the question below, the" if any(changes) else "The"

    def weighted_answer(self, amount: str) -> str:
        """Return the report's first sentence, for a weighted count that is no top event's probability."""
        noun = "joint weighted count" if self.asked.is_narrowed else "weighted count"
        return f"{self.opening()} {noun} is {amount}."

    def conditions(self) -> str:
        """Return the user's assumptions as a clause, such as "a is true and b is false"."""
        true = [f"{name} {self.words.is_true}" for name in quoted(self.asked.true)]
        false = [f"{name} {self.words.is_false}" for name in quoted(self.asked.false)]
        return in_a_row(true + false, most=None)

    def as_json(self) -> Json:
        rows = self.rows() if self.has_table else None
        return self.verdict.json | {"warnings": self.warnings(), "rows": rows} | self.json_members()
