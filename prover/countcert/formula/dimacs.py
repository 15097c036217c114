"""The prover's DIMACS reader, to spec section 2. The verifier has its own, on purpose."""

import re
from array import array
from collections.abc import Callable

from ..errors import InputError
from .cnf import MAX_VARIABLES, Problem, Source, xor_clauses
from .file_io import decode

BLOCK = re.compile(r"(?P<plain>[-0-9 \t\n]{1,65536}\n)|.*\n?")  # whole lines of numbers, or any one line
MISSPELLED = re.compile(r"-0|0(?<![0-9]0)[0-9]")  # what `int` takes and the spec does not
WORD = re.compile(r"[^ \t\v\f]+")
NUMBER = re.compile(r"0|-?[1-9][0-9]{0,17}")


class Parsed:
    def __init__(self, warn: Callable[[str], None]) -> None:
        self.warn = warn
        self.header: tuple[int, int] | None = None
        self.literals = array("i")  # the clauses, each ended by 0
        self.xors: list[list[int]] = []
        self.auxiliary = 0  # variables made for the XOR lines
        self.constraints = 0  # clauses and XOR lines, as the header counts them
        self.projection_lines: list[tuple[int, list[int]]] = []
        self.announced_at: int | None = None  # where the file says that it has a projection
        self.after_end = False

    @property
    def in_clause(self) -> bool:
        return bool(self.literals and self.literals[-1])


def parse(data: bytes, ignore_weights: bool = False, warn: Callable[[str], None] = lambda _: None) -> Problem:
    parsed, number = Parsed(warn), 1
    text = decode(data).replace("\r\n", "\n").replace("\r", "\n")
    for block in BLOCK.finditer(text):
        if not (block["plain"] and read_in_bulk(parsed, block[0])):
            for offset, line in enumerate(block[0].split("\n")):
                read_line(parsed, WORD.findall(line), number + offset, ignore_weights)
        number += block[0].count("\n")
    return build(parsed)


def read_line(parsed: Parsed, words: list[str], number: int, ignore_weights: bool) -> None:
    try:
        if words and not read_directive(parsed, words, number, ignore_weights):
            read_constraints(parsed, words)
    except InputError as error:
        raise InputError(f"line {number}: {error}") from None


def read_in_bulk(parsed: Parsed, lines: str) -> bool:
    """Take many lines of clauses at once. If anything is amiss, leave them for `read_line` to name it."""
    if parsed.header is None or parsed.after_end or MISSPELLED.search(lines):
        return False
    try:
        literals = list(map(int, lines.split()))
    except ValueError:
        return False
    if literals and max(max(literals), -min(literals)) > parsed.header[0]:
        return False
    add_literals(parsed, literals)
    return True


def add_literals(parsed: Parsed, literals: list[int]) -> None:
    parsed.literals.fromlist(literals)
    parsed.constraints += literals.count(0)


def to_numbers(words: list[str]) -> list[int]:
    if not all(map(NUMBER.fullmatch, words)):
        wrong = next(word for word in words if not NUMBER.fullmatch(word))
        raise InputError(f"expected an integer, found '{wrong[:40]}'")
    return list(map(int, words))


def read_directive(parsed: Parsed, words: list[str], number: int, ignore_weights: bool) -> bool:
    """Take in a line that holds no clause. False means that it should hold some."""
    first = words[0]
    if first[0] not in "cpvw%":
        return False
    task = words[2] if words[:2] == ["c", "t"] and len(words) > 2 else None
    weighted = first == "w" or words[:3] == ["c", "p", "weight"] or task in ("wmc", "pwmc")
    if weighted and not ignore_weights:
        raise InputError("the formula has weights; give --ignore-weights to count without them")
    if task in ("pmc", "pwmc") or words[:2] == ["p", "pcnf"]:
        parsed.announced_at = number
    for prefix in ["c", "ind"], ["c", "p", "show"], ["vp"]:
        if words[: len(prefix)] == prefix:
            parsed.projection_lines.append((number, to_numbers(words[len(prefix) :])))
    if words[:3] in (["c", "MUST", "MULTIPLY"], ["c", "MUST", "MUTIPLY"]):
        parsed.warn(f"line {number}: the MUST MULTIPLY BY factor is not applied")
    if first == "p":
        read_header(parsed, words)
    parsed.after_end |= words == ["%"]
    return first[0] == "c" or first in ("p", "vp", "w") or words == ["%"]


def read_header(parsed: Parsed, words: list[str]) -> None:
    if len(words) not in (4, 5) or words[1] not in ("cnf", "pcnf"):
        raise InputError("the header must read 'p cnf VARIABLES CLAUSES'")
    variables, clauses, *more = to_numbers(words[2:])
    if min(variables, clauses, *more) < 0:
        raise InputError("the header has a negative number")
    if variables > MAX_VARIABLES:
        raise InputError(f"the header is over the limit of {MAX_VARIABLES} variables")
    if parsed.header not in (None, (variables, clauses)):
        raise InputError("this header disagrees with an earlier one")
    parsed.header = variables, clauses


def read_constraints(parsed: Parsed, words: list[str]) -> None:
    if parsed.after_end:
        if words != ["0"]:
            raise InputError("a clause follows the end mark '%'")
        return
    if words[0][0] == "{":
        raise InputError("this looks like a certificate, where a formula is expected")
    if parsed.header is None:
        raise InputError("expected the header 'p cnf VARIABLES CLAUSES' before any clause")
    is_xor = words[0][0] == "x"
    literals = to_numbers(WORD.findall(" ".join(words)[1:]) if is_xor else words)
    for literal in literals:
        if abs(literal) > parsed.header[0]:
            raise InputError(f"variable {abs(literal)} is above the header's {parsed.header[0]}")
    if is_xor:
        if literals and literals[-1] == 0:
            literals.pop()
        if not literals or 0 in literals:
            raise InputError("an XOR line holds one XOR, which is not empty")
        if parsed.in_clause:
            raise InputError("an XOR line interrupts a clause")
        for clause in xor_clauses(literals, parsed.header[0] + parsed.auxiliary):
            parsed.literals.fromlist([*clause, 0])
        parsed.xors += [literals] if len(literals) > 1 else []
        parsed.auxiliary += len(literals) - 1
        parsed.constraints += 1
    else:
        add_literals(parsed, literals)


def build(parsed: Parsed) -> Problem:
    if parsed.header is None:
        raise InputError("the file is empty or has no header 'p cnf VARIABLES CLAUSES'")
    variables, announced = parsed.header
    if parsed.in_clause:
        add_literals(parsed, [0])
    if parsed.announced_at and not parsed.projection_lines:
        raise InputError(f"line {parsed.announced_at}: a projection is announced, but no 'c p show' gives it")
    shown: set[int] = set()
    for number, listed in parsed.projection_lines:
        for variable in filter(None, listed):
            if not 1 <= variable <= variables:
                raise InputError(f"line {number}: shown variable {variable} is not among 1..{variables}")
            shown.add(variable)
    if announced != parsed.constraints:
        parsed.warn(f"the header says {announced} clauses, the file has {parsed.constraints}")
    return Problem(
        Source(variables, parsed.literals, shown if parsed.projection_lines else None, parsed.xors)
    )
