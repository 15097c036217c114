"""Compare what the prover and the verifier make of the same bytes."""

import re
from contextlib import suppress
from fractions import Fraction

from countcert import Certificate, InputError
from countcert.formula.dimacs import parse
from countcert.formula.question import make_question
from countcert_verifier import NotVerified
from countcert_verifier.certificate import read_certificate
from countcert_verifier.common import Json
from countcert_verifier.core import established
from countcert_verifier.dimacs import Dimacs
from countcert_verifier.files import read_text
from countcert_verifier.question import Question

Reading = tuple[object, ...]


def refusal(message: str) -> Reading:
    """With the line that it names."""
    line = re.match(r"line (\d+):", message)
    return "refused", int(line[1]) if line else 0


def by_prover(data: bytes, ignore_weights: bool = False) -> Reading:
    warnings: list[str] = []
    try:
        formula = parse(data, make_question(ignore_weights), warnings.append)
    except InputError as error:
        return refusal(str(error))
    return "read", formula.sha256, formula.free, formula.weighted, len(warnings)


def read_question(data: bytes, ignore_weights: bool = False) -> Question:
    question = Question(Dimacs(read_text(data, "formula", "formula"), []))
    question.weigh(ignore_weights, None)
    return question


def by_verifier(data: bytes, ignore_weights: bool = False) -> Reading:
    try:
        question = read_question(data, ignore_weights)
    except NotVerified as error:
        return refusal(error.message)
    free = question.formula(question.clauses).free
    return "read", question.digest(2), free, question.weighted, len(question.file.warnings)


def false_claim_passes(data: bytes, count: Fraction | int, document: Json) -> bool:
    """Whether the document's witness gets a claim past the verifier that is just above or below the count."""
    question, step, far = read_question(data), Fraction(1, 10**40), 10**99
    free = question.formula(question.clauses).free
    named = {"sha256": question.digest(document["version"]), "free_variables": free}
    for lower, upper in (count + step, far), (-far, count - step):
        claim = {"lower": str(lower), "estimate": str(lower), "upper": str(upper)}
        with suppress(NotVerified):
            established(question, document | {"formula": document["formula"] | named, "claim": claim}, None)
            return True
    return False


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
        theirs = read_certificate(read_text(data, "certificate", "json"))
    except NotVerified:
        theirs = None
    return None if ours == theirs else f"the prover has {ours}, and the verifier {theirs}"
