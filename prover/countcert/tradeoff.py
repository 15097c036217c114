"""Run Stock, EqualCellsCounter and AFCounter on one formula, and measure each one's search and audit.

Nothing here prints or saves anything: `compare` returns a value, which `commands/tradeoff` shows.
"""

import os
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from math import inf
from typing import Literal

from .algorithms.experiment import CELL_RATIO, Experiment, OracleCall, log
from .certificate.audit import NAMES, AuditSize, PapersWitness, audit_size
from .certificate.model import Certificate
from .certificate.witnesses import EqualCells
from .errors import InputError
from .formula.dimacs import parse
from .portfolio.options import Options
from .portfolio.updates import Update
from .running import verifier_check
from .running.messages import Outcome, Request
from .running.supervisor import Worker, interrupted

QUICK_POINTS = 2**18  # so many models of the copies are hashed and audited within seconds
TRIVIAL = b"p cnf 1 1\n1 0\n"
Watcher = Callable[[str, Update], None]  # it gets the name of the algorithm that runs, and each update


@dataclass
class Run:
    """One algorithm's search, and the audit of its certificate."""

    algorithm: str
    status: Literal["verified", "out-of-reach", "unchecked", "rejected"] = "out-of-reach"
    certificate: Certificate | None = None
    calls: list[OracleCall] = field(default_factory=list)
    prove_seconds: float = 0
    audit_seconds: float | None = None
    message: str = ""  # why the run is not verified
    departure: str = ""  # how and why its parameters differ from the paper's, in words that follow its name

    @property
    def name(self) -> str:
        return NAMES[self.algorithm]

    @property
    def witness(self) -> PapersWitness | None:
        witness = self.certificate.witness if self.certificate else None
        return witness if isinstance(witness, PapersWitness) else None

    @property
    def audit(self) -> AuditSize | None:
        return audit_size(self.witness) if self.witness else None

    def calls_to(self, level: int) -> int:
        """Return how many calls the run made to the oracle of this level: 2 for Sigma_2, or 3 for Sigma_3."""
        return sum(call.level == level for call in self.calls)


@dataclass
class Comparison:
    n: int  # the counted variables that occur in a clause
    runs: list[Run]
    warnings: list[str]

    @property
    def cheapest(self) -> list[str]:
        """The algorithms whose verified certificate has the fewest variables in its audit query.

        There are several if they tie.
        """
        sizes = [
            (run.audit.variables, run.algorithm)
            for run in self.runs
            if run.status == "verified" and run.audit
        ]
        return list(dict.fromkeys(algorithm for size, algorithm in sizes if size == min(sizes)[0]))


def compare(
    request: Request, watch: Watcher = lambda name, update: None, may_fork: bool = False
) -> Comparison:
    """Run Stock, EqualCellsCounter and AFCounter on the request's formula, and verify each certificate.

    A parameter that the request leaves open gets the paper's value if that is in reach, and otherwise a
    smaller one. The time limit holds for each search and for each audit.
    """
    warnings = list(request.notes)
    problem = parse(request.formula, request.options.question, warnings.append)
    if problem.weighted:
        raise InputError(
            "the formula has weights, and the paper's algorithms only count: add --ignore-weights"
        )
    n = len(problem.projection)
    runner = Runner(request, n, watch, may_fork)
    stock = runner.stock()
    runs = [stock, runner.equal_cells(), *runner.af(stock)]
    idle = Runner(Request(TRIVIAL, Options()), 1, lambda name, update: None, may_fork)
    trivial = idle.audit(idle.search("equal-cells", Experiment()))
    return Comparison(n, [without_startup(run, trivial) for run in runs], warnings)


def without_startup(run: Run, trivial: Run) -> Run:
    """Return the run with the start-up time taken off its proving and auditing times.

    `trivial` is a run on a trivial formula. Starting a process takes far longer than a small audit.
    """
    proving, auditing = max(run.prove_seconds - trivial.prove_seconds, 0), run.audit_seconds
    if auditing is not None:
        auditing = max(auditing - (trivial.audit_seconds or 0), 0)
    return replace(run, prove_seconds=proving, audit_seconds=auditing)


def clock() -> float:
    """Return the CPU seconds of the child processes that have ended. Windows has only the wall clock."""
    times = os.times()
    return time.perf_counter() if sys.platform == "win32" else times.children_user + times.children_system


