"""Get a certificate: one that can give the table if possible, and otherwise one with bounds."""

from contextlib import suppress
from enum import Enum, auto
from fractions import Fraction
from typing import NamedTuple

from countcert_translator.description import FaultTree

from ..certificate.model import Certificate
from ..errors import InputError
from ..formula.file_io import read_bytes
from ..portfolio.options import Options
from ..running.messages import Outcome, request_for
from ..running.supervisor import TIME_IS_UP, Worker, interrupted
from .request import NoReport, ReportRequest, Watcher
from .subject import Subject

TREE_FACTOR = Fraction(9, 5)  # for the bounds of a fault tree whose table is out of reach
SECOND_TRY = 10  # seconds, for the table of a count that came out exact without a graph
HASTE = 10  # a search that is so many times shorter leaves the verifier less to check


class Shortfall(Enum):
    """Why a certificate gives no table."""

    GIVEN = auto()  # it was there already
    NOT_SOUGHT = auto()  # bounds were enough
    TIME = auto()
    SLOW_CHECK = auto()  # a better one was found, and the verifier ran out of time on it
    OUT_OF_REACH = auto()


class Evidence(NamedTuple):
    content: bytes
    certificate: Certificate | None  # None if the prover cannot read it; the verifier has the last word
    shortfall: Shortfall  # should there be no table
    reason: str = ""  # the prover's, if the table was out of reach

    @property
    def has_graph(self) -> bool:
        return self.certificate is None or self.certificate.algorithm == "exact"


def read_evidence(path: str) -> Evidence:
    content = read_bytes(path)
    certificate = None
    with suppress(InputError):
        certificate = Certificate.from_json(content)
    return Evidence(content, certificate, Shortfall.GIVEN)


class Prover:
    def __init__(self, request: ReportRequest, subject: Subject, watcher: Watcher) -> None:
        self.request = request
        self.subject = subject
        self.watcher = watcher
        self.options = request.options

    def find(self) -> Evidence:
        """A model is counted exactly unless a factor is given. DIMACS is counted as `prove` counts it."""
        may_compile = self.options.algorithm in ("auto", "exact")
        is_model = self.subject.translation is not None
        wants_exact = self.options.factor == 1 or (is_model and self.request.demands.factor is None)
        if may_compile and wants_exact:
            return self.table_or_else_bounds()

        counted = self.run("counting", self.options)
        found = certificate_of(counted)
        if may_compile and found.lower == found.upper:
            return self.with_table(found)
        return Evidence(bytes(found), found, Shortfall.NOT_SOUGHT if counted.verdict else why_not(counted))

    def table_or_else_bounds(self) -> Evidence:
        table = self.run("counting exactly", self.for_table())
        if table.certificate:
            return Evidence(bytes(table.certificate), table.certificate, Shortfall.OUT_OF_REACH)
        found = certificate_of(self.run("looking for bounds instead", self.for_bounds()))
        return Evidence(bytes(found), found, why_not(table), table.message)

    def with_table(self, exact: Certificate) -> Evidence:
        """Its own graph may do. If it has none, there may be none, and the search for one is cut short."""
        options = self.for_table()
        if exact.algorithm != "exact":
            options = options._replace(timeout=min(options.timeout or SECOND_TRY, SECOND_TRY))
        table = self.run("working out the shares", options, earlier=exact)
        found = table.certificate or exact
        was_cut_short = options.timeout != self.options.timeout and why_not(table) is Shortfall.TIME
        shortfall = Shortfall.NOT_SOUGHT if was_cut_short else why_not(table)
        return Evidence(bytes(found), found, shortfall, table.message)

    def in_haste(self, timeout: float) -> Evidence:
        options = self.for_bounds()._replace(timeout=timeout / HASTE)
        found = certificate_of(self.run("looking for bounds that are quicker to check", options))
        return Evidence(bytes(found), found, Shortfall.SLOW_CHECK)

    def for_table(self) -> Options:
        return self.options._replace(algorithm="exact", question=self.options.question.about_all())

    def for_bounds(self) -> Options:
        """By itself, a weighted count would try again to be exact, and not try for bounds by sampling."""
        translation = self.subject.translation
        is_tree = translation is not None and isinstance(translation.description, FaultTree)
        if is_tree and self.options.weighs_exactly:
            return self.options._replace(factor=TREE_FACTOR, weighs_exactly=False)
        return self.options

    def run(self, step: str, options: Options, earlier: Certificate | None = None) -> Outcome:
        self.watcher.begin(step)
        request = request_for(self.subject.given, options, self.request.memory)
        request = request._replace(earlier=earlier, spent=0)  # each step of a report has the whole time limit
        with Worker(request, self.watcher.may_fork) as worker:
            outcome = worker.follow(self.watcher.update)
        if interrupted.is_set():
            raise NoReport("interrupted")
        for warning in outcome.warnings:
            self.watcher.warn(warning)
        return outcome


def why_not(outcome: Outcome) -> Shortfall:
    return Shortfall.TIME if outcome.message.startswith(TIME_IS_UP) else Shortfall.OUT_OF_REACH


def certificate_of(outcome: Outcome) -> Certificate:
    if outcome.status == "error":
        raise InputError(outcome.message)
    if outcome.certificate is None:
        raise NoReport(f"no certificate was found: {outcome.message}")
    return outcome.certificate
