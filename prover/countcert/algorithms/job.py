"""What the searches work on: one form of the formula each, and between them the best proof so far."""

from bisect import bisect_left
from collections.abc import Callable
from fractions import Fraction
from math import inf
from typing import NamedTuple

from ..certificate import limits
from ..certificate.arithmetic import Count, best_estimate, factor_of
from ..certificate.documents import CertificateJson, FormulaIdJson, Kind, StepJson, WitnessJson
from ..engines.analysis.facts import Analysis
from ..engines.effort import SECOND, OutOfReach
from ..engines.reduction.forms import Form
from ..errors import InputError
from ..formula.cnf import Problem
from ..formula.numerals import in_full
from .goal import Verdict
from .news import News
from .options import Options
from .race import Race

STRUCTURE, LISTING, SAMPLING = (
    "looking for structured hashes",
    "listing the models",
    "listing challenged cells",
)
PRECISION = 32  # bits of the free variables' factor that go into choosing the estimate
LONGEST_CLAIM = 4_000_000  # characters (spec section 8)
FEW_MODELS = 2**10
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


class Judged(NamedTuple):
    """A claim, which is `numbers` times `unit`, and what it settles."""

    numbers: Claim
    unit: Count
    factor: Fraction | float
    verdict: Verdict | None


class Contest:
    """One run of the prover."""

    def __init__(self, problem: Problem, options: Options, listener: Callable[[News], None]) -> None:
        self.problem, self.options, self.listener = problem, options, listener
        self.best: Fraction | float | None = None  # the factor of the best proof
        self.verdict: Verdict | None = None
        self.certain = False
        self.end: float = inf  # the effort at which the race stops
        self.phase = ""
        self.race = Race(options.jobs, lambda: self.race.spent >= self.end, self.announce)
        self.submit = self.race.relay(self.consider)

    def announce(self, phase: str) -> None:
        if phase != self.phase:
            self.phase = phase
            self.listener(News(phase=phase))

    def judge(self, lower: int, upper: int, estimate: int | None, scale: int) -> Judged:
        numbers, rest = claim(lower, upper, estimate, scale)
        problem = self.problem
        limits.require_cancelling(
            numbers[2] * rest * problem.unit.numerator, problem.unit.denominator, problem.denominators
        )
        unit = problem.unit * rest
        factor = factor_of(*numbers) if unit else Fraction(1)
        gate = self.options.gate
        verdict = gate.verdict(numbers[0] * unit, numbers[2] * unit) if gate.ends else "certified"
        return Judged(
            numbers,
            unit,
            factor,
            None if verdict == "certified" and factor > self.options.factor else verdict,
        )

    def consider(self, offer: Offer) -> None:
        proof = offer.proof
        judged = self.judge(proof.lower, proof.upper, proof.estimate, offer.scale)
        if not self.improves(judged, proof.algorithm != "sampled"):
            return
        self.best, self.verdict, self.certain = judged.factor, judged.verdict, proof.algorithm != "sampled"
        if self.verdict:
            self.end = min(self.end, self.race.spent + self.grace(proof))
        self.listener(News(document=self.document(offer, judged), verdict=self.verdict))

    def improves(self, judged: Judged, certain: bool) -> bool:
        """What has reached the goal gives way only to what is much tighter, or certain where it was not."""
        if self.best is None or bool(judged.verdict) != bool(self.verdict):
            return self.best is None or bool(judged.verdict)
        if not self.verdict:
            return judged.factor < self.best
        if certain != self.certain:
            return certain and (bool(self.options.gate.ends) or judged.factor <= self.best)
        return judged.factor**2 <= self.best and self.best > 1

    def grace(self, proof: Proof) -> float:
        """The effort that the certain searches still get, for an exact count or at least a certain one."""
        gated = bool(self.options.gate.ends)
        if self.options.algorithm != "auto" or (self.certain and (gated or self.best == 1)):
            return 0
        self.race.closed.add(SAMPLING)
        if proof.lower <= FEW_MODELS:
            self.race.favour(LISTING, 10)
        if gated or proof.lower <= FEW_MODELS:
            return SECOND + self.race.spent
        # With several jobs they have had a core of their own all along.
        return (SECOND + self.race.spent) // 8 if self.options.jobs == 1 else 0

    def document(self, offer: Offer, judged: Judged) -> CertificateJson:
        problem = self.problem
        values = {number: number * judged.unit for number in set(judged.numbers)}
        if any(
            x.denominator > 1 and (abs(x.numerator) | x.denominator) >> limits.FRACTION_BITS
            for x in values.values()
        ):
            raise InputError(limits.LONG_FRACTION)
        texts = {number: in_full(value) for number, value in values.items()}
        if max(map(len, texts.values())) > LONGEST_CLAIM:
            raise OutOfReach(
                f"the count has more than the {LONGEST_CLAIM} digits that a certificate can hold"
            )
        lower, estimate, upper = (texts[number] for number in judged.numbers)
        version = 2 if offer.steps else max(offer.proof.version, problem.lowest_version)
        document: CertificateJson = {
            "format": "countcert",
            "version": version,
            "algorithm": offer.proof.algorithm,
            "formula": identity(problem),
            "claim": {"lower": lower, "estimate": estimate, "upper": upper},
            "reduction": list(offer.steps),
            "witness": offer.proof.witness,
        }
        if version == 1:
            del document["reduction"]
        return document


def identity(problem: Problem) -> FormulaIdJson:
    named: FormulaIdJson = {"sha256": problem.sha256, "free_variables": problem.free}
    return {**named, "weighted": True} if problem.weighted else named


def claim(lower: int, upper: int, estimate: int | None, scale: int) -> tuple[Claim, int]:
    """The bounds and estimate, times as much of the scale as matters for rounding; and the rest of it."""
    if lower == upper:
        return (lower, lower, lower), scale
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

    def enough(self, lower: int, upper: int) -> bool:
        return bool(self.contest.judge(lower, upper, None, self.formula.scale).verdict)

    def gap(self, high: int) -> int:
        """The most bits by which a lower bound may fall short of an upper bound of 2^high."""
        return high - bisect_left(range(high), True, key=lambda low: self.enough(1 << low, 1 << high))

    def offer(self, proof: Proof) -> None:
        self.contest.submit(Offer(proof, self.form.steps, self.formula.scale))
