"""Read a certificate strictly, and hold it to the schema (spec section 4)."""

import json
from collections import Counter
from pathlib import Path
from typing import Any

from jsonschema import Draft202012Validator, exceptions

from .common import Json, NotVerified, expect, reading, require


def read_certificate(text: str) -> Json:
    with reading("the certificate is not plain JSON", "json", RecursionError):
        expect(sum(map(text.count, ",[{")) <= 2**16, "it is over the limit of 65536 values")
        numbers: Json = dict.fromkeys(["parse_int", "parse_float", "parse_constant"], whole)
        document = json.loads(text, object_pairs_hook=unique, **numbers)
        require(isinstance(document, dict), "schema", "the certificate is not a JSON object")
        version = document["version"] if type(document.get("version")) is int else 1  # else no schema fits
        require(version in (1, 2), "version", f"format version {version} is unknown; 1 and 2 are read")
        schema = json.loads(Path(__file__).with_name(f"certificate-{version}.schema.json").read_bytes())
        if error := exceptions.best_match(Draft202012Validator(schema).iter_errors(document)):
            raise NotVerified("schema", f"{error.json_path}: {error.message[-300:]}")
    return dict(document)


def unique(pairs: list[tuple[str, Any]]) -> Json:
    for key, uses in Counter(key for key, _ in pairs).items():
        expect(uses == 1, f"duplicate key {key!r}")
    return dict(pairs)


def whole(text: str) -> int:
    """Python will not read or print a very long number. Its start is as surely past every limit."""
    expect(text.lstrip("-").isdigit(), f"{text[:40]} is not an integer written in digits alone")
    return int(text[:40])
