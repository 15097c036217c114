"""The conformance vectors, as cases."""

import json
from pathlib import Path

from .cases import Case, Json, Outside
from .reading import read_document, read_flags

FOLDER = Path(__file__).parents[2] / "spec" / "vectors"
NOT_PROVED = {
    "formula": "the formula cannot be read",
    "weights": "the formula cannot be read",
    "json": "the certificate cannot be read",
    "version": "the certificate cannot be read",
    "schema": "the certificate cannot be read",
    "digest": "the digest is another formula's",
    "limit": "it is over a limit",
    "usage": "it is about the command's flags",
    "rule": "it is about the command's flags",
}


def all_vectors() -> list[Json]:
    return [
        vector for index in sorted(FOLDER.glob("index*.json")) for vector in json.loads(index.read_text())
    ]


def as_case(vector: Json) -> Case:
    """The user's demands are left out, as is `--rules`."""
    code = vector["expect"].get("error")
    if code in NOT_PROVED and not (code == "usage" and vector["rule"].startswith("each-")):
        raise Outside(NOT_PROVED[code])
    if vector["rule"] in ("schema", "version"):  # the first list gives no code for some of these
        raise Outside(NOT_PROVED[vector["rule"]])
    question, each = read_flags(vector["flags"])
    formula, document = (
        (FOLDER / vector["formula"]).read_bytes(),
        read_document(FOLDER / vector["certificate"]),
    )
    return Case(f"vector {vector['name']}", formula, document, question, each)


def claim_holds(vector: Json) -> bool:
    return vector["exit"] == 0 or vector["rule"] in ("factor", "gate")
