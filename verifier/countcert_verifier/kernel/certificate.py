"""Read a certificate strictly, and unpack its lists (spec section 4)."""

import json
from collections import Counter
from pathlib import Path
from typing import Any, NoReturn

from jsonschema import Draft202012Validator, exceptions

from .errors import NotVerified, expect, reading, require

Json = dict[str, Any]
MAX_VALUES = 2**16
MAX_ITEMS = 10**7


def read_certificate(text: str) -> Json:
    """Parse a certificate's text as strict JSON, and validate it against its schema."""
    with reading("the certificate is not plain JSON", "json", RecursionError):
        # [limits]
        values = text.count(",") + text.count("[") + text.count("{")
        expect(values <= MAX_VALUES, f"it is over the limit of {MAX_VALUES} values")
        # [json]
        document: Json = json.loads(
            text,
            object_pairs_hook=without_repeats,
            parse_int=truncated_int,
            parse_float=refuse_non_integer,
            parse_constant=refuse_non_integer,
        )
        require_valid(document)
    return document


def without_repeats(pairs: list[tuple[str, Any]]) -> Json:
    """Return the members of a JSON object as a dict. Refuse a repeated key. [json]"""
    for key, uses in Counter(key for key, _ in pairs).items():
        expect(uses == 1, f"duplicate key {key!r}")
    return dict(pairs)


def truncated_int(digits: str) -> int:
    """Return the integer that the first 40 characters of a JSON number spell.

    Python refuses to read a very long number. Such a number is over every limit of the
    schema, and so are its first 40 digits.
    """
    return int(digits[:40])


def refuse_non_integer(text: str) -> NoReturn:
    """Refuse a JSON number that is not a plain integer. [json]"""
    raise ValueError(f"{text[:40]} is not an integer written in digits alone")


def require_valid(document: Json) -> None:
    """Refuse a document that has an unknown format version, or breaks its schema."""
    # [schema]
    require(type(document) is dict, "schema", "the certificate is not a JSON object")
    version = document.get("version")
    require(type(version) is int, "schema", "$.version: expected an integer")
    # [version]
    unknown = f"format version {version} is unknown; this verifier reads 1 to 3"
    require(version in (1, 2, 3), "version", unknown)
    # [schema]
    path = Path(__file__).with_name(f"certificate-{version}.schema.json")
    validator = Draft202012Validator(json.loads(path.read_bytes()))
    if error := exceptions.best_match(validator.iter_errors(document)):
        raise NotVerified("schema", f"{error.json_path}: {error.message[-300:]}")


def split(text: str, separator: str | None = None) -> list[str]:
    """Split a certificate's text into words, or at `separator` if one is given.

    Refuse more than MAX_ITEMS items. [list-limit]
    """
    items = text.split(separator, maxsplit=MAX_ITEMS)
    if len(items) > MAX_ITEMS:
        raise NotVerified("limit", f"a list is over the limit of {MAX_ITEMS} items")
    return items


def records(text: str) -> list[str]:
    """Split a certificate's text into records, each of which ends in a semicolon.

    The schema has already checked that the last record has its semicolon.
    """
    return split(text.removesuffix(";"), ";") if text else []


def look_up(names: dict[str, int], text: str) -> list[int]:
    """Return the value that the table `names` has for each word of the text.

    Refuse a word that is not in the table with just that spelling. [names] [positions]
    """
    if not text:  # for speed: most lists of a graph are empty
        return []
    try:
        return [names[word] for word in split(text)]
    except KeyError as error:
        message = f"the witness may not refer to {error} there"
        raise NotVerified("witness", message) from None
