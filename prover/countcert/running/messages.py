"""What passes between a run and whoever started it."""

from typing import TYPE_CHECKING, Literal, NamedTuple, TypedDict

from ..algorithms.news import OracleCalls
from ..algorithms.options import Options
from ..certificate.documents import CertificateJson

if TYPE_CHECKING:
    from ..formula.cnf import Problem


class Request(NamedTuple):
    formula: "bytes | Problem"  # a file's content, or a formula that is already read
    options: Options
    memory: int | None = None  # the most address space for the worker, in bytes
    certified: str | None = None  # if the formula has this digest, there is nothing to do


class Details(TypedDict, total=False):
    """What a run adds to its report, in the order in which it comes to know it."""

    type: Literal["mc", "pmc"]
    oracle_calls: OracleCalls
    checked: bool
    seconds: float | None  # in a batch; None for a formula that never ran


class Update(NamedTuple):
    """A change in the state of a run. Only the fields that have changed are set."""

    phase: str | None = None
    document: CertificateJson | None = None  # a better certificate
    reached: bool = False  # whether that certificate is within the factor
    details: Details | None = None  # for the report
    warning: str | None = None
    status: str | None = None  # the run is over: one of the statuses of `Outcome`
    message: str = ""


class Outcome:
    """The sum of a run's updates. The statuses are the keys of `json_report.EXIT_STATUS`."""

    def __init__(self, status: str = "running", message: str = "") -> None:
        self.status, self.message = status, message
        self.document: CertificateJson | None = None
        self.path: str | None = None  # the file that holds the document, once one does
        self.details: Details = {}
        self.warnings: list[str] = []

    def add(self, update: Update) -> None:
        self.document = update.document or self.document
        self.details |= update.details or {}
        self.warnings += [update.warning] if update.warning else []
        if update.reached or update.status:
            self.status, self.message = update.status or "certified", update.message
