"""The request that starts a run, and the outcome that its caller gets back."""

from typing import NamedTuple

from ..algorithms.goal import Verdict
from ..certificate.model import Certificate
from ..formula.models import Input
from ..portfolio.options import Options
from ..portfolio.updates import Details, Update


class Request(NamedTuple):
    formula: bytes
    options: Options
    memory: int | None = None  # the most address space for the worker, in bytes
    notes: tuple[str, ...] = ()  # the translator's notes, which are passed on as warnings
    earlier: Certificate | None = None  # if this certificate is for the formula, the search is skipped
    with_table: bool = True  # False if the caller gets the table of --each from the verifier instead
    spent: float = 0  # the seconds of the time limit that went on translating


def request_for(given: Input, options: Options, memory: int | None = None) -> Request:
    """Build the request to prove the given input, with the question put in terms of its DIMACS."""
    asked = options._replace(question=given.asking(options.question))
    return Request(given.dimacs, asked, memory, given.notes_on(options.question), spent=given.seconds)


class Outcome:
    """The state of a run, as its updates build it up.

    Once the run is over, its status is one of the keys of `json_report.EXIT_STATUS`.
    """

    def __init__(self, status: str = "running", message: str = "") -> None:
        self.status, self.message = status, message
        self.reason = message  # the message without any note or advice
        self.timed_out = False  # the time limit passed before the goal was reached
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
        if self.verdict and (update.final or update.status):  # a verdict stands, however the run ended
            self.status = self.verdict
        elif update.status:
            self.status, self.reason = update.status, update.message
            note = self.note if self.status == "not-reached" else None
            self.message = "; ".join(filter(None, [self.reason, update.advice, note]))
