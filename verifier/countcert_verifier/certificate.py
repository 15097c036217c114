"""Read a certificate strictly, and hold it to the schema (spec section 4)."""

import json
from pathlib import Path
from typing import Any, NoReturn

from jsonschema import Draft202012Validator
from jsonschema.exceptions import best_match

from .errors import NotVerified, require

Json = dict[str, Any]
MAX_VALUES = 2**16


def read_certificate(text: str) -> Json:
    require(sum(map(text.count, ",[{")) <= MAX_VALUES, "json", f"over the limit of {MAX_VALUES} values")
    try:
        document = json.loads(
            text, object_pairs_hook=unique, parse_int=shortened, parse_float=refuse, parse_constant=refuse
        )
        require(isinstance(document, dict), "schema", "the certificate is not a JSON object")
        version = document["version"] if type(document.get("version")) is int else 1  # else no schema fits
        require(
            version in (1, 2), "version", f"format version {version} is unknown; this verifier reads 1 and 2"
        )
        schema = json.loads(Path(__file__).with_name(f"certificate-{version}.schema.json").read_bytes())
        error = best_match(Draft202012Validator(schema).iter_errors(document))
    except ValueError as problem:
        raise NotVerified("json", f"the certificate is not JSON: {problem}") from None
    except RecursionError:
        raise NotVerified("json", "the certificate nests too deeply") from None
    if error:
        raise NotVerified("schema", f"{error.json_path}: {error.message[-300:]}")
    return dict(document)


def unique(pairs: list[tuple[str, Any]]) -> Json:
    members: Json = {}
    for key, value in pairs:
        require(key not in members, "json", f"duplicate key {key!r}")
        members[key] = value
    return members


def shortened(digits: str) -> int:
    """Python will not read or print a very long number. Its start is as surely past every limit."""
    return int(digits[:40])


def refuse(number: str) -> NoReturn:
    raise NotVerified("json", f"{number[:40]} is not an integer written in digits alone")


def decimal(digits: str) -> int:
    """Like `int`, which refuses long numbers and would take quadratic time over them."""
    half = len(digits) // 2
    return int(digits) if half < 300 else decimal(digits[:-half]) * int(10**half) + decimal(digits[-half:])
