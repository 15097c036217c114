"""What is counted, and whether a certificate is meant for it (spec sections 2.2, 3)."""

import hashlib
from collections.abc import Collection
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from .certificate import Json
from .dimacs import Clause, Dimacs
from .errors import NotVerified, require
from .formula import Formula, renumbered


@dataclass(frozen=True)
class Weights:
    """A problem's weights. By default all are 1, and the rule `weights` reads others.

    The count is multiplier / divisor times the count under the weights in `integers`.
    """

    # Pairs of a literal and its weight. A counted variable has two pairs or none.
    integers: tuple[tuple[int, int], ...] = ()
    divisor: int = 1
    multiplier: Fraction = Fraction(1)
    weighted: bool = False
    has_negative: bool = False  # one of `integers` or the multiplier is negative
    canonical: str = ""  # the lines that section 14.3 adds to the canonical form

    def require_format(self, version: int) -> None:
        """Accept any certificate format, since the default weights are all 1.

        A subclass refuses a format that cannot express its weights.
        """

    def require_kind(self, kind: str) -> None:
        """Accept any kind of certificate, since the default weights are all 1.

        A subclass refuses a kind that cannot use its weights.
        """


class Summary(NamedTuple):
    """The immutable facts about a problem that its explanation may use."""

    projected: bool
    weights: Weights
    declared_clauses: int
    constraints: int
    comments: tuple[tuple[int, str], ...]  # each with the number of its line
    has_directives: bool  # the file has projection lines or weight lines


class Problem(NamedTuple):
    """A file, with the user's question applied to it."""

    file: Dimacs  # without its weight lines, if the user ignores them
    clauses: list[Clause]  # the file's clauses, followed by the assumptions
    projection: Collection[int]
    projected: bool  # the file or the user has named the projection
    weights: Weights = Weights()

    def formula(self) -> Formula:
        """Return the problem's clauses, projection and weights as a `Formula`."""
        return renumbered(self.clauses, self.projection, dict(self.weights.integers))

    def summary(self) -> Summary:
        """Return the facts about this problem that a verdict keeps for its warnings."""
        file = self.file
        return Summary(
            self.projected,
            self.weights,
            file.declared_clauses,
            file.constraints,
            comments=tuple(file.comments.items()),
            has_directives=bool(file.shown or file.weight_lines),
        )

    def digest(self, version: int) -> str:
        """Return the SHA-256 of the problem's canonical form in the given format."""
        lines = [f"p cnf {self.file.declared} {len(self.clauses)}\n"]
        if len(self.projection) < self.file.declared:
            lines.append("c p show " + line_of(tuple(sorted(self.projection))))
        lines += map(line_of, self.clauses)
        if version >= 2:
            lines.append(self.weights.canonical)
        return hashlib.sha256("".join(lines).encode()).hexdigest()

    def require_match(self, document: Json, digest: str, formula: Formula) -> None:
        """Refuse a certificate whose format, digest or kind does not fit this problem.

        `digest` and `formula` are the problem's own, which the caller has computed.
        """
        self.weights.require_format(document["version"])
        if self.file.is_wcnf:
            message = "a 'p wcnf' file needs a certificate of format 3"
            require(document["version"] >= 3, "formula", message)  # [literal-format]
        # [digest] [weighted-digest]
        free_variables = len(self.projection) - len(formula.projection)
        identity = {"sha256": digest, "free_variables": free_variables}
        if self.weights.weighted:
            identity["weighted"] = True
        message = "the certificate is for another formula, or another question about it"
        require(document["formula"] == identity, "digest", message)
        self.weights.require_kind(document["algorithm"])


def line_of(numbers: tuple[int, ...]) -> str:
    """Return the numbers as one DIMACS line, which ends in 0."""
    return ("%d " * len(numbers)) % numbers + "0\n"


def problem_of(file: Dimacs, shown: frozenset[int] | None = None) -> Problem:
    """Return the problem of counting the file's models, without weights.

    The projection is `shown` if that is given, or else the file's own.
    """
    for line, variables in file.shown.items():
        for v in variables:
            if not 1 <= v <= file.declared:
                message = f"shown variable {v} is not declared"
                raise NotVerified("formula", message, line)  # [shown]
    if shown is None and file.shown:
        shown = frozenset().union(*file.shown.values())
    if shown is None and file.announcement:
        message = "a projection is announced, but no 'c p show' line lists it"
        raise NotVerified("formula", message, file.announcement)  # [announced]
    projection = range(1, file.declared + 1) if shown is None else shown
    return Problem(file, file.clauses, projection, projected=shown is not None)
