"""Read the lines of a DIMACS file (spec sections 2.2 and 2.3)."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import count
from operator import neg

from .errors import NotVerified, expect, require
from .numerals import integer

Clause = tuple[int, ...]  # a clause never has a variable twice
MAX_VARIABLES = 10**7
WORD = re.compile(r"[^ \t\v\f\n]+")

# These patterns match the start of a line in which one space follows each word.
PROJECTION = re.compile(r"c ind |c p show |vp ")
WEIGHT = re.compile(
    r"w |c p (weight|complex|distribution) |c t p?wmc |c weights [-+.0-9]"
)
MULTIPLIER = re.compile(r"c MUST MUL?TIPLY ")
ANNOUNCEMENT = re.compile(r"c t pmc |c t pwmc |p pcnf ")
W_LINE = re.compile(r"(?m)^[ \t\v\f]*w[ \t\v\f]")

# For speed, a run of plain lines is read at once. A plain line is one clause whose
# integers are all well formed. PIECE matches such a run, or any other single line.
# A possessive repeat would be quicker, but before Python 3.11.5 it can end mid-line.
PLAIN_LINE = r"[ \t]*(?:-?[1-9][0-9]{0,7}[ \t]+){1,999}0 ?\n"
PIECE = re.compile(rf"(?P<run>(?:{PLAIN_LINE}){{1,999}})|.*\n?")


@dataclass
class Dimacs:
    """What the lines of a file say, in the file's own numbering of the variables."""

    declared: int = 0  # the header's number of variables, V
    declared_clauses: int = 0  # the header's number of clauses, C
    is_wcnf: bool = False  # the header is `p wcnf`
    constraints: int = 0  # how many clauses and XOR lines there really are
    clauses: list[Clause] = field(default_factory=list)  # including the XOR lines'
    xors: list[list[int]] = field(default_factory=list)
    announcement: int | None = None  # the last line that announces a projection
    # The key of each of these is the number of a line.
    shown: dict[int, list[int]] = field(default_factory=dict)
    weight_lines: dict[int, list[str]] = field(default_factory=dict)
    multiplier_lines: dict[int, list[str]] = field(default_factory=dict)
    comments: dict[int, str] = field(default_factory=dict)  # with single spaces


def read_dimacs(text: str) -> Dimacs:
    """Parse the text of a DIMACS file. Refuse a malformed file, and name the line."""
    reader = Reader(text=text)
    try:
        for piece in PIECE.finditer(text):
            if piece["run"] and reader.read_run(piece["run"]):
                continue
            for line in piece.group().removesuffix("\n").split("\n"):
                reader.line += 1
                reader.read_line(WORD.findall(line))
    except ValueError as error:
        raise NotVerified("formula", str(error), reader.line) from None
    # [header-first]
    no_header = "the file is empty or has no header 'p cnf V C'"
    require(reader.has_header, "formula", no_header)
    if reader.open_clause:
        reader.add_numbers([0])
    return reader


