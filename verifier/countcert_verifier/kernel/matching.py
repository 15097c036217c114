"""Is a certificate one for this problem? (Spec sections 3 and 14.)"""

from .certificate import Json
from .errors import require
from .formula import Formula
from .problem import Problem, Weights


def require_format(problem: Problem, version: int) -> None:
    """A certificate of an older format is not for a file that its format refuses."""
    if version < 2:  # [weights]
        message = "format 1 cannot weigh: see `ignore_weights`"
        require(not problem.weights.weighted, "weights", message)
    if version < 3:  # [literal-format]
        message = "p wcnf, and 'w' lines for both literals, need format 3"
        require(not problem.file.is_wcnf, "formula", message)
        require(not problem.weights.by_literal, "weights", message)


def require_same_formula(
    problem: Problem, digest: str, formula: Formula, document: Json
) -> None:
    """[digest] [weighted-digest]"""
    identity = {
        "sha256": digest,
        "free_variables": len(problem.projection) - len(formula.projection),
    }
    if problem.weights.weighted:
        identity["weighted"] = True
    message = "the certificate is for another formula, or another question about it"
    require(document["formula"] == identity, "digest", message)


def require_kind(weights: Weights, kind: str) -> None:
    """[weighted-kind] [negative-kind]"""
    if weights.weighted:
        kinds = ["exact"] if weights.has_negative else ["exact", "bounds", "points"]
        message = f"with these weights, the kind must be {' or '.join(kinds)}"
        require(kind in kinds, "witness", message)
