"""A certificate as plain JSON data. The commands use this form, and so do not wait for pydantic."""

import json
from fractions import Fraction
from typing import Any

from .arithmetic import factor_of, from_decimal

Json = dict[str, Any]


def to_text(document: Json) -> str:
    return json.dumps(document, indent=1) + "\n"


def estimate(document: Json) -> int:
    return from_decimal(document["claim"]["estimate"])


def factor(document: Json) -> Fraction | float:
    return factor_of(*(from_decimal(document["claim"][key]) for key in ("lower", "estimate", "upper")))


def is_deterministic(document: Json) -> bool:
    return bool(document["algorithm"] != "sampled")
