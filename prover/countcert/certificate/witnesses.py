"""The witness of each kind of certificate (spec sections 5, 6, 17 and 18)."""

from typing import Annotated, Literal, TypedDict

from pydantic import Field

from .parts import (
    Bits,
    Cell,
    Copies,
    Definitions,
    Hexadecimal,
    Natural,
    Nodes,
    Part,
    PartWithOptions,
    Rows,
    Variables,
)


class Affine(Part):
    family: Literal["affine"]
    rows: Rows


class Polynomial(Part):
    family: Literal["polynomial"]
    modulus: Hexadecimal
    coefficients: list[Hexadecimal] = Field(min_length=1, max_length=1024)


Hash = Annotated[Affine | Polynomial, Field(discriminator="family")]
Hashes = Annotated[list[Hash], Field(max_length=256)]


class SupportHints(TypedDict):
    """The members that `Listing` and `Sampled` have in common, as keywords for their constructors."""

    support: str
    to_projection: str
    from_projection: str


class Listing(Part):
    method: Literal["listing"]
    support: Variables
    to_projection: Variables
    from_projection: Variables


class Structure(Part):
    method: Literal["structure"]
    to_projection: Variables
    from_projection: Variables
    definitions: Definitions


class CellStructure(Structure):
    covering_rows: Rows
    isolating_rows: Rows


Audit = Annotated[Listing | Structure, Field(discriminator="method")]
CellAudit = Annotated[Listing | CellStructure, Field(discriminator="method")]


class Af(Part):
    copies: Copies
    c_high: Bits
    c_low: Bits
    isolating: Hashes
    covering: Hashes
    audit: Audit


class EqualCells(Part):
    m: Bits
    l: Natural  # noqa: E741
    u: Natural
    hash: Hash
    audit: CellAudit


class Stock(Part):
    copies: Copies
    m: Bits
    isolating: Hashes
    audit: Audit


class Exact(PartWithOptions):
    definitions: Definitions | None = None  # from format 3 on
    nodes: Nodes


class Sampled(Part):
    m: Bits
    nonce: int = Field(ge=0, le=2**31 - 1)
    support: Variables
    to_projection: Variables
    from_projection: Variables
    cells: list[Cell] = Field(min_length=2, max_length=1024)


class Bounds(PartWithOptions):
    definitions: Definitions | None = None
    below: Nodes
    above: Nodes


class Points(Part):
    batches: int = Field(ge=1, le=2**16)


Kind = Literal["af", "equal-cells", "stock", "exact", "sampled", "bounds", "points"]
Witness = Af | EqualCells | Stock | Exact | Sampled | Bounds | Points
WITNESSES: dict[Kind, type[Witness]] = {
    "af": Af,
    "equal-cells": EqualCells,
    "stock": Stock,
    "exact": Exact,
    "sampled": Sampled,
    "bounds": Bounds,
    "points": Points,
}
UNCERTAIN = "sampled", "points"