class Runner:
    """Chooses each algorithm's parameters for a formula of n counted variables, and runs it."""

    def __init__(self, request: Request, n: int, watch: Watcher, may_fork: bool) -> None:
        self.request, self.n, self.watch, self.may_fork = request, n, watch, may_fork
        self.asked = request.options.experiment

    def stock(self) -> Run:
        run = self.with_papers_copies("stock")
        return run if run.status != "out-of-reach" or self.copies_are_fixed else self.with_one_copy(run)

    def af(self, stock: Run) -> list[Run]:
        """Run and verify AFCounter with the user's or the paper's number of copies of the formula.

        If the paper's number is out of reach, one copy is used instead. If only Stock had to fall back to one
        copy, AFCounter runs both ways, so that the two can be compared.
        """
        run = self.with_papers_copies("af")
        if self.copies_are_fixed:
            return [run]
        if run.status == "out-of-reach":
            return [self.with_one_copy(run)]
        if stock.certificate and stock.departure:
            single = self.audit(self.search("af", self.asked._replace(copies=1)))
            single.departure = f"ran with the paper's {log(self.n)} copies, and also with 1 to match Stock"
            return [single, run]
        return [run]

    def equal_cells(self) -> Run:
        """Run and verify EqualCellsCounter.

        If there are too few models to fill two hash cells of the paper's size, it runs again with smaller
        cells, unless the user chose the size.
        """
        run = self.search("equal-cells", self.asked)
        witness = run.witness
        if not isinstance(witness, EqualCells) or witness.m > 0 or witness.l == "0":
            return self.audit(run)
        models = int(witness.l)  # one cell holds them all
        if self.asked.cells or models == 1:
            run.departure = "only listed the models, since it found no hash with l to u of them in each cell"
            return self.audit(run)
        # With l = n, the audit still grows as n^2. The cap lets two cells be filled.
        least = max(min(self.n, models // 4), 1)
        run = self.search("equal-cells", self.asked._replace(cells=(least, CELL_RATIO * least)))
        run.departure = (
            f"ran with l = {least} and u = {CELL_RATIO * least}, since {models} models cannot fill two "
            f"cells of the paper's l = {1024 * self.n}"
        )
        return self.audit(run)

    @property
    def copies_are_fixed(self) -> bool:
        """Whether the number of copies of the formula may not be lowered to 1 as a fallback.

        That is so if the user has chosen the number, or if the paper's number is already 1.
        """
        return self.asked.copies is not None or log(self.n) == 1

    def with_papers_copies(self, algorithm: str) -> Run:
        """Run and verify an algorithm, with the user's number of formula copies or else the paper's.

        With the paper's number, the search gives up if the copies have too many models to hash quickly.
        """
        experiment = self.asked if self.copies_are_fixed else self.asked._replace(most_points=QUICK_POINTS)
        return self.audit(self.search(algorithm, experiment))

    def with_one_copy(self, failed: Run) -> Run:
        run = self.audit(self.search(failed.algorithm, self.asked._replace(copies=1)))
        run.departure = (
            f"ran with 1 copy, since the paper's {log(self.n)} are out of reach ({failed.message})"
        )
        return run

    def search(self, algorithm: str, experiment: Experiment) -> Run:
        """Run one of the paper's algorithms in a worker process, and return the run, not yet verified.

        Bounds of any width are accepted.
        """
        if interrupted.is_set():
            return Run(algorithm, message="interrupted")
        options = self.request.options._replace(
            algorithm=algorithm, paper=True, factor=inf, experiment=experiment
        )
        run, start = Run(algorithm), clock()

        def note(update: Update) -> None:
            run.calls += [update.call] if update.call else []
            self.watch(run.name, update)

        with Worker(self.request._replace(options=options, spent=0), self.may_fork) as worker:
            outcome = worker.follow(note)
        if outcome.status == "error":
            raise InputError(outcome.message)
        run.prove_seconds = clock() - start
        run.certificate, run.message = outcome.certificate, outcome.reason
        return run

    def audit(self, run: Run) -> Run:
        """Return the run with the verifier's verdict on its certificate, and the time that this took."""
        if run.certificate is None:
            return run
        self.watch(run.name, Update(phase="auditing"))
        outcome = Outcome()
        outcome.add(Update(certificate=run.certificate, verdict="certified", final=True))
        start = clock()
        verifier_check.check(self.request, outcome)
        if outcome.details["checked"]:
            return replace(run, status="verified", audit_seconds=clock() - start)
        status: Literal["rejected", "unchecked"] = "rejected" if outcome.status == "rejected" else "unchecked"
        return replace(run, status=status, certificate=outcome.certificate, message=outcome.message)
