"""What is asked of a report, and who is told of its progress."""

from typing import NamedTuple

from ..errors import CountcertError
from ..formula.models import BY_ITSELF, Reading
from ..formula.numerals import Number, as_written, in_full
from ..portfolio.options import Options
from ..portfolio.updates import Update

Json = dict[str, object]


class Demands(NamedTuple):
    """What the verifier is to require, in the user's own spelling."""

    at_least: str | None = None
    at_most: str | None = None
    factor: str | None = None

    @property
    def threshold(self) -> str:
        """In words, which are empty if there is none."""
        ends = {"at least": self.at_least, "at most": self.at_most}
        return " and ".join(f"{words} {end}" for words, end in ends.items() if end is not None)


class ReportRequest(NamedTuple):
    model: str  # its path, or `-` if `data` came from no file
    options: Options
    demands: Demands = Demands()
    data: bytes | None = None  # None if the model is yet to be read from its path
    reading: Reading = BY_ITSELF
    page: str | None = None
    csv: str | None = None
    certificate: str | None = None
    fail_on_dead: bool = False
    allow_dead: str | None = None  # the path of a list of names
    memory: int | None = None  # in bytes


class Watcher:
    """This one ignores all that it is told."""

    may_fork = False  # see `Worker`

    def begin(self, step: str) -> None:
        """A step starts, with the whole time limit before it."""

    def update(self, update: Update) -> None:
        """The prover has news."""

    def warn(self, text: str) -> None:
        """There is something odd about the files."""


class NoReport(CountcertError):
    """No page was written: the certificate is rejected (`exit_status` 1), or nothing was verified (3).

    `json` is the verifier's JSON, if it was asked.
    """

    def __init__(self, reason: str, exit_status: int = 3, json: Json | None = None) -> None:
        super().__init__(reason)
        self.exit_status = exit_status
        self.json = json or {"verdict": "unknown", "error": "aborted", "message": reason}


def make_demands(at_least: Number | None, at_most: Number | None, factor: Number | None) -> Demands:
    return Demands(spelled(at_least), spelled(at_most), spelled(factor))


def spelled(number: Number | None) -> str | None:
    """Text that stands for the same number as Python's value does."""
    if number is None or isinstance(number, str):
        return number
    exact = as_written(number, "a number")
    if isinstance(number, float) and not number.is_integer():
        return str(number)
    return in_full(exact)
