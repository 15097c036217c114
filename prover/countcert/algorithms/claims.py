"""Turn the bounds that a search has proved into a claim on the file's count, and into a certificate."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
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
    """Bounds on the count over the variables in one form's clauses, with the witness that proves them."""

    algorithm: Kind
    lower: int
    upper: int
    witness: Witness
    estimate: int | None = None  # None asks for the estimate that gives the smallest factor
    version: int = 1  # the format whose rules the witness follows
    divisor: int = 1  # both bounds are still to be divided by this

    @property
    def certain(self) -> bool:
        return self.algorithm not in UNCERTAIN


@dataclass(frozen=True)
class ScaledClaim:
    """A claim whose three numbers are each to be multiplied by `unit`.

    Keeping the common factor apart keeps the numbers short until the certificate is written.
    """

    lower: int
    estimate: int
    upper: int
    unit: Count

    @cached_property
    def factor(self) -> Fraction | float:
        return factor_of(self.lower, self.estimate, self.upper) if self.unit else Fraction(1)


def make_claim(
    problem: Problem, scale: int, lower: int, upper: int, estimate: int | None = None, divisor: int = 1
) -> ScaledClaim:
    """Turn bounds on a reduced formula's count into a claim on the file's count, with an estimate.

    `scale` is the factor that the reduction took out of the count. Up to PRECISION of its factors of 2 go
    into the bounds themselves, so that the estimate can be rounded finely. The rest go into the claim's unit.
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
    """Return the digest and the other fields by which a certificate identifies its formula."""
    return FormulaId(sha256=problem.sha256, free_variables=problem.free, weighted=problem.weighted)


def lowest_version(problem: Problem, note: Note | None) -> int:
    """Return the lowest certificate format that can hold this formula and the note of the user's question."""
    return 3 if note else problem.lowest_version


def make_certificate(
    problem: Problem,
    steps: tuple[Step, ...],
    proved: ProvedBounds,
    claim: ScaledClaim,
    note: Note | None = None,
) -> Certificate:
    """Build the certificate for the claim, in the lowest format that can hold it."""
    texts = {number: claim_text(number * claim.unit) for number in {claim.lower, claim.estimate, claim.upper}}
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


def claim_text(number: Count) -> str:
    """Return the number as a certificate writes it, or raise an error if it is too long for one."""
    if number.denominator > 1 and (abs(number.numerator) | number.denominator) >> limits.FRACTION_BITS:
        raise InputError(limits.LONG_FRACTION)
    if len(text := in_full(number)) > LONGEST_CLAIM:
        raise OutOfReach(f"the count has more than the {LONGEST_CLAIM} digits that a certificate can hold")
    return text
