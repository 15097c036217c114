"""From a problem and a certificate to a claim that holds (spec section 7)."""

from fractions import Fraction

from .certificate import Json
from .claim import Bounds, Claim, read_claim, require_shown
from .errors import require
from .formula import Formula
from .loader import RULE_FOR, Rules
from .problem import Problem

CERTAIN = "af", "equal-cells", "stock", "exact", "bounds"


def establish(problem: Problem, document: Json, rules: Rules) -> tuple[Claim, Bounds]:
    """The claim, once the certificate is seen to show it; and the audit's result."""
    weights = problem.weights
    require_format(problem, document["version"])
    formula = problem.formula()
    require_same_formula(problem, formula, document)
    if weights.weighted:
        # [weighted-kind] [negative-kind]
        kinds = ["exact"] if weights.has_negative else ["exact", "bounds", "points"]
        message = f"with these weights, the kind must be {' or '.join(kinds)}"
        require(document["algorithm"] in kinds, "witness", message)

    # A claim of format 1 leaves the multiplier out (section 14.4).
    left_out = weights.multiplier if document["version"] == 1 else Fraction(1)
    claim = read_claim(document["claim"], left_out)

    rule = rules.load(RULE_FOR[document["algorithm"]])
    if steps := document.get("reduction"):
        formula = rules.load("reduction").replay(problem, formula, steps)
    bounds = rule.audit(formula, document, rules)

    above = formula.scale * weights.multiplier.numerator
    below = weights.divisor * weights.multiplier.denominator
    require_shown(claim, bounds, above, below)
    return claim, bounds


def require_format(problem: Problem, version: int) -> None:
    """A certificate of an older format is not for a file that its format refuses."""
    if version < 2:  # [weights]
        message = "format 1 cannot weigh: see `ignore_weights`"
        require(not problem.weights.weighted, "weights", message)
    if version < 3:  # [literal-format]
        message = "p wcnf, and 'w' lines for both literals, need format 3"
        require(not problem.file.is_wcnf, "formula", message)
        require(not problem.weights.by_literal, "weights", message)


def require_same_formula(problem: Problem, formula: Formula, document: Json) -> None:
    """[digest] [weighted-digest]"""
    identity = {
        "sha256": problem.digest(document["version"]),
        "free_variables": len(problem.projection) - len(formula.projection),
    }
    if problem.weights.weighted:
        identity["weighted"] = True
    message = "the certificate is for another formula, or another question about it"
    require(document["formula"] == identity, "digest", message)
