"""Decide the whole verdict, in the order of spec section 7.

A rule is imported just after it is admitted, so a refused rule is never loaded.
"""

import json

from .kernel import Bounds, Formula, Json, NotVerified, require
from .kernel.certificate import read_certificate
from .kernel.claim import (
    Claim,
    missed_threshold,
    read_claim,
    require_factor,
    require_shown,
)
from .kernel.dimacs import Dimacs, read_dimacs
from .kernel.errors import Refusal
from .kernel.files import Source, read_text
from .kernel.problem import Problem, problem_of
from .kernel.request import Request
from .rules import Rules
from .verdict import Proved, Verdict

CERTAIN = "af", "equal-cells", "stock", "exact", "bounds"


def decide(formula: Source, certificate: Source, request: Request) -> Verdict:
    """Check the certificate against the formula and the request. Return the verdict."""
    rules = Rules(request.rules, may_believe=not request.trust_no_solver)
    text = ""
    document: Json = {}
    problem = digest = table = dead_and_core = proved = None
    try:
        # Read the formula, and find the variables that the user asks about.
        text = read_text(formula, "formula", "formula")
        problem = pose(read_dimacs(text), request, rules)
        if request.each is not None:
            rules.admit("each")
            from .rules import each

            table_variables = each.read_variables(problem, request.each)
        if request.fixed is not None:
            rules.admit("fixed")
            from .rules import fixed

            candidates = fixed.read_variables(problem, request.fixed)

        # Read the certificate, and check that it proves its claim.
        document = read_certificate(read_text(certificate, "certificate", "json"))
        digest = problem.digest(document["version"])
        kind = document["algorithm"]
        is_certain = kind in CERTAIN
        if request.deterministic:
            message = f"a {kind} certificate is not certain"
            require(is_certain, "not-deterministic", message)  # [deterministic]
        claim, bounds = establish(problem, digest, document, rules)
        if request.each is not None:
            table = each.table(problem, bounds, document, table_variables)
        if request.fixed is not None:
            dead_and_core = fixed.find(problem.formula(), candidates)

        # Compare the claim with the user's factor and thresholds.
        refusal = missed_threshold(claim, request)
        gate = refusal.cause if refusal else None
        proved = Proved(claim, kind, is_certain, gate, table, dead_and_core)
        require_factor(claim, request.max_factor)
    except NotVerified as error:
        refusal = Refusal(error.code, error.cause, error.line)
    return Verdict(
        refusal,
        proved,
        digest,
        rules=frozenset(rules.used),
        trusted_solvers=frozenset(rules.believed),
        summary=problem.summary() if problem else None,
        formula_text=text,
        recorded_question=json.dumps(document.get("question", {})),
    )


def pose(file: Dimacs, request: Request, rules: Rules) -> Problem:
    """Return the counting problem that the file and the user's question define."""
    if request.ignore_weights:
        file.weight_lines.clear()
    if (
        request.assume
        or request.assume_not
        or request.weight
        or request.show is not None
    ):
        rules.admit("questions")
        from .rules import questions

        problem, probabilities = questions.apply(file, request)
    else:
        problem, probabilities = problem_of(file), {}

    if file.weight_lines or file.multiplier_lines or probabilities:
        rules.admit("weights")
        from .rules import weights

        found = weights.read(problem, probabilities, request.default_weight)
        return problem._replace(weights=found)
    return problem


def establish(
    problem: Problem, digest: str, document: Json, rules: Rules
) -> tuple[Claim, Bounds]:
    """Check that the certificate proves its claim about this problem.

    Return the claim, and the bounds that the audit of the witness derived.
    """
    weights, formula = problem.weights, problem.formula()
    problem.require_match(document, digest, formula)

    # A claim of format 1 leaves the multiplier out (section 14.4).
    left_out = weights.multiplier if document["version"] == 1 else 1
    claim = read_claim(document["claim"], left_out)

    step_lines = []
    if steps := document.get("reduction"):
        rules.admit("reduction")
        from .rules import reduction

        formula = reduction.replay(problem, formula, steps)
        step_lines = reduction.seed_lines(steps)
    bounds = audit(formula, document, step_lines, rules)

    numerator = formula.scale * weights.multiplier.numerator
    denominator = weights.divisor * weights.multiplier.denominator
    require_shown(claim, bounds, numerator, denominator)
    return claim, bounds


def audit(
    formula: Formula, document: Json, step_lines: list[str], rules: Rules
) -> Bounds:
    """Check a certificate's witness, and return the bounds on the count that it shows.

    The certificate's algorithm selects the rule (section 6). The randomized algorithms
    put `step_lines`, which describe the formula's reduction, into their seeds.
    """
    witness = document["witness"]
    definitions = {}
    if witness.get("definitions"):  # only `exact` and `bounds` can have them
        rules.admit("idle")
        from .rules import idle

        definitions = idle.read_definitions(formula, witness["definitions"])

    match document["algorithm"]:
        case "exact":
            rules.admit("graph")
            from .rules import graph

            return graph.audit(formula, witness, definitions)
        case "bounds":
            rules.admit("bounds")
            from .rules import bounds

            return bounds.audit(formula, witness, definitions)
        case "sampled":
            rules.admit("sampled")
            from .rules import sampled

            return sampled.audit(formula, document, step_lines, rules)
        case "points":
            rules.admit("points")
            from .rules import points

            return points.audit(formula, document, step_lines)
        case kind:
            rules.admit("hashing")
            from .rules import hashing

            return hashing.audit(formula, kind, witness)
