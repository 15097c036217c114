"""From the bounds that a search has proved to a claim on the file's count, and to its certificate."""

from fractions import Fraction
from typing import NamedTuple

from ..certificate import limits
from ..certificate.arithmetic import Count, best_estimate, factor_of
from ..certificate.model import Certificate, Claim, FormulaId
from ..certificate.note import Note
from ..certificate.steps import Step
from ..certificate.witnesses import UNCERTAIN, Kind, Witness
from ..engines.effort import OutOfReach
from ..errors import InputError
from ..formula.cnf import Problem
from ..formula.numerals import in_full

PRECISION = 32  # bits of the free variables' factor that go into choosing the estimate
LONGEST_CLAIM = 4_000_000  # characters (spec section 8)


class ProvedBounds(NamedTuple):
    """Bounds for the variables that occur in one form's clauses, and their witness."""

    algorithm: Kind
    lower: int
    upper: int
    witness: Witness
    estimate: int | None = None  # None: the one that makes the factor smallest
    version: int = 1  # the format whose rules the witness follows
    divisor: int = 1  # the bounds are so many times too large

    @property
    def certain(self) -> bool:
        return self.algorithm not in UNCERTAIN


class ScaledClaim(NamedTuple):
    """Each number of the claim is one of these three, times `unit`. So they stay short while they can."""

    lower: int
    estimate: int
    upper: int
    unit: Count

    @property
    def factor(self) -> Fraction | float:
        return factor_of(self.lower, self.estimate, self.upper) if self.unit else Fraction(1)


def make_claim(
    problem: Problem, scale: int, lower: int, upper: int, estimate: int | None = None, divisor: int = 1
) -> ScaledClaim:
    """`scale` is that of the form.

    As much of it as matters for rounding the estimate goes into the numbers.
    """
    unit = problem.unit / divisor
    limits.require_cancelling(upper * scale * unit.numerator, unit.denominator, problem.denominators)
    if lower == upper:
        return ScaledClaim(lower, lower, lower, unit * scale)
    shift = min((scale & -scale).bit_length() - 1, PRECISION)
    lower, upper = lower << shift, upper << shift
    middle = best_estimate(lower, upper) if estimate is None else min(max(estimate << shift, lower), upper)
    return ScaledClaim(lower, middle, upper, unit * (scale >> shift))


def identity(problem: Problem) -> FormulaId:
    return FormulaId(sha256=problem.sha256, free_variables=problem.free, weighted=problem.weighted)


def lowest_version(problem: Problem, note: Note | None) -> int:
    """The format that a certificate needs, whatever its witness."""
    return 3 if note else problem.lowest_version


def make_certificate(
    problem: Problem,
    steps: tuple[Step, ...],
    proved: ProvedBounds,
    claim: ScaledClaim,
    note: Note | None = None,
) -> Certificate:
    """In the lowest format that holds it."""
    texts = {number: written(number * claim.unit) for number in {claim.lower, claim.estimate, claim.upper}}
    return Certificate(
        format="countcert",
        version=max(proved.version, lowest_version(problem, note), 2 if steps else 1),
        algorithm=proved.algorithm,
        formula=identity(problem),
        question=note,
        claim=Claim(lower=texts[claim.lower], estimate=texts[claim.estimate], upper=texts[claim.upper]),
        reduction=list(steps),
        witness=proved.witness,
    )


def written(number: Count) -> str:
    if number.denominator > 1 and (abs(number.numerator) | number.denominator) >> limits.FRACTION_BITS:
        raise InputError(limits.LONG_FRACTION)
    if len(text := in_full(number)) > LONGEST_CLAIM:
        raise OutOfReach(f"the count has more than the {LONGEST_CLAIM} digits that a certificate can hold")
    return text
