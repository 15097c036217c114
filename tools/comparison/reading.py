"""What is borrowed from the verifier's insides. Reading files is not proved, so both checkers share it."""

from collections.abc import Collection
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from countcert_verifier.command.arguments import read_arguments
from countcert_verifier.command.explain.flags import QUESTION
from countcert_verifier.decide import pose
from countcert_verifier.kernel.certificate import read_certificate
from countcert_verifier.kernel.dimacs import read_dimacs
from countcert_verifier.kernel.files import read_text
from countcert_verifier.kernel.problem import Problem
from countcert_verifier.kernel.solver import Solver
from countcert_verifier.rules.questions import variables_of

from ..agree import all_rules, request_for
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
    return pose(file, request_for(**question), all_rules())


def read_formula(formula: bytes, question: Json) -> Posed:
    """The weights are those of the canonical form (spec section 14.3), where 0 is the multiplier."""
    problem = problem_of(formula, question)
    weights = {}
    for line in problem.weights.canonical.splitlines():
        _, literal, numerator, denominator = line.replace("/", " ").split()
        weights[int(literal)] = Fraction(int(numerator, 16), int(denominator, 16))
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
    keywords, _ = read_arguments(["FORMULA", "CERT", *flags])
    question = {key: value for key, value in keywords.items() if key in QUESTION}
    return question, keywords["each"]


def read_list(formula: bytes, text: str) -> frozenset[int]:
    """The variables that a flag's list stands for (spec section 15)."""
    return variables_of(read_dimacs(read_text(formula, "formula", "formula")), text.split(","))


def solver_proof(clauses: list[tuple[int, ...]], assumptions: list[int]) -> str | None:
    """The text that the verifier's solver writes, if it finds no model."""
    solver = Solver()
    for clause in clauses:
        solver.add(clause)
    return solver.take_proof().decode() if solver.solve(assumptions) is False else None
