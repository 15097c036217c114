"""The race between searches, and the job that they share: its formula, options and best proof so far."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple

from ..certificate.arithmetic import best_estimate, factor_of, to_decimal
from ..certificate.documents import CertificateJson, Kind, WitnessJson
from ..engines.analysis.facts import Analysis
from ..engines.effort import OutOfReach, Task, Work
from ..formula.cnf import Formula
from .news import News
from .options import Options

STRUCTURE, LISTING, SAMPLING = (
    "looking for structured hashes",
    "listing the models",
    "listing challenged cells",
)
PRECISION = 32  # bits of the free variables' factor that go into choosing the estimate


class Proof(NamedTuple):
    """Bounds for the variables that occur in the clauses, and their witness."""

    algorithm: Kind
    lower: int
    upper: int
    witness: WitnessJson
    estimate: int | None = None  # None: the one that makes the factor smallest


class Search(NamedTuple):
    """A search's place in a race. The one that is due first gets the next turn."""

    phase: str
    work: Work[None]
    delay: float = 0  # effort that the others get before this one starts
    share: float = 1  # how fast it runs beside them
    sprint: float = 0  # the effort that it gets at `sprint_share`, before it slows to `share`
    sprint_share: float = 1

    def due(self, spent: int) -> float:
        return (
            self.delay
            + min(spent, self.sprint) / self.sprint_share
            + max(spent - self.sprint, 0) / self.share
        )


class Job:
    def __init__(self, formula: Formula, options: Options, listener: Callable[[News], None]) -> None:
        self.formula, self.options, self.listener = formula, options, listener
        self.analysis = Analysis(formula)
        self.best: Fraction | float = float("inf")
        self.reached = False
        self.phase = ""

    @property
    def gap(self) -> int:
        """The most bits by which two bounds may differ."""
        return int(self.options.factor**2).bit_length() - 1

    def announce(self, phase: str) -> None:
        if phase != self.phase:
            self.phase = phase
            self.listener(News(phase=phase))

    def claim(self, lower: int, upper: int, estimate: int | None = None) -> tuple[int, int, int]:
        """The bounds and estimate, scaled by as much of the free variables' factor as matters."""
        shift = min(self.formula.free, PRECISION)
        lower, upper = lower << shift, upper << shift
        if estimate is None:
            return lower, best_estimate(lower, upper), upper
        return lower, min(max(estimate << shift, lower), upper), upper

    def enough(self, lower: int, upper: int) -> bool:
        return factor_of(*self.claim(lower, upper)) <= self.options.factor

    def offer(self, proof: Proof) -> None:
        numbers = self.claim(proof.lower, proof.upper, proof.estimate)
        if factor_of(*numbers) >= self.best:
            return
        self.best = factor_of(*numbers)
        self.reached = self.best <= self.options.factor
        rest = max(self.formula.free - PRECISION, 0)
        texts = {number: to_decimal(number << rest) for number in set(numbers)}
        lower, estimate, upper = (texts[number] for number in numbers)
        document: CertificateJson = {
            "format": "countcert",
            "version": 1,
            "algorithm": proof.algorithm,
            "formula": {"sha256": self.formula.sha256, "free_variables": self.formula.free},
            "claim": {"lower": lower, "estimate": estimate, "upper": upper},
            "witness": proof.witness,
        }
        self.listener(News(document=document, reached=self.reached))

    def race(self, searches: Sequence[Search]) -> Work[None]:
        """Give the searches turns until one reaches the factor, or all have given up."""
        running = {Task(search.work): search for search in searches}
        reasons = []
        while running and not self.reached:
            task, search = min(running.items(), key=lambda item: item[1].due(item[0].spent))
            self.announce(search.phase)
            stop = task.spent + max(5_000, task.spent // 8)
            try:
                while task.spent < stop and not task.finished and not self.reached:
                    yield task.step()
            except OutOfReach as reason:
                reasons.append(str(reason))
                task.finished.append(None)
            if task.finished:
                del running[task]
        if not self.reached:
            raise OutOfReach("; ".join(dict.fromkeys(reasons)) or "the factor is out of reach")
