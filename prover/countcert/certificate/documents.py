"""The layout of a certificate, as plain JSON data. `prove` uses this form, and so does not wait for pydantic.

It is the prover's only declaration of it: `derived_models` makes the pydantic models from these types, and
a test holds those to the JSON Schemas. Members are in the order in which they are written.
"""

import json
from fractions import Fraction
from typing import Annotated, Literal, NotRequired, TypedDict, final

from ..errors import InputError
from ..formula.numerals import to_rational
from .arithmetic import Count, factor_of
from .limits import FRACTION_DIGITS

VERSIONS = 1, 2, 3


class Member:
    """The limits of a value and how its model shows it, as the keywords of pydantic's `Field`.

    In its model, a `NotRequired` member that is left out is None, unless it has a `default`.
    """

    def __init__(self, **keywords: object) -> None:
        self.keywords = keywords


Natural = Annotated[str, Member(pattern=r"^(0|[1-9][0-9]*)$", max_length=4_000_000)]
Rational = Annotated[str, Member(pattern=r"^(0|-?[1-9][0-9]*(/[1-9][0-9]*)?)$", max_length=4_000_000)]
Hexadecimal = Annotated[str, Member(pattern=r"^[0-9a-f]+$", max_length=256)]
Bits = Annotated[int, Member(ge=0, le=10**7)]
Copies = Annotated[int, Member(ge=1, le=64)]
Variables = Annotated[str, Member(pattern=r"^[0-9 ]*$")]
Rows = Annotated[str, Member(pattern=r"^([-0-9 ;]*;)?$")]
Literals = Annotated[str, Member(pattern=r"^[-0-9 ]*$")]
Definitions = Annotated[str, Member(pattern=r"^([-0-9 |;]*;)?$")]
Nodes = Annotated[str, Member(pattern=r"^([-0-9 /|;]*;)?$")]
Cell = Annotated[str, Member(pattern=r"^[0-9a-f ]*$")]


class AffineJson(TypedDict):
    family: Literal["affine"]
    rows: Rows


class PolynomialJson(TypedDict):
    family: Literal["polynomial"]
    modulus: Hexadecimal
    coefficients: Annotated[list[Hexadecimal], Member(min_length=1, max_length=1024)]


HashJson = AffineJson | PolynomialJson
Hashes = Annotated[list[HashJson], Member(max_length=256)]


class SupportHints(TypedDict):
    """The part that a listing, sampled cells and a change of counted variables have in common.

    They do not inherit it, which would put it before their own members.
    """

    support: Variables
    to_projection: Variables
    from_projection: Variables


class ListingJson(TypedDict):
    method: Literal["listing"]
    support: Variables
    to_projection: Variables
    from_projection: Variables


class StructureJson(TypedDict):
    method: Literal["structure"]
    to_projection: Variables
    from_projection: Variables
    definitions: Definitions


class CellStructureJson(StructureJson):
    covering_rows: Rows
    isolating_rows: Rows


AuditJson = ListingJson | StructureJson
CellAuditJson = ListingJson | CellStructureJson


# The witnesses are final, so that a test for a key tells mypy which of them it has.


@final
class AfJson(TypedDict):
    copies: Copies
    c_high: Bits
    c_low: Bits
    isolating: Hashes
    covering: Hashes
    audit: AuditJson


@final
class EqualCellsJson(TypedDict):
    m: Bits
    l: Natural  # noqa: E741
    u: Natural
    hash: HashJson
    audit: CellAuditJson


@final
class StockJson(TypedDict):
    copies: Copies
    m: Bits
    isolating: Hashes
    audit: AuditJson


@final
class ExactJson(TypedDict):
    definitions: NotRequired[Definitions]  # from format 3 on, as are the next two kinds
    nodes: Nodes


@final
class BoundsJson(TypedDict):
    definitions: NotRequired[Definitions]
    below: Nodes
    above: Nodes


@final
class PointsJson(TypedDict):
    batches: Annotated[int, Member(ge=1, le=2**16)]


@final
class SampledJson(TypedDict):
    m: Bits
    nonce: Annotated[int, Member(ge=0, le=2**31 - 1)]
    support: Variables
    to_projection: Variables
    from_projection: Variables
    cells: Annotated[list[Cell], Member(min_length=2, max_length=1024)]


# Each kind has the witness that is in its place in the next line.
Kind = Literal["af", "equal-cells", "stock", "exact", "sampled", "bounds", "points"]
WitnessJson = AfJson | EqualCellsJson | StockJson | ExactJson | SampledJson | BoundsJson | PointsJson
UNCERTAIN = "sampled", "points"


class EchelonJson(TypedDict):
    step: Literal["echelon"]


class UnitsJson(TypedDict):
    step: Literal["units"]
    literals: Literals


class CountJson(TypedDict):
    step: Literal["count"]
    support: Variables
    to_projection: Variables
    from_projection: Variables


class EliminateJson(TypedDict):
    step: Literal["eliminate"]
    variables: Variables


class DropJson(TypedDict):
    step: Literal["drop"]
    clauses: Rows


StepJson = EchelonJson | UnitsJson | CountJson | EliminateJson | DropJson


class FormulaIdJson(TypedDict):
    sha256: Annotated[str, Member(pattern=r"^[0-9a-f]{64}$", max_length=64)]
    free_variables: Bits
    weighted: NotRequired[Annotated[Literal[True], Member(default=False, repr=False)]]


Typed = Annotated[str, Member(max_length=4000)]
AllTyped = Annotated[list[Typed], Member(max_length=256)]


class QuestionJson(TypedDict):
    """The values of the flags, as a note for people."""

    assume: NotRequired[AllTyped]
    assume_not: NotRequired[AllTyped]
    show: NotRequired[Typed]
    weight: NotRequired[AllTyped]
    default_weight: NotRequired[Typed]
    ignore_weights: NotRequired[Literal[True]]


class ClaimJson(TypedDict):
    lower: Rational
    estimate: Rational
    upper: Rational


class CertificateJson(TypedDict):
    format: Literal["countcert"]
    version: Annotated[int, Member(ge=VERSIONS[0], le=VERSIONS[-1])]
    algorithm: Kind
    formula: FormulaIdJson
    question: NotRequired[Annotated[QuestionJson, Member(repr=False)]]  # from format 3 on
    claim: ClaimJson
    # From format 2 on.
    reduction: NotRequired[Annotated[list[StepJson], Member(max_length=16, default=[], repr=False)]]
    witness: Annotated[WitnessJson, Member(repr=False)]


def records(packed: str) -> list[str]:
    """The items of a list in which a semicolon ends each."""
    return packed.split(";")[:-1]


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
    return document["algorithm"] not in UNCERTAIN
