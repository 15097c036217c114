"""The whole verdict (spec section 7): read, audit, compare with the claim, apply the user's limits."""

from dataclasses import dataclass, field
from fractions import Fraction

from .certificate import Json, decimal, read_certificate
from .dimacs import Dimacs
from .errors import require
from .files import Source, open_text
from .formula import Bounds
from .kinds import AUDITS, sampled
from .reduction import reduced


@dataclass(frozen=True)
class Verified:
    """A claim that holds: `lower <= count <= upper`. `claim` has the three numbers in decimal."""

    algorithm: str
    deterministic: bool
    claim: dict[str, str]
    lower: int = field(repr=False)
    estimate: int = field(repr=False)
    upper: int = field(repr=False)
    trusted_solvers: list[str] = field(default_factory=list)


def verify(
    formula: Source,
    certificate: Source,
    *,
    max_factor: Fraction | float | str | None = 16,
    deterministic: bool = False,
    at_least: int | None = None,
    at_most: int | None = None,
    ignore_weights: bool = False,
    trust_no_solver: bool = False,
) -> Verified:
    """Check a certificate against a formula, each a path or the file's bytes, or raise NotVerified.

    `max_factor=None` admits bounds of any width.
    """
    file = Dimacs(open_text(formula, "formula"), ignore_weights)
    document = read_certificate(open_text(certificate, "json").read())
    identity = {"sha256": file.digest(), "free_variables": file.formula.free}
    require(document["formula"] == identity, "digest", "the certificate is for another formula")
    algorithm, claim = document["algorithm"], document["claim"]
    certain = algorithm != "sampled"
    require(certain or not deterministic, "not-deterministic", "a sampled certificate is not certain")

    trusted: list[str] = []
    least, most = derive(file, document, None if trust_no_solver else trusted)
    lower, estimate, upper = (decimal(claim[key]) for key in ("lower", "estimate", "upper"))
    require(lower <= estimate <= upper, "claim", "the estimate is not between the claimed bounds")
    require(lower <= least, "claim", "the witness does not show the claimed lower bound")
    require(most <= upper, "claim", "the witness does not show the claimed upper bound")

    if max_factor is not None:
        factor = Fraction(str(max_factor))
        narrow = upper <= factor * estimate and estimate <= factor * lower
        require(
            narrow, "factor", f"the bounds hold, but are wider than a factor of {max_factor} (--max-factor)"
        )
    require(at_least is None or lower >= at_least, "at-least", f"the lower bound is only {claim['lower']}")
    require(at_most is None or upper <= at_most, "at-most", f"the upper bound is as high as {claim['upper']}")
    return Verified(algorithm, certain, claim, lower, estimate, upper, trusted)


def derive(file: Dimacs, document: Json, trusted: list[str] | None) -> Bounds:
    """The bounds on the file's count that the reduction and the witness show."""
    formula = reduced(file, document.get("reduction", []))
    if document["algorithm"] == "sampled":
        least, most = sampled.audit(formula, document, trusted)
    else:
        least, most = AUDITS[document["algorithm"]](formula, document["witness"])
    return least * formula.scale, most * formula.scale
