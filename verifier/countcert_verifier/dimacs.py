"""Read the lines of a DIMACS file (spec section 2). What could be read in two ways is refused."""

import re
from collections import defaultdict
from itertools import count
from operator import neg

from .common import Clause, expect, reading, require
from .numerals import integer
from .parities import xor_clauses

BLOCK = re.compile(r"((?:[ \t]*(?:-?[1-9][0-9]{0,7}[ \t]+)++0 ?\n){1,999}+)|.*\n?")  # clauses, or one line
WORD = re.compile(r"[^ \t\v\f\n]+")
WEIGHTS = re.compile(r"(w|c p (weight|complex|distribution)|c t p?wmc|c MUST MUL?TIPLY) |c weights [-+.0-9]")
DIRECTIVE = re.compile(r"c (p (?!optshow|cnf)|t (?!p?mc )|(?i:must mul))|c ?[a-z]+ [-0-9./ ]+ 0 $")
FORMATS = {"cnf+": "cardinality lines", "wcnf": "MaxSAT's soft clauses", "inccnf": "incremental queries"}


class Dimacs:
    """What the lines say, in the file's own numbering."""

    def __init__(self, text: str, warnings: list[str]) -> None:
        self.text, self.warnings, self.names = text, warnings, defaultdict[str, set[int]](set)
        self.header: list[int] = []
        self.clauses: list[Clause] = []
        self.xors: list[list[int]] = []  # those of two literals or more, which have clauses too
        self.open_clause: list[int] = []
        self.shown: dict[int, list[int]] = {}  # by line, as are the weights
        self.weights: dict[int, list[str]] = {}
        self.line = self.constraints = self.ended = self.promised = 0  # a line may promise a projection
        for block in BLOCK.finditer(text):
            plain = list(map(int, (block[1] or "").split()))
            if plain and self.header and not self.ended and max(map(abs, plain)) <= self.header[0]:
                self.read_clauses(plain)
                self.line += plain.count(0)
                continue
            for line in block[0].removesuffix("\n").split("\n"):
                self.line += 1
                with reading(f"line {self.line}", "formula"):
                    self.read_line(WORD.findall(line))
        require(self.header, "formula", "the file is empty or has no header 'p cnf V C'")
        self.read_clauses([0] if self.open_clause else [])
        if self.header[1] != self.constraints:
            warnings.append(f"the header says {self.header[1]} clauses, the file has {self.constraints}")

    def read_line(self, words: list[str]) -> None:
        text = " ".join([*words, ""])
        self.promised = self.line if text.startswith(("c t pmc ", "c t pwmc ", "p pcnf ")) else self.promised
        match words:
            case ["c", "ind", *rest] | ["c", "p", "show", *rest] | ["vp", *rest]:
                self.shown[self.line] = list(filter(None, map(integer, rest)))
            case _ if WEIGHTS.match(text):
                self.weights[self.line] = words
            case ["c", first, *name] if name and re.fullmatch("[1-9][0-9]{0,7}", first):
                self.names[" ".join(name)].add(int(first))
            case [first, *_] if first[0] == "c":
                if DIRECTIVE.match(text) and len(self.warnings) < 10:
                    self.warnings.append(f"line {self.line}: ignored, though it looks like a directive")
            case ["p", *rest]:
                self.read_header(*rest)
            case ["%"]:
                self.ended = self.line
            case [first, *_] if not (self.ended and words == ["0"]):
                expect(first[0] != "{", "this looks like a certificate, and the formula comes first")
                expect(first not in ("a", "e"), "this is QDIMACS: drop the prefix, and use c p show")
                expect(not self.ended, "a clause follows the end mark")
                read = self.read_xor if first[0] == "x" else self.read_clauses
                read(self.literals(WORD.findall(text.removeprefix("x"))))

    def read_header(self, kind: str = "", *words: str) -> None:
        expect(kind not in FORMATS, f"p {kind} has {FORMATS.get(kind)}: rewrite it as the clauses of a p cnf")
        expect(kind in ("cnf", "pcnf") and len(words) in (2, 3), "expected the header 'p cnf V C'")
        numbers = list(map(integer, words))
        expect(min(numbers) >= 0, "the header has a negative number")
        expect(numbers[0] <= 10**7, "the header is over the limit of 10000000 variables")
        expect(self.header in ([], numbers[:2]), "this header disagrees with an earlier one")
        if not self.header:
            self.header, self.auxiliary = numbers[:2], count(numbers[0] + 1)

    def literals(self, words: list[str]) -> list[int]:
        literals = list(map(integer, words))
        if self.header and (largest := max(map(abs, [0, *literals]))) <= self.header[0]:
            return literals
        # The file is refused. To say how to mend it, take a rough look at all its clauses.
        numbers = re.findall("[0-9]{1,18}", " ".join(re.findall(r"(?m)^[-0-9x \t]+$", self.text)))
        used = {0, *map(int, numbers)}
        fit = f"'p cnf {max(used)} {numbers.count('0')}' fits the clauses"
        expect(self.header, f"no header yet: {fit}, but variables in no clause need a larger one")
        gaps = "the numbering has gaps, so renumber: a larger header would multiply the count"
        advice = gaps if len(used) - 1 == self.header[0] else fit
        raise ValueError(f"variable {largest} is above the header's {self.header[0]}; {advice}")

    def read_clauses(self, literals: list[int]) -> None:
        """Each 0 ends a clause. What follows the last stays open."""
        self.open_clause += literals
        stream, ends = iter(self.open_clause), literals.count(0)
        for members in (set(iter(stream.__next__, 0)) for _ in range(ends)):
            if members.isdisjoint(map(neg, members)):
                self.clauses.append(tuple(sorted(members, key=abs)))
        self.open_clause = list(stream) if ends else self.open_clause
        self.constraints += ends

    def read_xor(self, literals: list[int]) -> None:
        literals = literals[:-1] if literals[-1:] == [0] else literals
        expect(literals and 0 not in literals, "an XOR line holds one XOR, which is not empty")
        expect(not self.open_clause, "an XOR line interrupts a clause")
        self.read_clauses([x for clause in xor_clauses(literals, self.auxiliary) for x in (*clause, 0)])
        self.constraints -= 4 * (len(literals) - 1)  # the header counts the line as one
        self.xors += [literals] if len(literals) > 1 else []
