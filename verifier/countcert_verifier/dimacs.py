"""Read DIMACS text (spec section 2). What could be read in two ways is refused."""

import logging
import re
from collections.abc import Iterable

from .errors import NotVerified, require
from .formula import Clause, Formula

MAX_VARIABLES = 10**7
INTEGER = re.compile(rb"0|-?[1-9][0-9]{0,17}")
log = logging.getLogger(__name__)


def read_dimacs(lines: Iterable[str], ignore_weights: bool) -> Formula:
    reader = Reader(ignore_weights)
    for number, line in enumerate(lines, 1):
        try:
            reader.read_line(line.encode("ascii", "replace").split(), number)
        except NotVerified as error:
            raise NotVerified(error.code, f"line {number}: {error.args[1]}") from None
    return reader.finish()


def integers(words: list[bytes]) -> list[int]:
    for word in words:
        if not INTEGER.fullmatch(word):
            raise NotVerified("formula", f"expected an integer, found '{word[:40].decode()}'")
    return list(map(int, words))


class Reader:
    def __init__(self, ignore_weights: bool) -> None:
        self.ignore_weights = ignore_weights
        self.header: list[int] = []
        self.clauses: list[Clause] = []
        self.open_clause: list[int] = []
        self.constraints = 0  # clauses and XOR lines, as the header counts them
        self.auxiliary = 0  # variables made for XOR lines
        self.shown: dict[int, int] = {}  # each number on a projection line, with the first such line
        self.projected = False
        self.promised = 0  # a line that announces a projection
        self.ended = False

    def read_line(self, words: list[bytes], number: int) -> None:
        match words:
            case [b"c", b"ind", *rest] | [b"c", b"p", b"show", *rest] | [b"vp", *rest]:
                self.projected = True
                for variable in filter(None, integers(rest)):
                    self.shown.setdefault(variable, number)
            case [b"w", *_] | [b"c", b"p", b"weight", *_] | [b"c", b"t", b"wmc" | b"pwmc", *_]:
                require(self.ignore_weights, "weights", "weights are not counted; see --ignore-weights")
                self.promised = number if words[:3] == [b"c", b"t", b"pwmc"] else self.promised
            case [b"c", b"t", b"pmc", *_]:
                self.promised = number
            case [b"c", b"MUST", b"MULTIPLY" | b"MUTIPLY", *_]:
                log.warning("c warning: line %d: the MUST MULTIPLY BY factor is not applied", number)
            case [b"p", b"cnf" | b"pcnf" as kind, *rest] if len(rest) in (2, 3):
                self.read_header(integers(rest))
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
                    self.read_xor(self.literals(b" ".join(words)[1:].split()))
                else:
                    self.read_clauses(self.literals(words))

    def read_header(self, numbers: list[int]) -> None:
        require(min(numbers) >= 0, "formula", "the header has a negative number")
        require(numbers[0] <= MAX_VARIABLES, "formula", f"over the limit of {MAX_VARIABLES} variables")
        require(self.header in ([], numbers[:2]), "formula", "this header disagrees with an earlier one")
        self.header = numbers[:2]

    def literals(self, words: list[bytes]) -> list[int]:
        literals = integers(words)
        if (largest := max(map(abs, literals), default=0)) > self.header[0]:
            raise NotVerified("formula", f"variable {largest} is above the header's {self.header[0]}")
        return literals

    def read_clauses(self, literals: list[int]) -> None:
        for literal in literals:
            if literal:
                self.open_clause.append(literal)
            else:
                self.add(*self.open_clause)
                self.open_clause = []
                self.constraints += 1

    def read_xor(self, literals: list[int]) -> None:
        literals = literals[:-1] if literals[-1:] == [0] else literals
        require(literals and 0 not in literals, "formula", "an XOR line holds one XOR, which is not empty")
        require(not self.open_clause, "formula", "an XOR line interrupts a clause")
        a = literals[0]
        for b in literals[1:]:
            self.auxiliary += 1
            y = self.header[0] + self.auxiliary
            for clause in (-a, -b, -y), (a, b, -y), (a, -b, y), (-a, b, y):
                self.add(*clause)
            a = y
        self.add(a)
        self.constraints += 1

    def add(self, *literals: int) -> None:
        clause = set(literals)
        if len(set(map(abs, clause))) == len(clause):
            self.clauses.append(tuple(sorted(clause, key=abs)))

    def finish(self) -> Formula:
        require(self.header, "formula", "the file is empty or has no header 'p cnf V C'")
        variables, announced = self.header
        if self.open_clause:
            self.read_clauses([0])
        if self.promised and not self.projected:
            raise NotVerified("formula", f"line {self.promised}: a projection is announced, but not shown")
        for variable, number in self.shown.items():
            if not 0 < variable <= variables:
                raise NotVerified("formula", f"line {number}: shown variable {variable} is not declared")
        if announced != self.constraints:
            log.warning("c warning: the header says %d clauses, the file has %d", announced, self.constraints)
        return Formula(
            variables, self.clauses, self.shown.keys() if self.projected else range(1, variables + 1)
        )
