"""The class `Certificate`, which the prover writes and the API returns, and which validates a file."""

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
    """A claim and its witness, as in a `.cert.json` file. Only a verifier can tell whether it is true."""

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
        """Validate the witness as the class that the certificate's algorithm calls for."""
        kind = WITNESSES.get(info.data.get("algorithm", ""))
        return kind.model_validate(witness) if kind else witness

    @model_validator(mode="after")
    def _of_its_version(self) -> Self:
        """Refuse any member that the certificate's format version does not have."""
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
            raise ValueError("format 1 allows no weights, and only natural numbers in its claim")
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
        """The larger of upper / estimate and estimate / lower.

        It is 1 for an exact count, and infinite without a lower bound.
        """
        return factor_of(self.lower, self.estimate, self.upper)

    @property
    def deterministic(self) -> bool:
        """Whether the claim is certain once it is verified, and rests on no random choice."""
        return self.algorithm not in UNCERTAIN

    def to_json(self) -> str:
        return json.dumps(self.model_dump(), indent=1) + "\n"

    def __bytes__(self) -> bytes:
        """Return the file's content, so that the verifier's `verify` accepts this object as it is."""
        return self.to_json().encode()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the certificate to the file in one step, so that a failure leaves the file as it was."""
        write_atomically(path, bytes(self))

    @classmethod
    def from_json(cls, text: str | bytes) -> Self:
        """Read a certificate from its JSON text, or raise InputError with the reason why it is not one."""
        text = decode(text) if isinstance(text, bytes) else text
        if sum(map(text.count, ",[{")) > MAX_VALUES:
            raise InputError(f"the certificate is over the limit of {MAX_VALUES} values")
        if re.search(r"(?m)^p cnf ", text[:100_000]):
            raise InputError("this looks like a formula, where a certificate is expected")
        try:
            document = json.loads(
                text,
                object_pairs_hook=checked_object,
                parse_float=refuse_number,
                parse_constant=refuse_number,
            )
            if isinstance(document, dict) and document.get("version", 1) not in VERSIONS:
                known = f"1 to {VERSIONS[-1]}"
                raise InputError(
                    f"format version {document['version']!r:.40} is unknown; this countcert reads {known}"
                )
            certificate = cls.model_validate(document)
            if ("reduction" in document) != (certificate.version > 1):
                raise InputError(
                    "the member 'reduction' must be absent in format 1, and present in later formats"
                )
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
    """Read a claimed count or bound. It becomes an `int` if whole and unweighted, and else a Fraction.

    An unweighted count can be a fraction if the file has a MUST MULTIPLY factor.
    """
    if "/" in text and max(map(len, text.lstrip("-").split("/"))) > FRACTION_DIGITS:
        raise InputError(f"a fraction of the claim is over the limit of {FRACTION_DIGITS} digits")
    number = to_rational(text)
    return number if weighted or number.denominator > 1 else number.numerator


def checked_object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Build a JSON object from its pairs, and refuse a repeated key or a value of null or false."""
    for key, uses in Counter(key for key, _ in pairs).items():
        if uses > 1:
            raise InputError(f"duplicate key {key!r}")
    for key, value in pairs:
        if value is None or value is False:
            raise InputError(f"{key!r:.40} is {json.dumps(value)}, where it should be left out")
    return dict(pairs)


def refuse_number(number: str) -> NoReturn:
    """Raise InputError for a JSON number that is not a plain integer."""
    raise InputError(f"{number[:40]} is not an integer written in digits alone")
