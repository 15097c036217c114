"""The rules that a verifier must have to pass a vector, by the table at the top of the spec."""

import bz2
import json
import re
from collections.abc import Sequence
from typing import Any

OF_KIND = {
    "af": ["hashing"],
    "equal-cells": ["hashing"],
    "stock": ["hashing"],
    "exact": ["graph"],
    "sampled": ["sampled"],
    "bounds": ["bounds", "graph"],
    "points": ["points"],
}
OF_FLAG = {
    "--assume": ["questions"],
    "--assume-not": ["questions"],
    "--show": ["questions"],
    "--weight": ["questions", "weights"],
    "--each": ["each", "graph", "questions"],
    "--fixed": ["fixed", "questions"],
}
WEIGHT_LINE = re.compile(rb"(?m)^((w|c p (weight|complex|distribution)|c t p?wmc)\b|c weights [-+.0-9])")
MULTIPLIER_LINE = re.compile(rb"(?m)^c MUST MUL?TIPLY\s")
BEFORE_THE_WITNESS = "usage", "formula", "weights", "json", "version"


def needs(
    formula: bytes, document: dict[str, Any] | bytes, flags: Sequence[str], code: str | None
) -> list[str]:
    """`code` is the error that the vector expects, if any."""
    rules = [rule for flag in flags for rule in OF_FLAG.get(flag, [])]
    text = formula if code == "formula" else unpacked(formula)  # such a file may be damaged
    if MULTIPLIER_LINE.search(text) or (WEIGHT_LINE.search(text) and "--ignore-weights" not in flags):
        rules.append("weights")
    if code not in BEFORE_THE_WITNESS:
        rules += of_certificate(document)
    return sorted(set(rules))


def unpacked(content: bytes) -> bytes:
    """The long files are in bzip2. Those that test the other ways to store a file have no weights."""
    return bz2.decompress(content) if content.startswith(b"BZ") else content


def of_certificate(document: dict[str, Any] | bytes) -> list[str]:
    # A number may be too long for int(), and none is needed.
    members = json.loads(unpacked(document), parse_int=str) if isinstance(document, bytes) else document
    if not isinstance(members, dict):
        return []
    rules = list(OF_KIND.get(members["algorithm"], []))
    if members.get("reduction"):
        rules.append("reduction")
    if members["witness"].get("definitions"):
        rules.append("idle")
    return rules