@dataclass
class Reader(Dimacs):
    """A `Dimacs` that is still being read, with the state that reading needs."""

    text: str = ""
    line: int = 0  # the number of the last line that was read
    has_header: bool = False
    after_end_mark: bool = False
    xor_words: int = 0
    open_clause: list[int] = field(default_factory=list)

    def read_line(self, words: list[str]) -> None:
        """Read one DIMACS line, given as words, and record what it says.

        The line is of the first kind in section 2.2 that it matches.
        """
        if not words:
            return
        text = " ".join(words) + " "
        if ANNOUNCEMENT.match(text):  # such a line is also of one of the kinds below
            self.announcement = self.line
        if start := PROJECTION.match(text):
            listed = integers(text[start.end() :])
            self.shown[self.line] = [variable for variable in listed if variable != 0]
        elif WEIGHT.match(text):  # [weights]
            self.weight_lines[self.line] = words
        elif MULTIPLIER.match(text):
            self.multiplier_lines[self.line] = words
        elif text.startswith("c"):
            self.comments[self.line] = " ".join(words)
        elif words[0] == "p":
            self.read_header(words)
        elif words == ["%"]:
            self.after_end_mark = True
        else:
            self.read_constraints(text)

    def read_header(self, words: list[str]) -> None:
        """Read a `p` line, and check that it agrees with any earlier header."""
        if words[1:2] == ["wcnf"] and not self.is_wcnf:
            # [header-wcnf] MaxSAT has the same header, but its clauses differ.
            message = "p wcnf without 'w' lines is MaxSAT, which is not read"
            expect(W_LINE.search(self.text), message)
            self.is_wcnf = True
        # [header]
        match words:
            case ["p", "cnf" | "pcnf" | "wcnf", _, _] | ["p", "cnf" | "pcnf", _, _, _]:
                numbers = [integer(word) for word in words[2:]]
            case _:
                raise ValueError(
                    "expected the header 'p cnf V C'; cardinality lines (p cnf+), "
                    "incremental queries (p inccnf) and MaxSAT are not read"
                )
        expect(min(numbers) >= 0, "the header has a negative number")  # [header]
        declared, declared_clauses = numbers[:2]
        # [limits]
        too_many = f"the header is over the limit of {MAX_VARIABLES} variables"
        expect(declared <= MAX_VARIABLES, too_many)
        if self.has_header:
            # [header-same]
            agrees = (
                declared == self.declared and declared_clauses == self.declared_clauses
            )
            expect(agrees, "this header disagrees with an earlier one")
        else:
            self.has_header = True
            self.declared, self.declared_clauses = declared, declared_clauses
            self.auxiliary = count(declared + 1)

    def read_constraints(self, text: str) -> None:
        """Read a line of clauses, or an XOR line."""
        if self.after_end_mark:
            expect(text == "0 ", "a clause follows the end mark")  # [end-mark]
        elif text.startswith("x"):
            self.read_xor(text)
        else:
            self.add_numbers(self.read_literals(text))

    def read_literals(self, text: str) -> list[int]:
        """Return the integers in the text, and refuse an undeclared variable.

        Also refuse the text if it comes before the DIMACS header.
        """
        numbers = integers(text)
        expect(self.has_header, "there is no header before this line")  # [header-first]
        largest = max(map(abs, numbers), default=0)
        # [declared]
        expect(
            largest <= self.declared,
            f"variable {largest} is above the header's {self.declared}: "
            "the header is too small, or the numbering has gaps",
        )
        return numbers

    def read_run(self, run: str) -> bool:
        """Add the clauses of several lines, of one clause each, and return True.

        If `read_constraints` might refuse one of the lines, add nothing and return
        False.
        """
        numbers = list(map(int, run.split()))
        all_declared = max(map(abs, numbers)) <= self.declared
        if self.after_end_mark or not self.has_header or not all_declared:
            return False
        self.add_numbers(numbers)
        self.line += run.count("\n")
        return True

    def add_numbers(self, numbers: list[int]) -> None:
        """Add literals to the clause that is being read, and end a clause at each 0."""
        for number in numbers:
            if number != 0:
                self.open_clause.append(number)
            else:
                self.add_clause(self.open_clause)
                self.open_clause = []
                self.constraints += 1

    def read_xor(self, text: str) -> None:
        """Add the clauses that an XOR line stands for."""
        from . import xor

        self.xor_words += text.count(" ")
        message = f"the XOR lines are over the limit of {xor.MAX_WORDS} words in all"
        # Section 8 lets a verifier give up here.
        require(self.xor_words <= xor.MAX_WORDS, "limit", message)
        literals = xor.literals_of(self.read_literals(text.removeprefix("x")))
        expect(not self.open_clause, "an XOR line interrupts a clause")  # [xor]
        for clause in xor.clauses(literals, self.auxiliary):
            self.add_clause(clause)
        self.xors.append(literals)
        self.constraints += 1

    def add_clause(self, literals: Iterable[int]) -> None:
        """Add a clause, sorted and without repeats, unless it is a tautology.

        This is the normal form of section 2.3.
        """
        distinct = set(literals)
        if distinct.isdisjoint(map(neg, distinct)):
            self.clauses.append(tuple(sorted(distinct, key=abs)))


def integers(text: str) -> list[int]:
    """Return the integer that each word of the text spells."""
    return [integer(word) for word in WORD.findall(text)]
