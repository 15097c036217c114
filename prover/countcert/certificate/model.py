"""A certificate: what the prover writes, what the API returns, and what checks a file that is read."""

import json
import os
import re
from collections import Counter
from fractions import Fraction
from functools import lru_cache
from typing import Any, Literal, NoReturn, Self

from pydantic import Field, ValidationError, ValidationInfo, field_validator, model_validator

from ..errors import InputError
from ..formula.file_io import decode, read_bytes, write_atomically
from ..formula.numerals import to_rational
from .arithmetic import Count, factor_of
from .limits import FRACTION_DIGITS
from .note import Note
from .parts import Bits, Part, PartWithOptions, Rational
from .steps import Step
from .witnesses import UNCERTAIN, WITNESSES, Bounds, Exact, Kind, Points, Sampled, Witness

VERSIONS = 1, 2, 3
MAX_VALUES = 2**16


class FormulaId(PartWithOptions):
    sha256: str = Field(pattern=r"^[0-9a-f]{64}$", max_length=64)
    free_variables: Bits
    weighted: bool = Field(default=False, repr=False)


class Claim(Part):
    lower: Rational
    estimate: Rational
    upper: Rational


class Certificate(PartWithOptions):
    """A claim and its witness, as in a `.cert.json`. Only a verifier can tell that it is true."""

    format: Literal["countcert"]
    version: int = Field(ge=VERSIONS[0], le=VERSIONS[-1])
    algorithm: Kind
    formula: FormulaId
    question: Note | None = Field(default=None, repr=False)
    claim: Claim
    reduction: list[Step] = Field(default=[], max_length=16, repr=False)
    witness: Witness = Field(repr=False)

    @field_validator("witness", mode="before")
    @classmethod
    def _of_its_kind(cls, witness: Any, info: ValidationInfo) -> Any:
        kind = WITNESSES.get(info.data.get("algorithm", ""))
        return kind.model_validate(witness) if kind else witness

    @model_validator(mode="after")
    def _of_its_version(self) -> Self:
        witness = self.witness
        has_definitions = isinstance(witness, Exact) and witness.definitions is not None
        if self.version < 3 and (isinstance(witness, Bounds | Points) or has_definitions):
            raise ValueError("this witness needs format 3")
        if self.version < 3 and self.question is not None:
            raise ValueError("a question needs format 3")
        if self.version == 1 and self.reduction:
            raise ValueError("a reduction needs format 2")
        if self.version == 1 and isinstance(witness, Sampled) and len(witness.cells) > 256:
            raise ValueError("format 1 has at most 256 cells")
        if self.version == 1 and (self.formula.weighted or not all(text.isdigit() for _, text in self.claim)):
            raise ValueError("format 1 has no weights, and claims natural numbers")
        return self

    def _is_written(self, name: str) -> bool:
        return self.version > 1 if name == "reduction" else super()._is_written(name)

    @property
    def lower(self) -> Count:
        return to_count(self.claim.lower, self.formula.weighted)

    @property
    def estimate(self) -> Count:
        return to_count(self.claim.estimate, self.formula.weighted)

    @property
    def upper(self) -> Count:
        return to_count(self.claim.upper, self.formula.weighted)

    @property
    def factor(self) -> Fraction | float:
        """max(upper / estimate, estimate / lower): 1 for an exact count, infinite without a lower bound."""
        return factor_of(self.lower, self.estimate, self.upper)

    @property
    def deterministic(self) -> bool:
        """Whether the claim is certain once verified."""
        return self.algorithm not in UNCERTAIN

    def to_json(self) -> str:
        return json.dumps(self.model_dump(), indent=1) + "\n"

    def __bytes__(self) -> bytes:
        """The file's content. So the verifier's `verify` takes a certificate as it is."""
        return self.to_json().encode()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the file whole, or leave it as it was."""
        write_atomically(path, bytes(self))

    @classmethod
    def from_json(cls, text: str | bytes) -> Self:
        text = decode(text) if isinstance(text, bytes) else text
        if sum(map(text.count, ",[{")) > MAX_VALUES:
            raise InputError(f"the certificate is over the limit of {MAX_VALUES} values")
        if re.search(r"(?m)^p cnf ", text[:100_000]):
            raise InputError("this looks like a formula, where a certificate is expected")
        try:
            document = json.loads(text, object_pairs_hook=members, parse_float=refuse, parse_constant=refuse)
            if isinstance(document, dict) and document.get("version", 1) not in VERSIONS:
                known = f"1 to {VERSIONS[-1]}"
                raise InputError(
                    f"format version {document['version']!r:.40} is unknown; this countcert reads {known}"
                )
            certificate = cls.model_validate(document)
            if ("reduction" in document) != (certificate.version > 1):
                raise InputError("format 1 has no reduction, and the later ones have")
            return certificate
        except ValidationError as error:
            first = error.errors(include_input=False)[0]
            raise InputError(
                f"not a certificate: $.{'.'.join(map(str, first['loc']))}: {first['msg']}"
            ) from None
        except (ValueError, RecursionError) as error:
            raise InputError(f"not a certificate: {error}") from None

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Self:
        return cls.from_json(read_bytes(path))


@lru_cache(8)  # a long number takes long to read
def to_count(text: str, weighted: bool) -> Count:
    """An unweighted count is an `int`, unless the file's factor makes it a fraction."""
    if "/" in text and max(map(len, text.lstrip("-").split("/"))) > FRACTION_DIGITS:
        raise InputError(f"a fraction of the claim is over the limit of {FRACTION_DIGITS} digits")
    number = to_rational(text)
    return number if weighted or number.denominator > 1 else number.numerator


def members(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    for key, uses in Counter(key for key, _ in pairs).items():
        if uses > 1:
            raise InputError(f"duplicate key {key!r}")
    for key, value in pairs:
        if value is None or value is False:
            raise InputError(f"{key!r:.40} is {json.dumps(value)}, where it should be left out")
    return dict(pairs)


def refuse(number: str) -> NoReturn:
    raise InputError(f"{number[:40]} is not an integer written in digits alone")
