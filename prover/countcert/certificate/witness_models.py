"""The witnesses as pydantic models. A test holds them to the JSON Schema."""

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field

Decimal = Annotated[str, Field(pattern=r"^(0|[1-9][0-9]*)$", max_length=4_000_000)]
Hexadecimal = Annotated[str, Field(pattern=r"^[0-9a-f]+$", max_length=256)]
Bits = Annotated[int, Field(ge=0, le=10**7)]
Copies = Annotated[int, Field(ge=1, le=64)]
Variables = Annotated[str, Field(pattern=r"^[0-9 ]*$")]
Rows = Annotated[str, Field(pattern=r"^([-0-9 ;]*;)?$")]


class Model(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, frozen=True, defer_build=True)


class Affine(Model):
    family: Literal["affine"]
    rows: Rows


class Polynomial(Model):
    family: Literal["polynomial"]
    modulus: Hexadecimal
    coefficients: Annotated[list[Hexadecimal], Field(min_length=1, max_length=1024)]


Hash = Annotated[Affine | Polynomial, Field(discriminator="family")]
Hashes = Annotated[list[Hash], Field(max_length=256)]


class Listing(Model):
    method: Literal["listing"]
    support: Variables
    to_projection: Variables
    from_projection: Variables


class Structure(Model):
    method: Literal["structure"]
    to_projection: Variables
    from_projection: Variables
    definitions: Annotated[str, Field(pattern=r"^([-0-9 |;]*;)?$")]


class CellStructure(Structure):
    covering_rows: Rows
    isolating_rows: Rows


Audit = Annotated[Listing | Structure, Field(discriminator="method")]


class Af(Model):
    copies: Copies
    c_high: Bits
    c_low: Bits
    isolating: Hashes
    covering: Hashes
    audit: Audit


class EqualCells(Model):
    m: Bits
    l: Decimal  # noqa: E741
    u: Decimal
    hash: Hash
    audit: Annotated[Listing | CellStructure, Field(discriminator="method")]


class Stock(Model):
    copies: Copies
    m: Bits
    isolating: Hashes
    audit: Audit


class Exact(Model):
    nodes: Annotated[str, Field(pattern=r"^([-0-9 /|;]*;)?$")]


class Sampled(Model):
    m: Bits
    nonce: Annotated[int, Field(ge=0, le=2**31 - 1)]
    support: Variables
    to_projection: Variables
    from_projection: Variables
    cells: Annotated[
        list[Annotated[str, Field(pattern=r"^[0-9a-f ]*$")]], Field(min_length=2, max_length=1024)
    ]


Witness = Af | EqualCells | Stock | Exact | Sampled
WITNESSES: dict[str, type[Witness]] = {
    "af": Af,
    "equal-cells": EqualCells,
    "stock": Stock,
    "exact": Exact,
    "sampled": Sampled,
}


def records(packed: str) -> list[str]:
    """The items of a list in which a semicolon ends each."""
    return packed.split(";")[:-1]
