"""The arithmetic that leads from the hashes of one of the paper's algorithms to the bounds on the count."""

from fractions import Fraction
from typing import NamedTuple

from ...certificate.arithmetic import ceil_root, floor_root
from ...certificate.model import Certificate
from ...certificate.witnesses import Af, EqualCells, Stock
from ...engines.reduction.replay import apply_step
from ...formula.cnf import Formula
from ...formula.dimacs import parse
from ...formula.numerals import from_decimal
from ...formula.question import Question

ALGORITHMS = {"af": "AFCounter", "equal-cells": "EqualCellsCounter", "stock": "Stock"}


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
    """Work through a verified certificate. Return None unless it is of one of the paper's three kinds."""
    if certificate is None or not isinstance(certificate.witness, Af | EqualCells | Stock):
        return None
    problem = parse(dimacs, question, is_certified=True)
    formula: Formula = problem
    for step in certificate.reduction:
        formula = apply_step(step, formula, problem)
    lower, upper = bounds_of(certificate.witness)
    return Derivation(ALGORITHMS[certificate.algorithm], lower, upper, formula.scale, Fraction(problem.unit))


def bounds_of(witness: Af | EqualCells | Stock) -> tuple[int, int]:
    """Return the bounds that the hashes prove on the number of solutions (spec sections 6.1 to 6.3)."""
    if isinstance(witness, EqualCells):
        return from_decimal(witness.l) << witness.m, from_decimal(witness.u) << witness.m
    if isinstance(witness, Af):
        lower = -(-(1 << witness.c_low) // len(witness.covering)) if witness.covering else 0
        upper = len(witness.isolating) << witness.c_high
    elif witness.audit.method == "structure":
        lower = upper = 1 << witness.m
    else:
        lower, upper = (1 << witness.m) // 8 + 1, len(witness.isolating) << witness.m
    return ceil_root(lower, witness.copies), floor_root(upper, witness.copies)
