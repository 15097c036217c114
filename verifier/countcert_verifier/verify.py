"""The whole verdict, in the order of spec section 7: `read_problem`, and then `judge`.

A rule is imported just after it is admitted, so one that is refused is never loaded.
"""

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, NamedTuple

from .kernel.certificate import Json, read_certificate
from .kernel.claim import Bounds, Claim, Demands, read_claim, require_shown
from .kernel.dimacs import Dimacs, read_dimacs
from .kernel.errors import require
from .kernel.files import Source, read_text
from .kernel.formula import Formula
from .kernel.matching import require_format, require_kind, require_same_formula
from .kernel.problem import Problem, Question, Weights, projection_of, shown_by
from .rules import Rules

if TYPE_CHECKING:
    from .rules.each import Table
    from .rules.fixed import Fixed

CERTAIN = "af", "equal-cells", "stock", "exact", "bounds"


class Request(NamedTuple):
    """All that the user asks, but for the two files."""

    question: Question
    demands: Demands
    rules: Rules
    each: list[str] | None
    fixed: list[str] | None


@dataclass
class Findings:
    """What is known so far. It is there to report and explain, even after a refusal."""

    text: str = ""  # of the formula
    document: Json = field(default_factory=dict)
    digest: str | None = None  # of the problem, as the certificate's format has it
    claim: Claim | None = None  # it holds, but may yet fail the user's demands
    table: "Table | None" = None
    fixed: "Fixed | None" = None


def read_problem(formula: Source, request: Request, found: Findings) -> Problem:
    found.text = read_text(formula, "formula", "formula")
    return pose(read_dimacs(found.text), request.question, request.rules)


def pose(file: Dimacs, question: Question, rules: Rules) -> Problem:
    """The file, as the question changes it (sections 14 and 15)."""
    if question.ignore_weights:
        file = replace(file, weight_lines={})
    shown = shown_by(file)
    assumed = []
    chances = {}
    if (
        question.assume
        or question.assume_not
        or question.show is not None
        or question.weight
    ):
        rules.admit("questions")
        from .rules import questions

        assumed = questions.assumptions(file, question)
        if question.show is not None:
            shown = questions.variables_of(file, question.show)
        chances = questions.chances(file, projection_of(file, shown), question)
    projection = projection_of(file, shown)

    weighing = Weights(whole={}, given={}, written={})
    if file.weight_lines or file.multiplier_lines or chances:
        rules.admit("weights")
        from .rules import weights

        weighing = weights.read(file, projection, chances, question.default_weight)
    return Problem(
        file, file.clauses + assumed, projection, shown is not None, weighing, chances
    )


def judge(
    problem: Problem, certificate: Source, request: Request, found: Findings
) -> Claim:
    """The claim, if the certificate shows it and it meets the user's demands."""
    rules = request.rules
    if request.each is not None:
        asked = asked_for(problem, request.each, rules)
        rules.admit("each")
        from .rules import each

        each.require_answerable(problem, asked)
    if request.fixed is not None:
        in_doubt = asked_for(problem, request.fixed, rules)
        rules.admit("fixed")
        from .rules import fixed

    document = read_certificate(read_text(certificate, "certificate", "json"))
    found.document = document
    found.digest = problem.digest(document["version"])
    if request.demands.deterministic:  # [deterministic]
        kind = document["algorithm"]
        message = f"a {kind} certificate is not certain"
        require(kind in CERTAIN, "not-deterministic", message)
    claim, bounds = establish(problem, found.digest, document, rules)

    if request.each is not None:
        found.table = each.table(problem, bounds, document, asked)
    if request.fixed is not None:
        found.fixed = fixed.find(problem.formula(), in_doubt)
    found.claim = claim
    request.demands.require_met(claim)
    return claim


def asked_for(
    problem: Problem, parts: list[str], rules: Rules
) -> dict[int, str | None]:
    rules.admit("questions")
    from .rules import questions

    return questions.asked_for(problem, parts)


def establish(
    problem: Problem, digest: str, document: Json, rules: Rules
) -> tuple[Claim, Bounds]:
    """The claim, once the certificate is seen to show it; and the audit's result."""
    weights = problem.weights
    require_format(problem, document["version"])
    formula = problem.formula()
    require_same_formula(problem, digest, formula, document)
    require_kind(weights, document["algorithm"])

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

    above = formula.scale * weights.multiplier.numerator
    below = weights.divisor * weights.multiplier.denominator
    require_shown(claim, bounds, above, below)
    return claim, bounds


def audit(
    formula: Formula, document: Json, step_lines: list[str], rules: Rules
) -> Bounds:
    """Section 6. The kinds that draw at random put `step_lines` into their seeds."""
    witness = document["witness"]
    definitions = {}
    if witness.get("definitions"):  # the schema has them for `exact` and `bounds`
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
