"""What passes between a run and whoever started it."""

from typing import NamedTuple, TypedDict

from ..algorithms.goal import Verdict
from ..algorithms.news import OracleCalls
from ..algorithms.options import Options
from ..certificate.model import Certificate
from ..certificate.rows import EachRow


class Request(NamedTuple):
    formula: bytes
    options: Options
    memory: int | None = None  # the most address space for the worker, in bytes
    earlier: Certificate | None = None  # if it is for this formula, there is nothing to prove


class Details(TypedDict, total=False):
    """What a run adds to its report, in the order in which it comes to know it."""

    type: str  # mc, pmc, wmc or pwmc
    oracle_calls: OracleCalls
    each: list[EachRow]
    checked: bool
    verify_command: str  # where the verifier needs flags
    seconds: float | None  # in a batch; None for a formula that never ran
    started: bool  # false where a batch was stopped first


class Update(NamedTuple):
    """A change in the state of a run. Only the fields that have changed are set."""

    phase: str | None = None
    certificate: Certificate | None = None  # a better certificate
    verdict: Verdict | None = None  # what that certificate settles
    final: bool = False  # the run is over, with the last verdict
    satisfiable: bool | None = None
    details: Details | None = None  # for the report
    warning: str | None = None
    status: str | None = None  # the run is over: one of the statuses of `Outcome`
    message: str = ""
    note: str | None = None  # for the message, should the run fall short


class Outcome:
    """The sum of a run's updates. The statuses are the keys of `json_report.EXIT_STATUS`."""

    def __init__(self, status: str = "running", message: str = "") -> None:
        self.status, self.message = status, message
        self.certificate: Certificate | None = None
        self.path: str | None = None  # the file that holds the certificate, once one does
        self.verdict: Verdict | None = None
        self.satisfiable: bool | None = None
        self.details: Details = {}
        self.warnings: list[str] = []
        self.note: str | None = None

    def add(self, update: Update) -> None:
        self.certificate = update.certificate or self.certificate
        self.details |= update.details or {}
        self.warnings += [update.warning] if update.warning else []
        self.note = self.note if update.note is None else update.note
        self.verdict = update.verdict or self.verdict
        self.satisfiable = self.satisfiable if update.satisfiable is None else update.satisfiable
        if self.verdict and (update.final or update.status):  # whatever ended the search for a better one
            self.status = self.verdict
        elif update.status:
            self.status, self.message = update.status, update.message
            self.message += f"; {self.note}" if self.note and self.status == "not-reached" else ""
