"""What a certificate of the paper's three kinds asks of an auditor, and where its hashes came from.

The paper's audit complexity is the number of quantified variables in the one query that an auditor makes.
Here n is the number of variables that the hashes read, which are the counted variables or a support of them.
"""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from ..formula.numerals import from_decimal
from .parts import records
from .witnesses import Af, Affine, CellStructure, EqualCells, Hash, Listing, Polynomial, Stock

NAMES = {"stock": "Stock", "equal-cells": "EqualCellsCounter", "af": "AFCounter"}  # as the paper has them
PapersWitness = Af | EqualCells | Stock
Origin = Literal["paper", "structure", "random", "none"]


class AuditSize(NamedTuple):
    """The quantified variables of an audit."""

    n: int
    variables: int  # in the query as the paper prints it
    corrected: int  # with a rival z2 for each hash, which phi_stock needs to be sound (spec/paper.md)
    formula: str  # how `variables` follows from the certificate's parameters
    growth: str  # the paper's bound, which holds for its own parameters
    parts: str  # what the variables stand for


def audit_size(witness: PapersWitness) -> AuditSize:
    """Count the quantified variables of the paper's audit query, with the certificate's parameters."""
    n = hashed_variables(witness)
    if isinstance(witness, EqualCells):
        parts = "a cell, u + 1 models that cannot all be in it, and l models that are"
        variables = witness.m + (from_decimal(witness.l) + from_decimal(witness.u) + 1) * n
        return AuditSize(n, variables, variables, "m + (l + u + 1) * n", "O(n^2)", parts)
    point = n * witness.copies
    more_rivals = max(len(witness.isolating) - 1, 0)
    if isinstance(witness, Af):
        parts = "two models for the upper bound, and a cell and a model for the lower bound"
        variables = 3 * point + witness.c_low
        corrected = variables + more_rivals * point
        return AuditSize(n, variables, corrected, "3 * n * copies + c_low", "O(n log n)", parts)
    parts = "two models for each bound, and the two coefficients of each of m - 1 hashes"
    refuted = max(witness.m - 1, 0)
    variables = 4 * point + 2 * refuted * max(point, refuted)
    corrected = variables + (more_rivals + max(refuted - 1, 0)) * point
    coefficient = "n * copies" if point >= refuted else "(m - 1)"
    formula = f"4 * n * copies + 2 * (m - 1) * {coefficient}"
    return AuditSize(n, variables, corrected, formula, "O(n^2 log^2 n)", parts)


def hashed_variables(witness: PapersWitness) -> int:
    """Return how many variables of one copy of the formula the hashes read."""
    if isinstance(witness.audit, Listing):
        return len(witness.audit.support.split())
    hashes = (function for role in hashes_by_role(witness).values() for function in role)
    rows = (row for function in hashes if isinstance(function, Affine) for row in records(function.rows))
    return len({literal.lstrip("-") for row in rows for literal in row.split()})


def origin(witness: PapersWitness) -> Origin:
    """Return where the witness's hashes came from, judging by their family and the audit method.

    That is the formula's "structure", the "paper"'s polynomials, or "random" XORs. With "none", there are no
    hashes and the models were only listed.
    """
    if not isinstance(witness.audit, Listing):
        return "structure"
    families = {function.family for role in hashes_by_role(witness).values() for function in role}
    if not families:
        return "none"
    return "paper" if families == {"polynomial"} else "random"


def hashes_by_role(witness: PapersWitness) -> dict[str, Sequence[Hash]]:
    """Return the witness's hashes in groups, under titles for display.

    Groups without output bits are omitted.
    """
    roles: dict[str, Sequence[Hash]]
    match witness:
        case Af():
            roles = {
                "Isolating hashes, of c_high bits": witness.isolating,
                "Covering hashes, of c_low bits": witness.covering,
            }
        case Stock():
            roles = {"Isolating hashes, of m bits": witness.isolating}
        case EqualCells(audit=CellStructure() as audit):
            roles = {
                "The hash, of m bits": [witness.hash],
                "More bits, with which it isolates": [Affine(family="affine", rows=audit.isolating_rows)],
                "More bits, with which it still covers": [Affine(family="affine", rows=audit.covering_rows)],
            }
        case EqualCells():
            roles = {"The hash, of m bits": [witness.hash]}
    return {title: hashes for title, hashes in roles.items() if any(map(has_bits, hashes))}


def has_bits(function: Hash) -> bool:
    return isinstance(function, Polynomial) or bool(function.rows)
