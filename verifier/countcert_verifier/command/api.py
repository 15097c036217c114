"""The Python interface."""

from dataclasses import dataclass, field
from fractions import Fraction

from ..kernel.certificate import Json
from ..kernel.claim import Claim
from ..kernel.errors import NotVerified
from ..kernel.files import Source
from .keywords import Assumptions, Chances, Names, Number, read_request
from .report import examine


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
    digest: str = ""  # of the formula, with the question
    verifier_version: str = ""
    dead: list[int] | None = field(default=None, repr=False)  # of those in `fixed`
    core: list[int] | None = field(default=None, repr=False)


def verify(
    formula: Source,
    certificate: Source,
    *,
    deterministic: bool = False,
    trust_no_solver: bool = False,
    max_factor: Number | None = 16,
    at_least: Number | None = None,
    at_most: Number | None = None,
    assume: Assumptions = (),
    assume_not: Names = (),
    show: Names | None = None,
    ignore_weights: bool = False,
    default_weight: Number | None = None,
    weight: Chances = (),
    each: Names | None = None,
    fixed: Names | None = None,
    rules: Names | None = None,
) -> Verified:
    """Return the claim if it holds, or raise NotVerified.

    The formula and the certificate are each a path, or the bytes of the file.
    """
    request = read_request(
        deterministic=deterministic,
        trust_no_solver=trust_no_solver,
        max_factor=max_factor,
        at_least=at_least,
        at_most=at_most,
        assume=assume,
        assume_not=assume_not,
        show=show,
        ignore_weights=ignore_weights,
        default_weight=default_weight,
        weight=weight,
        each=each,
        fixed=fixed,
        rules=rules,
    )
    report = examine(formula, certificate, request)
    members = report.in_full()
    if isinstance(report.verdict, NotVerified):
        report.verdict.report = members
        raise report.verdict

    members["claim"] = {key: members[key] for key in Claim._fields}
    for key, value in report.verdict._asdict().items():
        is_int = value.denominator == 1 and not report.is_weighted
        members[key] = value.numerator if is_int else value
    return Verified(**members)
