"""What is counted, and its digest (spec sections 2.2 and 3)."""

import hashlib
from collections.abc import Collection
from fractions import Fraction
from typing import NamedTuple

from .dimacs import Clause, Dimacs
from .errors import NotVerified
from .formula import Formula, renumbered


class Question(NamedTuple):
    """The user's flags that change what is counted."""

    assume: list[str]
    assume_not: list[str]
    show: list[str] | None
    weight: list[tuple[str, Fraction]]  # each X and its P
    ignore_weights: bool
    default_weight: Fraction | None


class Weights(NamedTuple):
    """What the rule `weights` makes of a file. Without that rule, all weigh 1.

    The count is multiplier / divisor times the count under the weights of `whole`.
    """

    whole: dict[int, int]  # for a counted variable, both its literals or neither
    given: dict[int, Fraction]  # as the spec has them, for any variable
    written: dict[int, Fraction]  # as the file's lines have them
    divisor: int = 1
    multiplier: Fraction = Fraction(1)
    weighted: bool = False
    has_negative: bool = False  # one of `whole` is, or the multiplier
    canonical: str = ""  # the lines that section 14.3 adds to the canonical form
    by_literal: bool = False  # a `w` line gives one literal its weight, and not two


class Problem(NamedTuple):
    """The file, as the user's question has changed it."""

    file: Dimacs  # without its weight lines, if they are ignored
    clauses: list[Clause]  # the file's, and then those that are assumed
    projection: Collection[int]
    projected: bool  # the file or the user has named the projection
    weights: Weights
    reweighed: Collection[int]  # the variables to which the user gives a weight

    def formula(self) -> Formula:
        return renumbered(self.clauses, self.projection, self.weights.whole)

    def digest(self, version: int) -> str:
        lines = [f"p cnf {self.file.declared} {len(self.clauses)}\n"]
        if len(self.projection) < self.file.declared:
            lines.append("c p show " + line_of(tuple(sorted(self.projection))))
        lines += map(line_of, self.clauses)
        if version >= 2:
            lines.append(self.weights.canonical)
        return hashlib.sha256("".join(lines).encode()).hexdigest()


def line_of(numbers: tuple[int, ...]) -> str:
    """Each number and a space, and then 0."""
    return ("%d " * len(numbers)) % numbers + "0\n"


def projection_of(file: Dimacs, shown: set[int] | None) -> Collection[int]:
    """The shown variables, or else all. [announced]"""
    if shown is None and file.announcement:
        message = "a projection is announced, but not shown"
        raise NotVerified("formula", message, file.announcement)
    return range(1, file.declared + 1) if shown is None else shown


def shown_by(file: Dimacs) -> set[int] | None:
    """The union of the projection lines, if there are any. [shown]"""
    shown: set[int] = set()
    for line, variables in file.shown.items():
        for v in variables:
            if not 1 <= v <= file.declared:
                raise NotVerified(
                    "formula", f"shown variable {v} is not declared", line
                )
        shown.update(variables)
    return shown if file.shown else None
