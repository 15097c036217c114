"""What passes between a run and whoever started it."""

from typing import TYPE_CHECKING, NamedTuple

from ..algorithms.options import Options
from ..certificate.documents import Json

if TYPE_CHECKING:
    from ..formula.cnf import Formula


class Request(NamedTuple):
    formula: "bytes | Formula"  # a file's content, or a formula that is already read
    options: Options
    memory: int | None = None  # the most address space for the worker, in bytes
    certified: str | None = None  # if the formula has this digest, there is nothing to do


class Update(NamedTuple):
    """News from a run. Only the fields that have changed are set."""

    phase: str | None = None
    document: Json | None = None  # a better certificate
    reached: bool = False  # whether that certificate is within the factor
    details: Json | None = None  # for the report
    warning: str | None = None
    status: str | None = None  # the run is over: one of the statuses of `Outcome`
    message: str = ""


class Outcome:
    """The sum of a run's updates. The statuses are the keys of `json_report.EXIT_STATUS`."""

    def __init__(self, status: str = "running", message: str = "") -> None:
        self.status, self.message = status, message
        self.document: Json | None = None
        self.path: str | None = None  # the file that holds the document, once one does
        self.details: Json = {}
        self.warnings: list[str] = []

    def add(self, update: Update) -> None:
        self.document = update.document or self.document
        self.details |= update.details or {}
        self.warnings += [update.warning] if update.warning else []
        if update.reached or update.status:
            self.status, self.message = update.status or "certified", update.message
