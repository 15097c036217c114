"""A certificate as plain JSON data. The commands use this form, and so do not wait for pydantic.

Each type here has the keys of the model whose name it extends, and a test holds it to that.
"""

import json
from fractions import Fraction
from typing import Literal, NotRequired, TypedDict, final

from ..errors import InputError
from ..formula.numerals import to_rational
from .arithmetic import Count, factor_of
from .limits import FRACTION_DIGITS

Kind = Literal["af", "equal-cells", "stock", "exact", "sampled"]


class AffineJson(TypedDict):
    family: Literal["affine"]
    rows: str


class PolynomialJson(TypedDict):
    family: Literal["polynomial"]
    modulus: str
    coefficients: list[str]


HashJson = AffineJson | PolynomialJson


class SupportHints(TypedDict):
    """The part that a listing, sampled cells and a change of counted variables have in common."""

    support: str
    to_projection: str
    from_projection: str


class ListingJson(SupportHints):
    method: Literal["listing"]


class StructureJson(TypedDict):
    method: Literal["structure"]
    to_projection: str
    from_projection: str
    definitions: str


class CellStructureJson(StructureJson):
    covering_rows: str
    isolating_rows: str


AuditJson = ListingJson | StructureJson
CellAuditJson = ListingJson | CellStructureJson


# The witnesses are final, so that a test for a key tells mypy which of them it has.


@final
class AfJson(TypedDict):
    copies: int
    c_high: int
    c_low: int
    isolating: list[HashJson]
    covering: list[HashJson]
    audit: AuditJson


@final
class EqualCellsJson(TypedDict):
    m: int
    l: str  # noqa: E741
    u: str
    hash: HashJson
    audit: CellAuditJson


@final
class StockJson(TypedDict):
    copies: int
    m: int
    isolating: list[HashJson]
    audit: AuditJson


@final
class ExactJson(TypedDict):
    nodes: str


@final
class SampledJson(SupportHints):
    m: int
    nonce: int
    cells: list[str]


WitnessJson = AfJson | EqualCellsJson | StockJson | ExactJson | SampledJson


class EchelonJson(TypedDict):
    step: Literal["echelon"]


class UnitsJson(TypedDict):
    step: Literal["units"]
    literals: str


class CountJson(SupportHints):
    step: Literal["count"]


class EliminateJson(TypedDict):
    step: Literal["eliminate"]
    variables: str


class DropJson(TypedDict):
    step: Literal["drop"]
    clauses: str


StepJson = EchelonJson | UnitsJson | CountJson | EliminateJson | DropJson


class FormulaIdJson(TypedDict):
    sha256: str
    free_variables: int
    weighted: NotRequired[Literal[True]]


class ClaimJson(TypedDict):
    lower: str
    estimate: str
    upper: str


class CertificateJson(TypedDict):
    format: Literal["countcert"]
    version: int
    algorithm: Kind
    formula: FormulaIdJson
    claim: ClaimJson
    reduction: NotRequired[list[StepJson]]  # from format 2 on
    witness: WitnessJson


def to_text(document: CertificateJson) -> str:
    return json.dumps(document, indent=1) + "\n"


def to_count(text: str, weighted: bool) -> Count:
    """An unweighted count is an `int`, unless the file's factor makes it a fraction."""
    if "/" in text and max(map(len, text.lstrip("-").split("/"))) > FRACTION_DIGITS:
        raise InputError(f"a fraction of the claim is over the limit of {FRACTION_DIGITS} digits")
    number = to_rational(text)
    return number if weighted or number.denominator > 1 else number.numerator


def numbers(document: CertificateJson) -> tuple[Count, Count, Count]:
    """The lower bound, the estimate and the upper bound."""
    claim, weighted = document["claim"], "weighted" in document["formula"]
    read = {text: to_count(text, weighted) for text in {claim["lower"], claim["estimate"], claim["upper"]}}
    return read[claim["lower"]], read[claim["estimate"]], read[claim["upper"]]


def estimate(document: CertificateJson) -> Count:
    return to_count(document["claim"]["estimate"], "weighted" in document["formula"])


def factor(document: CertificateJson) -> Fraction | float:
    return factor_of(*numbers(document))


def is_deterministic(document: CertificateJson) -> bool:
    return document["algorithm"] != "sampled"
