"""Compare what the prover and the verifier make of the same bytes."""

import re
from contextlib import suppress
from fractions import Fraction

from countcert import Certificate, InputError
from countcert.formula.dimacs import parse
from countcert.formula.question import make_question
from countcert_verifier.command.arguments import parser
from countcert_verifier.command.explain.warnings import about_file
from countcert_verifier.command.explain.weight_warnings import about_weights
from countcert_verifier.command.options import read_request
from countcert_verifier.decide import establish, pose
from countcert_verifier.kernel.certificate import Json, read_certificate
from countcert_verifier.kernel.dimacs import read_dimacs
from countcert_verifier.kernel.errors import NotVerified
from countcert_verifier.kernel.files import read_text
from countcert_verifier.kernel.problem import Problem
from countcert_verifier.kernel.request import Request
from countcert_verifier.rules import RULES, Rules

Reading = tuple[object, ...]
DEFAULTS = vars(parser().parse_args(["FORMULA", "CERTIFICATE"]))


def refusal(message: str) -> Reading:
    """With the line that it names. The limit on weights is on them all, and the verifier names none."""
    line = None if "bits in all" in message else re.match(r"line (\d+):", message)
    return "refused", int(line[1]) if line else 0


def by_prover(data: bytes, ignore_weights: bool = False) -> Reading:
    warnings: list[str] = []
    try:
        formula = parse(
            data, make_question(ignore_weights=ignore_weights), warnings.append, is_certified=True
        )
    except InputError as error:
        return refusal(str(error))
    return "read", formula.sha256, formula.free, formula.weighted, len(warnings)


def request_for(**options: object) -> Request:
    """Return the verifier's request for these options, with the command's defaults for the others."""
    return read_request(DEFAULTS | options)


def all_rules() -> Rules:
    return Rules(list(RULES), may_believe=False)


def read_problem(data: bytes, ignore_weights: bool = False) -> tuple[Problem, list[str]]:
    """As the verifier reads it, with its warnings."""
    rules, file = all_rules(), read_dimacs(read_text(data, "formula", "formula"))
    problem = pose(file, request_for(ignore_weights=ignore_weights), rules)
    return problem, [*about_file(problem.summary()), *about_weights(problem.weights, None)]


def free_variables(problem: Problem) -> int:
    return len(problem.projection) - len(problem.formula().projection)


def by_verifier(data: bytes, ignore_weights: bool = False) -> Reading:
    try:
        problem, warnings = read_problem(data, ignore_weights)
    except NotVerified as error:
        return refusal(error.message)
    return "read", problem.digest(2), free_variables(problem), problem.weights.weighted, len(warnings)


def false_claim_passes(data: bytes, count: Fraction | int, document: Json) -> bool:
    """Whether the document's witness gets a claim past the verifier that is just above or below the count."""
    (problem, _), step, far = read_problem(data), Fraction(1, 10**40), 10**99
    digest = problem.digest(document["version"])
    named = {"sha256": digest, "free_variables": free_variables(problem)}
    for lower, upper in (count + step, far), (-far, count - step):
        claim = {"lower": str(lower), "estimate": str(lower), "upper": str(upper)}
        with suppress(NotVerified):
            forged = document | {"formula": document["formula"] | named, "claim": claim}
            establish(problem, digest, forged, all_rules())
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
