"""What both checkers are given."""

import json
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

Json = dict[str, Any]
HASH_KINDS = ("af", "equal-cells", "stock")


class Outside(Exception):
    """The proved checker cannot take this case. The message says why."""


@dataclass(frozen=True)
class Case:
    name: str
    formula: bytes
    document: Json
    question: Json = field(default_factory=dict)  # keywords of `verify` that change what is counted
    each: str | None = None  # the list of `--each`

    @property
    def certificate(self) -> bytes:
        return json.dumps(self.document).encode()

    @property
    def steps(self) -> list[str]:
        return [step["step"] for step in self.document.get("reduction", [])]

    @property
    def witness_rule(self) -> str:
        kind = self.document["algorithm"]
        if kind in HASH_KINDS:
            return f"{kind} by {self.document['witness']['audit']['method']}"
        return "graph" if kind == "exact" else "bounds"

    @property
    def has_idle(self) -> bool:
        return bool(self.document["witness"].get("definitions"))


def claim(lower: Fraction, estimate: Fraction, upper: Fraction) -> Json:
    return {"lower": str(lower), "estimate": str(estimate), "upper": str(upper)}
