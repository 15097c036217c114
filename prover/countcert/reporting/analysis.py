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
    """Return 1 if one of the checks has failed, 3 if one is not settled, and otherwise 0."""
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
        """Return what is counted, as a question."""

    @abstractmethod
    def table_contents(self) -> list[str]:
        """Return phrases for what the report lacks if it has no table."""

    @abstractmethod
    def table(self) -> Table:
        """Return the table for the terminal."""

    @abstractmethod
    def spreadsheet(self) -> list[Cells]:
        """Return the table for the CSV file, with its headings."""

    @abstractmethod
    def rows(self) -> list[Json]:
        """Return the table for the JSON."""

    def findings(self) -> list[str]:
        """Return paragraphs for the terminal, on what was found beside the count."""
        return []

    def json_members(self) -> Json:
        """Return the members that this kind of model adds to the JSON."""
        return {}

    def checks(self) -> list[Check]:
        """Return the checks that the user has asked for, other than those that the verifier makes."""
        return []

    def attachments(self) -> list[Attachment]:
        """Return the further files that this kind of model has."""
        return []

    def warnings(self) -> list[str]:
        """Return the warnings for the JSON."""
        return [*self.verdict.json["warnings"], *(note.worded() for note in self.notes)]

    @property
    def verdicts(self) -> list[Verdict]:
        """All the verdicts on which the report rests."""
        return [self.verdict]

    @property
    def notes(self) -> list[Note]:
        """The translator's notes on what the answer means."""
        return []

    @property
    def verified_figure(self) -> str:
        """The name of the figure that the verifier holds to a threshold."""
        if not self.is_probability:
            return "count"
        return "joint probability" if self.asked.is_narrowed else "probability"

    @property
    def has_rounded_inputs(self) -> bool:
        return False

    @property
    def lower(self) -> Ratio:
        """The lower bound to show."""
        return self.verdict.lower

    @property
    def upper(self) -> Ratio:
        """The upper bound that the report shows. A subclass may lower the verifier's bound."""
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
        """Return the first words of the answer, which say whether the user has changed the question."""
        question = self.query.options.question
        changes = self.asked.is_narrowed, question.weight, question.show is not None, question.ignore_weights
        return "For the question below, the" if any(changes) else "The"

    def weighted_answer(self, amount: str) -> str:
        """Return the first sentence for a weighted count that is not a top event's probability."""
        noun = "joint weighted count" if self.asked.is_narrowed else "weighted count"
        return f"{self.opening()} {noun} is {amount}."

    def conditions(self) -> str:
        """Return what the question assumes, as a clause that can follow "in which"."""
        true = [f"{name} {self.words.is_true}" for name in quoted(self.asked.true)]
        false = [f"{name} {self.words.is_false}" for name in quoted(self.asked.false)]
        return in_a_row(true + false, most=None)

    def as_json(self) -> Json:
        rows = self.rows() if self.has_table else None
        return self.verdict.json | {"warnings": self.warnings(), "rows": rows} | self.json_members()
