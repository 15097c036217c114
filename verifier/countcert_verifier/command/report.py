"""What `verify` tells its caller, whether or not the claim holds (spec section 9)."""

import logging
from dataclasses import dataclass, field
from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, Context, Decimal
from fractions import Fraction

from ..kernel.certificate import Json
from ..kernel.claim import Claim, Demands
from ..kernel.errors import NotVerified
from ..kernel.loader import Rules
from ..kernel.problem import Problem
from ..kernel.verdict import is_certain
from . import advice

EXACT = Context(prec=MAX_PREC, Emax=MAX_EMAX)  # it never rounds an integer


@dataclass(frozen=True)
class Verified:
    """A claim that holds: `lower <= count <= upper`. `claim` has the three as text."""

    algorithm: str
    deterministic: bool
    claim: dict[str, str]
    lower: int | Fraction = field(repr=False)
    estimate: int | Fraction = field(repr=False)
    upper: int | Fraction = field(repr=False)
    trusted_solvers: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    type: str = "mc"
    rules: list[str] = field(default_factory=list)
    each: list[Json] | None = field(default=None, repr=False)  # as in the JSON


class Report:
    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self.text = ""
        self.recorded = ""  # the question, as the certificate has it
        self.known: Json = {"warnings": []}  # under the keys of the command's JSON

    def note_text(self, text: str) -> None:
        self.text = text

    def note_oddities(self, problem: Problem) -> None:
        warnings = self.known["warnings"] = list(advice.on_problem(problem))
        for warning in warnings:
            logging.getLogger(__name__).warning("c warning: %s", warning)

    def note_certificate(self, document: Json) -> None:
        """[question-note] Nothing else reads that member."""
        self.recorded = advice.as_typed(document.get("question", {}), advice.QUESTION)

    def note_each(
        self, names: dict[int, str | None], count: Fraction, shares: list[Fraction]
    ) -> None:
        self.known["each"] = [
            {
                "variable": variable,
                "name": name,
                "count": in_lowest_terms(count * share),
                "share": in_lowest_terms(share) if count else None,
            }
            for (variable, name), share in zip(names.items(), shares, strict=True)
        ]

    def note_claim(
        self, claim: Claim, document: Json, problem: Problem, demands: Demands
    ) -> None:
        """The claim holds, and is yet to be held to the demands."""
        projected = "p" if problem.projected else ""
        self.known["type"] = projected + ("wmc" if problem.weights.weighted else "mc")
        self.known["algorithm"] = document["algorithm"]
        self.known["deterministic"] = is_certain(document)
        for key, value in claim._asdict().items():
            self.known[key] = in_lowest_terms(value)
        if claim.upper < demands.at_least or demands.at_most < claim.lower:
            self.known["gate"] = "violated"
        elif claim.lower < demands.at_least or demands.at_most < claim.upper:
            self.known["gate"] = "unsettled"

    def so_far(self) -> Json:
        solvers, rules = sorted(self.rules.believed), sorted(self.rules.used)
        return self.known | {"trusted_solvers": solvers, "rules": rules}

    def explain(self, error: NotVerified) -> None:
        """Give a refusal its report, and better words. Its code stays."""
        error.report = self.so_far()
        if error.line:
            error.reword(advice.on_line(self.text, error.line, error.cause))
        elif error.code == "digest" and self.recorded:
            error.reword(f"{error.cause}; it records the question {self.recorded}")
        elif error.code == "factor":
            wide = "wider than `max_factor` ('any' admits all)"
            error.reword(f"{self.bounds()} is proved, but {wide}")
        elif "gate" in self.known:
            error.reword(f"{self.known['gate']}: {self.bounds()}")

    def bounds(self) -> str:
        lower, upper = for_people(self.known["lower"]), for_people(self.known["upper"])
        return f"{lower} <= count <= {upper}"

    def verified(self, claim: Claim, weighted: bool) -> Verified:
        members = self.so_far()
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
