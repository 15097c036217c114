"""The arithmetic that leads from the hashes of one of the paper's algorithms to the bounds on the count."""

from fractions import Fraction
from typing import NamedTuple

from ...algorithms.hash_bounds import bounds_of
from ...certificate.audit import NAMES, PapersWitness
from ...certificate.model import Certificate
from ...engines.reduction.replay import apply_step
from ...formula.cnf import Formula
from ...formula.dimacs import parse
from ...formula.question import Question


class Derivation(NamedTuple):
    """The count is N times `free_factor` times `multiplier`, where N is from `lower` to `upper`."""

    algorithm: str  # by the paper's name
    lower: int
    upper: int
    free_factor: int  # for the counted variables that the reduced formula leaves free
    multiplier: Fraction  # which the file states, or which equal weights amount to

    @property
    def factor(self) -> Fraction:
        return self.free_factor * self.multiplier


def derive(certificate: Certificate | None, dimacs: bytes, question: Question) -> Derivation | None:
    """Return the numbers that lead from a verified certificate's hash functions to its bounds on the count.

    Return None if the certificate is not from one of the three hashing algorithms.
    """
    if certificate is None or not isinstance(certificate.witness, PapersWitness):
        return None
    problem = parse(dimacs, question, is_certified=True)
    formula: Formula = problem
    for step in certificate.reduction:
        formula = apply_step(step, formula, problem)
    proved = bounds_of(certificate.witness)
    return Derivation(NAMES[proved.algorithm], proved.lower, proved.upper, formula.scale, problem.unit)
