"""The interface between each kind of comparison and the page, the terminal and the JSON."""

from abc import ABC, abstractmethod
from enum import StrEnum
from typing import ClassVar, NamedTuple

from ...portfolio.updates import Update
from ..analysis import Check, Table, exit_status_of
from ..counting.checking import Verdict
from ..counting.count import Count
from ..request import Json, Watcher
from ..summary import CHECKED


class Side(StrEnum):
    OLD = "old"
    NEW = "new"

    @property
    def other(self) -> "Side":
        return Side.NEW if self is Side.OLD else Side.OLD


class Exhibit(NamedTuple):
    """A file that the translator checks, and that is handed on with the page."""

    flag: str
    content: bytes
    ending: str


class Step(NamedTuple):
    """A claim, with all that a reader needs to check it again."""

    claim: str
    side: Side  # the version that the translator reads first
    verified: Count | None  # None if the translator alone checks the claim
    flag_for_other: str | None = None  # the flag that gives the translator the other version
    exhibit: Exhibit | None = None


class Comparison(ABC):
    """All that has been found about two versions. Each kind of model has a subclass."""

    template: ClassVar[str]

    @abstractmethod
    def answer(self) -> str:
        """Return the sentence with which the comparison opens."""

    @abstractmethod
    def figures(self) -> str:
        """Return the sentences that give the comparison's numbers, which follow its opening sentence."""

    @abstractmethod
    def question(self) -> str:
        """Return the sentences that tell the reader what is compared between the two versions."""

    @abstractmethod
    def checks(self) -> list[Check]:
        """Return the result of the `--fail-on` check in a list, which is empty without that flag."""

    @abstractmethod
    def gaps(self) -> list[str]:
        """Return sentences on what the comparison could not find out, and why."""

    @abstractmethod
    def findings(self) -> list[list[str]]:
        """Return what has changed, as blocks of paragraphs for the terminal. A block may be empty."""

    @abstractmethod
    def table(self) -> Table:
        """Return the comparison's table of figures before and after, for the terminal. It may be empty."""

    @abstractmethod
    def steps(self) -> list[Step]:
        """Return the checked claims on which the comparison rests, each with what it takes to recheck it."""

    @abstractmethod
    def json_members(self) -> Json:
        """Return the members that this kind of model adds to the comparison's JSON output."""

    def warnings(self) -> list[str]:
        """Return sentences on how the answer could be misread."""
        return []

    def certainty(self) -> str:
        return f"Certain, for the files as they are written. {CHECKED}"

    @property
    def verdicts(self) -> list[Verdict]:
        return [step.verified.verdict for step in self.steps() if step.verified]

    @property
    def exit_status(self) -> int:
        return exit_status_of(self.checks())

    def as_json(self) -> Json:
        return {"answer": self.answer(), "warnings": [*self.warnings(), *self.gaps()]} | self.json_members()


class SideWatcher(Watcher):
    """Passes the progress of one version on to another watcher, and says which version it is."""

    def __init__(self, watcher: Watcher, side: Side) -> None:
        self.watcher, self.side = watcher, side
        self.may_fork = watcher.may_fork

    def begin(self, step: str) -> None:
        self.watcher.begin(f"{self.side} version: {step}")

    def update(self, update: Update) -> None:
        self.watcher.update(update)

    def warn(self, text: str) -> None:
        self.watcher.warn(f"in the {self.side} version, {text}")
