"""The whole verdict (spec section 7): read, reduce, audit, compare with the claim and the user's limits."""

import logging
from dataclasses import dataclass, field
from fractions import Fraction

from .certificate import read_certificate
from .common import Json, NotVerified, expect, reading, require
from .dimacs import Dimacs
from .files import Source, read_text
from .kinds import exact, hashed, sampled
from .numerals import for_people, in_full, number
from .question import Names, Question
from .reduction import reduced

AUDITS = {"af": hashed.af, "equal-cells": hashed.equal_cells, "stock": hashed.stock, "exact": exact.audit}
KEYS = "lower", "estimate", "upper"
Number = Fraction | float | str | None


@dataclass(frozen=True)
class Verified:
    """A claim that holds: `lower <= count <= upper`. `claim` has the three numbers as text."""

    algorithm: str
    deterministic: bool
    claim: dict[str, str]
    lower: int | Fraction = field(repr=False)
    estimate: int | Fraction = field(repr=False)
    upper: int | Fraction = field(repr=False)
    trusted_solvers: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    type: str = "mc"


def verify(
    formula: Source, certificate: Source, *, deterministic: bool = False, trust_no_solver: bool = False,
    max_factor: Number = 16, at_least: Number = None, at_most: Number = None,
    assume: Names = (), assume_not: Names = (), show: Names | None = None,
    ignore_weights: bool = False, default_weight: Number = None,
) -> Verified:  # fmt: skip
    """Check a certificate against a formula, each a path or the file's bytes, or raise NotVerified."""
    limits = argument("max_factor", max_factor), argument("at_least", at_least), argument("at_most", at_most)
    report: Json = {"trusted_solvers": [], "warnings": []}
    try:
        file = Dimacs(read_text(formula, "formula", "formula"), report["warnings"])
        question = Question(file, assume, assume_not, show)
        question.weigh(ignore_weights, argument("default_weight", default_weight))
        for warning in file.warnings:
            logging.getLogger(__name__).warning("c warning: %s", warning)
        document = read_certificate(read_text(certificate, "certificate", "json"))
        certain = document["algorithm"] != "sampled"
        require(certain or not deterministic, "not-deterministic", "a sampled certificate is not certain")
        claim = established(question, document, None if trust_no_solver else report["trusted_solvers"])
        kind = "p" * question.projected + "w" * question.weighted + "mc"
        report |= {"algorithm": document["algorithm"], "deterministic": certain, **claim, "type": kind}
        hold_to(report, *limits)
    except NotVerified as error:
        error.report = report
        raise
    for key, value in ((key, number(claim[key])) for key in KEYS):
        report[key] = value if question.weighted or value.denominator > 1 else value.numerator
    return Verified(claim=claim, **report)


def argument(name: str, value: Number) -> Fraction | None:
    if value is None or (name, value) in (("max_factor", "any"), ("at_most", float("inf"))):
        return None
    with reading(name, "usage"):
        whole = isinstance(value, int | Fraction) or (isinstance(value, float) and value.is_integer())
        rational = Fraction(value) if whole else number(str(value))  # so the float 1.8 is 9/5
        expect(name != "max_factor" or rational >= 1, "expected a number from 1 up, or 'any'")
    return rational


def established(question: Question, document: Json, trusted: list[str] | None) -> dict[str, str]:
    """The claim about the file's count, once the reduction and the witness are seen to show it."""
    version, kind, claim = document["version"], document["algorithm"], dict(document["claim"])
    require(version > 1 or not question.weighted, "weights", "format 1 cannot weigh: see --ignore-weights")
    formula = question.formula(question.clauses)
    identity = {"sha256": question.digest(version), "free_variables": formula.free}
    same = document["formula"] == identity | ({"weighted": True} if question.weighted else {})
    require(same, "digest", "the certificate is for another formula, or another question about it")
    require(kind == "exact" or not question.weighted, "witness", "only a decision graph can weigh")
    formula = reduced(question, formula, document.get("reduction", []))
    audit = AUDITS.get(kind, lambda *_: sampled.audit(formula, document, trusted))
    bounds = audit(formula, document["witness"])
    left_out = question.weights.get(0, 1) if version == 1 else 1  # the MUST MULTIPLY factor
    claim |= {key: in_full(number(x) * left_out) for key, x in claim.items() if left_out != 1 or "/" in x}
    lower, estimate, upper = (number(claim[key]) for key in KEYS)
    require(lower <= estimate <= upper, "claim", "the estimate is not between the claimed bounds")
    require(lower <= bounds[0] * formula.scale, "claim", "the witness does not show the claimed lower bound")
    require(bounds[1] * formula.scale <= upper, "claim", "the witness does not show the claimed upper bound")
    return claim


def hold_to(report: Json, factor: Fraction | None, least: Fraction | None, most: Fraction | None) -> None:
    lower, estimate, upper = (number(report[key]) for key in KEYS)
    least, most = lower if least is None else least, upper if most is None else most
    if lower < least or most < upper:
        report["gate"] = "violated" if upper < least or most < lower else "unsettled"
    bounds = f"{for_people(report['lower'])} <= count <= {for_people(report['upper'])}"
    if factor and lower != upper and (upper > factor * estimate or estimate > factor * lower):
        raise NotVerified("factor", f"{bounds} is proved, but wider than --max-factor ('any' admits all)")
    require(least <= lower, "at-least", f"{report.get('gate')}: {bounds}")
    require(upper <= most, "at-most", f"{report.get('gate')}: {bounds}")
