"""Read DIMACS text (spec sections 2 and 3). What could be read in two ways is refused."""

import hashlib
import logging
import re
from collections.abc import Collection, Iterable
from functools import cache
from itertools import count
from operator import neg

from .errors import NotVerified, require
from .formula import Clause, Formula
from .parities import xor_clauses

MAX_VARIABLES = 10**7
INTEGER = re.compile(rb"0|-?[1-9][0-9]{0,17}")
log = logging.getLogger(__name__)


def integer(word: bytes) -> int:
    require(INTEGER.fullmatch(word), "formula", f"expected an integer, found '{word[:40].decode()}'")
    return int(word)


class Dimacs:
    """A file, in its own numbering. `formula` is what the audits see of it."""

    def __init__(self, lines: Iterable[str], ignore_weights: bool = False) -> None:
        self.ignore_weights = ignore_weights
        self.header: list[int] = []
        self.clauses: list[Clause] = []
        self.xors: list[list[int]] = []  # those of two literals or more, which have clauses too
        self.open_clause: list[int] = []
        self.constraints = 0  # clauses and XOR lines, as the header counts them
        self.shown: dict[int, int] = {}  # each number on a projection line, with the first such line
        self.projected = self.ended = False
        self.promised = 0  # a line that announces a projection
        self.literal = cache(self.read_literal)
        for number, line in enumerate(lines, 1):
            try:
                if line[0] in "-123456789" and self.header and not self.ended:
                    self.read_clauses(line.encode("ascii", "replace").split())
                else:
                    self.read_line(line.encode("ascii", "replace").split(), number)
            except NotVerified as error:
                raise NotVerified(error.code, f"line {number}: {error.args[1]}") from None
        self.finish()

    def read_line(self, words: list[bytes], number: int) -> None:
        match words:
            case [b"c", b"ind", *rest] | [b"c", b"p", b"show", *rest] | [b"vp", *rest]:
                self.projected = True
                for variable in filter(None, map(integer, rest)):
                    self.shown.setdefault(variable, number)
            case [b"w", *_] | [b"c", b"p", b"weight", *_] | [b"c", b"t", b"wmc" | b"pwmc", *_]:
                require(self.ignore_weights, "weights", "weights are not counted; see --ignore-weights")
                self.promised = number if words[:3] == [b"c", b"t", b"pwmc"] else self.promised
            case [b"c", b"t", b"pmc", *_]:
                self.promised = number
            case [b"c", b"MUST", b"MULTIPLY" | b"MUTIPLY", *_]:
                log.warning("c warning: line %d: the MUST MULTIPLY BY factor is not applied", number)
            case [b"p", b"cnf" | b"pcnf" as kind, *rest] if len(rest) in (2, 3):
                self.read_header(list(map(integer, rest)))
                self.promised = number if kind == b"pcnf" else self.promised
            case [first, *_] if first.startswith(b"{"):
                raise NotVerified("formula", "this looks like a certificate, and the formula comes first")
            case [b"%"]:
                self.ended = True
            case [first, *_] if not first.startswith(b"c") and not (self.ended and words == [b"0"]):
                require(
                    self.header and first != b"p", "formula", "expected a comment or the header 'p cnf V C'"
                )
                require(not self.ended, "formula", "a clause follows the end mark")
                if first.startswith(b"x"):
                    self.read_xor(list(map(self.literal, b" ".join(words)[1:].split())))
                else:
                    self.read_clauses(words)

    def read_header(self, numbers: list[int]) -> None:
        require(min(numbers) >= 0, "formula", "the header has a negative number")
        require(numbers[0] <= MAX_VARIABLES, "formula", f"over the limit of {MAX_VARIABLES} variables")
        require(self.header in ([], numbers[:2]), "formula", "this header disagrees with an earlier one")
        if not self.header:
            self.header, self.variables, self.auxiliary = numbers[:2], numbers[0], count(numbers[0] + 1)

    def read_literal(self, word: bytes) -> int:
        x = integer(word)
        require(
            abs(x) <= self.variables, "formula", f"variable {abs(x)} is above the header's {self.variables}"
        )
        return x

    def read_clauses(self, words: list[bytes]) -> None:
        for literal in map(self.literal, words):
            if literal:
                self.open_clause.append(literal)
            else:
                self.add(self.open_clause)
                self.open_clause = []
                self.constraints += 1

    def read_xor(self, literals: list[int]) -> None:
        literals = literals[:-1] if literals[-1:] == [0] else literals
        require(literals and 0 not in literals, "formula", "an XOR line holds one XOR, which is not empty")
        require(not self.open_clause, "formula", "an XOR line interrupts a clause")
        for clause in xor_clauses(literals, self.auxiliary):
            self.add(clause)
        self.xors += [literals] if len(literals) > 1 else []
        self.constraints += 1

    def add(self, literals: list[int]) -> None:
        clause = set(literals)
        if clause.isdisjoint(map(neg, literals)):
            self.clauses.append(tuple(sorted(clause, key=abs)))

    def finish(self) -> None:
        require(self.header, "formula", "the file is empty or has no header 'p cnf V C'")
        if self.open_clause:
            self.read_clauses([b"0"])
        if self.promised and not self.projected:
            raise NotVerified("formula", f"line {self.promised}: a projection is announced, but not shown")
        for variable, number in self.shown.items():
            if not 0 < variable <= self.variables:
                raise NotVerified("formula", f"line {number}: shown variable {variable} is not declared")
        if self.header[1] != self.constraints:
            log.warning(
                "c warning: the header says %d clauses, the file has %d", self.header[1], self.constraints
            )
        self.counted: Collection[int] = self.shown if self.projected else range(1, self.variables + 1)
        self.formula = Formula(self.clauses, self.counted, range(next(self.auxiliary)), 1)

    def digest(self) -> str:
        lines = [f"p cnf {self.variables} {len(self.clauses)}\n"]
        if len(self.counted) < self.variables:
            lines += ["c p show ", *(f"{variable} " for variable in sorted(self.counted)), "0\n"]
        lines += [("%d " * len(clause) + "0\n") % clause for clause in self.clauses]
        return hashlib.sha256("".join(lines).encode()).hexdigest()
