"""The certificate as a pydantic model: what the API returns, and what checks a file that is read."""

import json
import os
import re
from collections import Counter
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NoReturn, Self, cast, get_args

from pydantic import ValidationError, ValidationInfo, field_validator, model_validator

from ..errors import InputError
from ..formula.file_io import decode, read_bytes, write_atomically
from .arithmetic import Count, factor_of
from .derived_models import WithOptionalMembers, model_of
from .documents import UNCERTAIN, VERSIONS, CertificateJson, Kind, WitnessJson, to_count, to_text

MAX_VALUES = 2**16
WITNESSES = dict(zip(get_args(Kind), map(model_of, get_args(WitnessJson)), strict=True))

if TYPE_CHECKING:

    class Members(WithOptionalMembers):
        def __getattr__(self, name: str) -> Any: ...

else:
    Members = model_of(CertificateJson)


class Certificate(Members):
    """A claim and its witness, as in a `.cert.json`. Only a verifier can tell that it is true."""

    @field_validator("witness", mode="before")
    @classmethod
    def _of_its_kind(cls, witness: Any, info: ValidationInfo) -> Any:
        kind = WITNESSES.get(info.data.get("algorithm", ""))
        return kind.model_validate(witness) if kind else witness

    @model_validator(mode="after")
    def _of_its_version(self) -> Self:
        if ("reduction" in self.model_fields_set) != (self.version > 1):
            raise ValueError("format 1 has no reduction, and the later ones have")
        if self.version < 3 and (
            self.algorithm in ("bounds", "points") or "definitions" in self.witness.model_fields_set
        ):
            raise ValueError("this witness needs format 3")
        if self.version < 3 and "question" in self.model_fields_set:
            raise ValueError("a question needs format 3")
        if self.version == 1 and self.algorithm == "sampled" and len(self.witness.cells) > 256:
            raise ValueError("format 1 has at most 256 cells")
        if self.version == 1 and (self.formula.weighted or not all(text.isdigit() for _, text in self.claim)):
            raise ValueError("format 1 has no weights, and claims natural numbers")
        return self

    def _is_left_out(self, name: str) -> bool:
        return self.version == 1 if name == "reduction" else super()._is_left_out(name)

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
        return to_text(as_document(self))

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
            document = json.loads(
                text, object_pairs_hook=no_repeats, parse_float=refuse, parse_constant=refuse
            )
            if isinstance(document, dict) and document.get("version", 1) not in VERSIONS:
                known = f"1 to {VERSIONS[-1]}"
                raise InputError(
                    f"format version {document['version']!r:.40} is unknown; this countcert reads {known}"
                )
            return cls.model_validate(document)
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


def as_document(certificate: Certificate) -> CertificateJson:
    return cast(CertificateJson, certificate.model_dump())


def no_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    for key, uses in Counter(key for key, _ in pairs).items():
        if uses > 1:
            raise InputError(f"duplicate key {key!r}")
    return dict(pairs)


def refuse(number: str) -> NoReturn:
    raise InputError(f"{number[:40]} is not an integer written in digits alone")
