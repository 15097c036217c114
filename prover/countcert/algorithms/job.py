"""What the searches work on: one form of the formula each, and between them the best proof so far."""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from ..certificate.arithmetic import best_estimate, factor_of, to_decimal
from ..certificate.documents import CertificateJson, Kind, StepJson, WitnessJson
from ..engines.analysis.facts import Analysis
from ..engines.reduction.forms import Form
from ..formula.cnf import Problem
from .news import News
from .options import Options
from .race import Race

STRUCTURE, LISTING, SAMPLING = (
    "looking for structured hashes",
    "listing the models",
    "listing challenged cells",
)
PRECISION = 32  # bits of the free variables' factor that go into choosing the estimate
Claim = tuple[int, int, int]


class Proof(NamedTuple):
    """Bounds for the variables that occur in the clauses, and their witness."""

    algorithm: Kind
    lower: int
    upper: int
    witness: WitnessJson
    estimate: int | None = None  # None: the one that makes the factor smallest
    version: int = 1  # the format whose rules the witness follows


class Offer(NamedTuple):
    proof: Proof
    steps: tuple[StepJson, ...]
    scale: int


class Contest:
    """One run of the prover."""

    def __init__(self, problem: Problem, options: Options, listener: Callable[[News], None]) -> None:
        self.problem, self.options, self.listener = problem, options, listener
        self.best: Fraction | float = float("inf")
        self.reached = False
        self.phase = ""
        self.race = Race(options.jobs, lambda: self.reached, self.announce)
        self.submit = self.race.relay(self.consider)

    def announce(self, phase: str) -> None:
        if phase != self.phase:
            self.phase = phase
            self.listener(News(phase=phase))

    def consider(self, offer: Offer) -> None:
        proof = offer.proof
        numbers, rest = claim(proof.lower, proof.upper, proof.estimate, offer.scale)
        if factor_of(*numbers) >= self.best:
            return
        self.best = factor_of(*numbers)
        self.reached = self.best <= self.options.factor
        texts = {number: to_decimal(number * rest) for number in set(numbers)}
        lower, estimate, upper = (texts[number] for number in numbers)
        version = 2 if offer.steps else proof.version
        document: CertificateJson = {
            "format": "countcert",
            "version": version,
            "algorithm": proof.algorithm,
            "formula": {"sha256": self.problem.sha256, "free_variables": self.problem.free},
            "claim": {"lower": lower, "estimate": estimate, "upper": upper},
            "reduction": list(offer.steps),
            "witness": proof.witness,
        }
        if version == 1:
            del document["reduction"]
        self.listener(News(document=document, reached=self.reached))


def claim(lower: int, upper: int, estimate: int | None, scale: int) -> tuple[Claim, int]:
    """The bounds and estimate, times as much of the scale as matters for rounding; and the rest of it."""
    shift = min((scale & -scale).bit_length() - 1, PRECISION)
    lower, upper = lower << shift, upper << shift
    middle = best_estimate(lower, upper) if estimate is None else min(max(estimate << shift, lower), upper)
    return (lower, middle, upper), scale >> shift


class Job:
    """The contest, as a search on one form of the formula sees it."""

    def __init__(self, contest: Contest, form: Form, analysis: Analysis | None = None) -> None:
        self.contest, self.options, self.form = contest, contest.options, form
        self.formula = form.formula
        self.analysis = analysis or Analysis(form.formula)

    @property
    def gap(self) -> int:
        """The most bits by which two bounds may differ."""
        return int(self.options.factor**2).bit_length() - 1

    def enough(self, lower: int, upper: int) -> bool:
        return factor_of(*claim(lower, upper, None, self.formula.scale)[0]) <= self.options.factor

    def offer(self, proof: Proof) -> None:
        self.contest.submit(Offer(proof, self.form.steps, self.formula.scale))
