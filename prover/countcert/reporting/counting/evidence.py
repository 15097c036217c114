"""Get a certificate: one that can give the table if possible, and otherwise one with bounds."""

from contextlib import suppress
from enum import Enum, auto
from typing import NamedTuple

from ...certificate.model import Certificate
from ...errors import InputError
from ...portfolio.options import Options
from ...running.messages import Outcome, request_for
from ...running.supervisor import Worker, interrupted
from ..request import NoReport
from .job import Job

SECOND_TRY = 10  # seconds, for the table of a count that came out exact without a graph
QUICK_DIVISOR = 10  # The search for quick bounds gets the time limit divided by this.


class Shortfall(Enum):
    """The reason why a count has no table."""

    GIVEN = auto()  # The certificate was there already.
    NOT_SOUGHT = auto()  # Bounds were enough.
    OTHER_ALGORITHM = auto()  # The user has chosen an algorithm that makes no graph.
    TIME = auto()
    SLOW_CHECK = auto()  # A better certificate was found, and the verifier ran out of time on it.
    SLOW_TABLE = auto()  # The verifier checked the count in time, but not the table.
    OUT_OF_REACH = auto()


class Evidence(NamedTuple):
    """A certificate, with the reason to give if it yields no table."""

    content: bytes
    certificate: Certificate | None  # None if the prover cannot read it. The verifier has the last word.
    shortfall: Shortfall
    reason: str = ""  # the prover's message, if the table was out of reach

    @property
    def has_graph(self) -> bool:
        return self.certificate is None or self.certificate.algorithm == "exact"


def given_evidence(content: bytes) -> Evidence:
    """Return the bytes of a certificate that the user has supplied, with its parsed form if it has one."""
    certificate = None
    with suppress(InputError):
        certificate = Certificate.from_json(content)
    return Evidence(content, certificate, Shortfall.GIVEN)


class Prover:
    """Runs the prover as often as one count needs."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self.options = job.query.options

    def find(self) -> Evidence:
        """Run the prover, and return the best certificate that the user's options and time limit allow."""
        if self.options.algorithm not in ("auto", "exact"):
            found = certificate_of(self.run("counting", self.options))
            return Evidence(bytes(found), found, Shortfall.OTHER_ALGORITHM)
        is_exact = self.job.is_exact_by_default and self.job.query.demands.factor is None
        if is_exact or self.options.factor == 1:
            return self.table_or_else_bounds()

        counted = self.run("counting", self.options)
        found = certificate_of(counted)
        if found.lower == found.upper:
            return self.with_table(found)
        shortfall = Shortfall.NOT_SOUGHT if counted.verdict else shortfall_of(counted)
        return Evidence(bytes(found), found, shortfall, counted.message)

    def table_or_else_bounds(self) -> Evidence:
        """Try to certify the exact count with a decision graph, and certify bounds if that fails."""
        table = self.run("counting exactly", self.table_options())
        if table.certificate:
            return Evidence(bytes(table.certificate), table.certificate, Shortfall.OUT_OF_REACH)
        found = certificate_of(self.run("looking for bounds instead", self.bounds_options()))
        return Evidence(bytes(found), found, shortfall_of(table), table.message)

    def with_table(self, exact: Certificate) -> Evidence:
        """Try to certify an exact count again, with a decision graph that gives each variable's share.

        If that fails, the given certificate is used. If that one has no graph, the formula may have no small
        graph, so the search is kept short.
        """
        options = self.table_options()
        if exact.algorithm != "exact":
            options = options._replace(timeout=min(options.timeout or SECOND_TRY, SECOND_TRY))
        table = self.run("working out the shares", options, earlier=exact)
        found = table.certificate or exact
        was_cut_short = options.timeout != self.options.timeout and table.timed_out
        shortfall = Shortfall.NOT_SOUGHT if was_cut_short else shortfall_of(table)
        return Evidence(bytes(found), found, shortfall, table.message)

    def quick_bounds(self, timeout: float) -> Evidence:
        """Certify bounds on the count in a small part of the time limit, so that they are quick to check."""
        options = self.bounds_options()._replace(timeout=timeout / QUICK_DIVISOR)
        found = certificate_of(self.run("looking for bounds that are quicker to check", options))
        return Evidence(bytes(found), found, Shortfall.SLOW_CHECK)

    def table_options(self) -> Options:
        """Return the prover's options for an exact count from which each variable's share follows."""
        return self.options._replace(algorithm="exact", question=self.options.question.about_all())

    def bounds_options(self) -> Options:
        """Return the prover's options for a run that is content with bounds on the count.

        By default a weighted count is exact or nothing, so it gets the job's factor, if there is one.
        """
        if self.job.bounds_factor and self.options.weighs_exactly:
            return self.options._replace(factor=self.job.bounds_factor, weighs_exactly=False)
        return self.options

    def run(self, step: str, options: Options, earlier: Certificate | None = None) -> Outcome:
        """Run the prover once in a worker process, with the whole time limit, and return the outcome."""
        watcher = self.job.watcher
        watcher.begin(step)
        request = request_for(self.job.model, options, self.job.query.memory)
        with Worker(request._replace(earlier=earlier, with_table=False, spent=0), watcher.may_fork) as worker:
            outcome = worker.follow(watcher.update)
        if interrupted.is_set():
            raise NoReport("interrupted")
        for warning in outcome.warnings:
            watcher.warn(warning)
        return outcome


def shortfall_of(outcome: Outcome) -> Shortfall:
    """Return why a run of the prover missed its goal: it timed out, or else the goal was out of reach."""
    return Shortfall.TIME if outcome.timed_out else Shortfall.OUT_OF_REACH


def certificate_of(outcome: Outcome) -> Certificate:
    """Return a run's certificate. Raises InputError or NoReport if it has none."""
    if outcome.status == "error":
        raise InputError(outcome.message)
    if outcome.certificate is None:
        raise NoReport(f"no certificate was found: {outcome.message}")
    return outcome.certificate
