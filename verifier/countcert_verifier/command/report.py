"""What `verify` tells its caller, whether or not the claim holds (spec section 9)."""

import logging
from dataclasses import dataclass, field
from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, Context, Decimal
from fractions import Fraction

from ..kernel.certificate import Json
from ..kernel.claim import Claim, Demands
from ..kernel.errors import NotVerified
from ..kernel.problem import Problem
from ..kernel.verdict import CERTAIN
from . import advice

EXACT = Context(prec=MAX_PREC, Emax=MAX_EMAX)  # it never rounds an integer
LONGEST_NOTE = 280  # a message that is cut short could leave a quote open


@dataclass(frozen=True)
class Verified:
    """A claim that holds: `lower <= count <= upper`. `claim` has the three as text."""

    algorithm: str
    deterministic: bool
    claim: dict[str, str]
    lower: int | Fraction = field(repr=False)
    estimate: int | Fraction = field(repr=False)
    upper: int | Fraction = field(repr=False)
    trusted_solvers: list[str]
    warnings: list[str]
    type: str
    rules: list[str]
    each: list[Json] | None = field(default=None, repr=False)  # as in the JSON


def on_claim(claim: Claim, document: Json, problem: Problem, demands: Demands) -> Json:
    """The members for a claim that holds, and is yet to be held to the demands."""
    projected = "p" if problem.projected else ""
    members = {
        "type": projected + ("wmc" if problem.weights.weighted else "mc"),
        "algorithm": document["algorithm"],
        "deterministic": document["algorithm"] in CERTAIN,
    }
    for key, value in claim._asdict().items():
        members[key] = in_lowest_terms(value)
    if claim.upper < demands.at_least or demands.at_most < claim.lower:
        members["gate"] = "violated"
    elif claim.lower < demands.at_least or demands.at_most < claim.upper:
        members["gate"] = "unsettled"
    return members


def on_each(
    names: dict[int, str | None], count: Fraction, shares: dict[int, Fraction]
) -> list[Json]:
    return [
        {
            "variable": variable,
            "name": names[variable],
            "count": in_lowest_terms(count * share),
            "share": in_lowest_terms(share) if count else None,
        }
        for variable, share in shares.items()
    ]


def warnings(problem: Problem) -> list[str]:
    """They go to the log too."""
    found = list(advice.on_problem(problem))
    for warning in found:
        logging.getLogger(__name__).warning("c warning: %s", warning)
    return found


def explanation(error: NotVerified, text: str, document: Json) -> str:
    """Better words for a refusal, from the formula's text and the certificate."""
    if error.line:
        return advice.on_line(text, error.line, error.cause)
    # [question-note] Nothing else reads that member.
    recorded = advice.as_typed(document.get("question", {}), advice.QUESTION)
    if error.code == "digest" and len(recorded) > LONGEST_NOTE:
        return f"{error.cause}; it records a long one, which countcert explain shows"
    if error.code == "digest" and recorded:
        return f"{error.cause}; it records the question {recorded}"
    if "lower" not in error.report:
        return error.cause
    # The claim holds, and fails a demand.
    lower, upper = for_people(error.report["lower"]), for_people(error.report["upper"])
    bounds = f"{lower} <= count <= {upper}"
    if error.code == "factor":
        return f"{bounds} is proved, but wider than `max_factor` ('any' admits all)"
    if error.report["gate"] == "unsettled":
        return f"unsettled: {bounds}; prove again, with this gate"
    return f"violated: {bounds}"


def verified(members: Json, claim: Claim, weighted: bool) -> Verified:
    """From the members of the command's JSON."""
    members["claim"] = {key: members[key] for key in Claim._fields}
    for key, value in claim._asdict().items():
        is_int = value.denominator == 1 and not weighted
        members[key] = value.numerator if is_int else value
    return Verified(**members)


def in_lowest_terms(value: Fraction) -> str:
    above, below = as_decimal(value.numerator), as_decimal(value.denominator)
    return f"{above}" if below == 1 else f"{above}/{below}"


def as_decimal(value: int) -> Decimal:
    """`Decimal(value)`, which would take quadratic time. It prints in full."""
    if value.bit_length() <= 2000:
        return Decimal(value)
    half = value.bit_length() // 2
    high = EXACT.multiply(as_decimal(value >> half), EXACT.power(2, half))
    return EXACT.add(high, as_decimal(value & ((1 << half) - 1)))


def for_people(claimed: str) -> str:
    """A short form of an integer, or of p/q."""
    short = rounded(claimed, 9)
    return short if short == claimed else f"{short} (to 9 digits)"


def rounded(claimed: str, digits: int) -> str:
    above, _, below = claimed.partition("/")
    if len(claimed) < 20 and not below:
        return claimed
    context = Context(prec=digits, Emin=MIN_EMIN, Emax=MAX_EMAX)
    return f"{context.divide(Decimal(above), Decimal(below or 1)):g}"
