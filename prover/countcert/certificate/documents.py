"""A certificate as plain JSON data. The commands use this form, and so do not wait for pydantic.

Each type here has the keys of the model whose name it extends, and a test holds it to that.
"""

import json
from fractions import Fraction
from typing import Literal, NotRequired, TypedDict, final

from .arithmetic import factor_of, from_decimal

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


def estimate(document: CertificateJson) -> int:
    return from_decimal(document["claim"]["estimate"])


def factor(document: CertificateJson) -> Fraction | float:
    claim = document["claim"]
    return factor_of(from_decimal(claim["lower"]), estimate(document), from_decimal(claim["upper"]))


def is_deterministic(document: CertificateJson) -> bool:
    return document["algorithm"] != "sampled"
