"""What is borrowed from the verifier's insides. Reading files is not proved, so both checkers share it."""

from collections.abc import Collection
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from countcert_verifier.command.arguments import parser
from countcert_verifier.command.keywords import read_request
from countcert_verifier.kernel.certificate import read_certificate
from countcert_verifier.kernel.dimacs import read_dimacs
from countcert_verifier.kernel.files import read_text
from countcert_verifier.kernel.problem import Problem, Question
from countcert_verifier.kernel.solver import Solver
from countcert_verifier.rules.questions import variables_of
from countcert_verifier.verify import pose

from .cases import Json


class Posed(NamedTuple):
    """A formula in the file's own numbering, with the file's own fractions."""

    clauses: list[tuple[int, ...]]
    projection: Collection[int]
    weights: dict[int, Fraction]
    multiplier: Fraction
    weighted: bool


def problem_of(formula: bytes, question: Json) -> Problem:
    file = read_dimacs(read_text(formula, "formula", "formula"))
    request = read_request(**question)
    return pose(file, request.question, request.rules)


def read_formula(formula: bytes, question: Json) -> Posed:
    """The weights are those of the canonical form (spec section 14.3), where 0 is the multiplier."""
    problem = problem_of(formula, question)
    weights = {}
    for line in problem.weights.canonical.splitlines():
        _, literal, above, below = line.replace("/", " ").split()
        weights[int(literal)] = Fraction(int(above, 16), int(below, 16))
    multiplier = weights.pop(0, Fraction(1))
    return Posed(problem.clauses, problem.projection, weights, multiplier, problem.weights.weighted)


def identity(formula: bytes, version: int) -> Json:
    """The member `formula` of a certificate."""
    problem = problem_of(formula, {})
    free = set(problem.projection).difference(abs(x) for clause in problem.clauses for x in clause)
    weighted = {"weighted": True} if problem.weights.weighted else {}
    return {"sha256": problem.digest(version), "free_variables": len(free), **weighted}


def read_document(path: Path) -> Json:
    return read_certificate(read_text(path, "certificate", "json"))


def read_flags(flags: list[str]) -> tuple[Json, str | None]:
    """The keywords that change what is counted, and the list of `--each`."""
    keywords = vars(parser().parse_args(["FORMULA", "CERT", *flags]))
    for key in "show", "each":  # the lists of a repeated flag add up
        keywords[key] = keywords[key] and ",".join(keywords[key])
    question = {key: value for key, value in keywords.items() if key in Question._fields}
    return question, keywords["each"]


def read_list(formula: bytes, text: str) -> set[int]:
    """The variables that a flag's list stands for (spec section 15)."""
    return variables_of(read_dimacs(read_text(formula, "formula", "formula")), text.split(","))


def solver_proof(clauses: list[tuple[int, ...]], assumptions: list[int]) -> str | None:
    """The text that the verifier's solver writes, if it finds no model."""
    solver = Solver()
    for clause in clauses:
        solver.add(clause)
    return solver.take_proof().decode() if solver.solve(assumptions) is False else None
