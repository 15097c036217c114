"""Compare what the prover and the verifier make of the same bytes."""

import re

from countcert import Certificate, InputError
from countcert.formula.dimacs import parse
from countcert_verifier import NotVerified
from countcert_verifier.certificate import read_certificate
from countcert_verifier.dimacs import Dimacs
from countcert_verifier.files import open_text

Reading = tuple[str, str, int]


def refusal(message: str) -> Reading:
    """Its error code, and the line that it names."""
    line = re.match(r"line (\d+):", message)
    return "refused", "weights" if "--ignore-weights" in message else "formula", int(line[1]) if line else 0


def by_prover(data: bytes, ignore_weights: bool = False) -> Reading:
    try:
        formula = parse(data, ignore_weights)
    except InputError as error:
        return refusal(str(error))
    return "read", formula.sha256, formula.free


def by_verifier(data: bytes, ignore_weights: bool = False) -> Reading:
    try:
        file = Dimacs(open_text(data, "formula"), ignore_weights)
    except NotVerified as error:
        return refusal(error.message)
    return "read", file.digest(), file.formula.free


def compare_formulas(data: bytes) -> str | None:
    """How the two DIMACS readers differ on the data, if they do."""
    ours, theirs = by_prover(data), by_verifier(data)
    return None if ours == theirs else f"the prover has {ours}, and the verifier {theirs}"


def compare_certificates(data: bytes) -> str | None:
    """How the two certificate readers differ on the data, if they do."""
    try:
        ours = Certificate.from_json(data).model_dump()
    except InputError:
        ours = None
    try:
        theirs = read_certificate(open_text(data, "json").read())
    except NotVerified:
        theirs = None
    return None if ours == theirs else f"the prover has {ours}, and the verifier {theirs}"
