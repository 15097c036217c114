"""The prover's DIMACS reader (spec section 2). The verifier has its own reader, on purpose."""

import re
from array import array
from collections.abc import Callable

from ..errors import InputError
from .cnf import MAX_VARIABLES, Problem, Source, xor_clauses
from .file_io import decode
from .names import WORD, NameTable
from .numerals import to_integers
from .question import AS_IT_STANDS, Question, assumed, chances, each_of
from .weights import Line, gives_weights, is_multiplier, read_weights

BLOCK = re.compile(r"(?P<plain>[-0-9 \t\n]{1,65536}\n)|.*\n?")  # whole lines of numbers, or any one line
MISSPELLED = re.compile(r"-0|0(?<![0-9]0)[0-9]")  # what `int` takes and the spec does not
NUMBER_LIST = re.compile(r"c ?[a-z]+ [-0-9./ ]+ 0")
MISSPELLED_WEIGHT = re.compile(r"(?i)c ?(p ?)?w(t|[ei]{2}[a-z]*|[ei]?g[a-z]*)? -?[0-9]+ [-+./0-9e]+")
W_LINE = re.compile(r"(?m)^[ \t\v\f]*w[ \t\v\f]")
MOST_DIRECTIVE_WARNINGS = 10
OTHER_FORMATS = {
    "cnf+": "cardinality lines (p cnf+) are not read: encode them as clauses, as pysat.card does",
    "wcnf": "this p wcnf is MaxSAT's format: a weighted count has 'p wcnf VARIABLES CLAUSES' and 'w' lines",
    "inccnf": "p inccnf is a series of incremental queries: use p cnf, and --assume for each query",
}


class Parsed:
    """Everything that has been read from a DIMACS file so far."""

    def __init__(self, text: str, warn: Callable[[str], None]) -> None:
        self.text, self.warn = text, warn
        self.header: tuple[int, int] | None = None
        self.is_wcnf = False
        self.literals = array("i")  # the clauses, each ended by 0
        self.xors: list[list[int]] = []
        self.auxiliary = 0  # the number of variables that were added for the XOR lines
        self.constraints = 0  # clauses and XOR lines, as the header counts them
        self.projection_lines: list[tuple[int, list[int]]] = []
        self.announced_at: int | None = None  # the line which says that the file has a projection
        self.plain_at: int | None = None  # the line which says that it has no projection and no weights
        self.after_end = False
        self.weight_lines: list[Line] = []
        self.names = NameTable()
        self.directive_warnings = 0  # the number of warnings about comments that look like directives

    @property
    def in_clause(self) -> bool:
        """Whether the last clause that was read still lacks its closing 0."""
        return bool(self.literals and self.literals[-1])


def parse(
    data: bytes,
    asked: Question = AS_IT_STANDS,
    warn: Callable[[str], None] = lambda _: None,
    is_certified: bool = False,
) -> Problem:
    """Read a DIMACS file and apply the question to it. Raises InputError if either cannot be used.

    `is_certified` says that the file already has a certificate. A 'w' line that is not a probability then
    only gets a warning, though no new certificate would be written for such a file.
    """
    parsed, number = Parsed(decode(data).replace("\r\n", "\n").replace("\r", "\n"), warn), 1
    for block in BLOCK.finditer(parsed.text):
        if not (block["plain"] and read_in_bulk(parsed, block[0])):
            for offset, line in enumerate(block[0].split("\n")):
                read_line(parsed, WORD.findall(line), number + offset)
        number += block[0].count("\n")
    problem = build(parsed, asked)
    if variable := problem.source.weights.improbable:
        is_above = problem.source.weights.by_literal[variable] > 1
        fault = "above 1, so its complement is negative" if is_above else "negative, and is not -1"
        cause = f"the 'w' line of variable {variable} is {fault}"
        if not is_certified:
            raise InputError(f"{cause}; if it is not a probability, give each literal a line of its own")
        warn(cause)
    return problem


def read_line(parsed: Parsed, words: list[str], number: int) -> None:
    """Read the words of one DIMACS line into `parsed`, and put the line's number in front of any error."""
    try:
        if words and not read_directive(parsed, words, number):
            read_constraints(parsed, words)
    except InputError as error:
        raise InputError(f"line {number}: {error}") from None


def read_in_bulk(parsed: Parsed, lines: str) -> bool:
    """Read many lines of clauses at once, and return whether that succeeded.

    If anything is wrong with the lines, nothing is read, so that `read_line` can name the fault.
    """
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


def shown_on(words: list[str]) -> list[int] | None:
    """Return the variables that a projection line lists, or None if the line is of another kind."""
    for prefix in ["c", "ind"], ["c", "p", "show"], ["vp"]:
        if words[: len(prefix)] == prefix:
            return to_integers(words[len(prefix) :])
    return None


def looks_like_a_directive(words: list[str]) -> bool:
    """Return whether a comment resembles a misspelled directive, and so deserves a warning."""
    match words:
        case ["c", "p", key, *_] if key.startswith(("optshow", "cnf")):
            return False
        case ["c", "t", "mc" | "pmc", *_]:
            return False
        case ["c", "p" | "t", *_] | ["cp", *_]:
            return True
        case ["c", first, second, *_] if first.lower() == "must" and second.lower().startswith("mul"):
            return True
    text = " ".join(words)
    return bool(NUMBER_LIST.fullmatch(text) or MISSPELLED_WEIGHT.fullmatch(text))


def read_directive(parsed: Parsed, words: list[str], number: int) -> bool:
    """Read the line and return True if it is a header, a comment or a directive. Otherwise return False."""
    first = words[0]
    if first[0] != "c" and first not in ("p", "vp", "w") and words != ["%"]:
        return False
    if words[:3] in (["c", "t", "pmc"], ["c", "t", "pwmc"]) or words[:2] == ["p", "pcnf"]:
        parsed.announced_at = number
    if words[:3] == ["c", "t", "mc"]:
        parsed.plain_at = number
    if gives_weights(words) or is_multiplier(words):
        parsed.weight_lines.append((number, words))
    elif (shown := shown_on(words)) is not None:
        parsed.projection_lines.append((number, shown))
    elif first == "p":
        read_header(parsed, words)
    elif first == "%":
        parsed.after_end = True
    elif parsed.directive_warnings < MOST_DIRECTIVE_WARNINGS and looks_like_a_directive(words):
        parsed.directive_warnings += 1
        parsed.warn(f"line {number}: '{' '.join(words)[:40]}' looks like a directive, and is ignored")
    parsed.names.read(words)
    return True


def read_header(parsed: Parsed, words: list[str]) -> None:
    if words[1:2] == ["wcnf"] and len(words) == 4 and (parsed.is_wcnf or W_LINE.search(parsed.text)):
        parsed.is_wcnf = True
    elif len(words) > 1 and words[1] in OTHER_FORMATS:
        raise InputError(OTHER_FORMATS[words[1]])
    elif len(words) not in (4, 5) or words[1] not in ("cnf", "pcnf"):
        raise InputError("the header must read 'p cnf VARIABLES CLAUSES'")
    variables, clauses, *more = to_integers(words[2:])
    if min(variables, clauses, *more) < 0:
        raise InputError("the header has a negative number")
    if variables > MAX_VARIABLES:
        raise InputError(f"the header is over the limit of {MAX_VARIABLES} variables")
    if parsed.header not in (None, (variables, clauses)):
        raise InputError("this header disagrees with an earlier one")
    parsed.header = variables, clauses


def read_constraints(parsed: Parsed, words: list[str]) -> None:
    """Read a line that holds clauses or an XOR."""
    if parsed.after_end:
        if words != ["0"]:
            raise InputError("a clause follows the end mark '%'")
        return
    if words[0][0] == "{":
        raise InputError("this looks like a certificate, where a formula is expected")
    if words[0] in ("a", "e"):
        raise InputError(
            "this is QDIMACS, whose quantifiers are not read: name what to count with 'c p show'"
        )
    is_xor = words[0][0] == "x"
    literals = to_integers(WORD.findall(" ".join(words)[1:]) if is_xor else words)
    if parsed.header is None:
        raise InputError(
            f"there is no header before this line; '{fitting_header(parsed.text)[0]}' fits the clauses, "
            "but variables that are in no clause need a larger one"
        )
    for literal in literals:
        if abs(literal) > parsed.header[0]:
            header, distinct = fitting_header(parsed.text)
            gaps = (
                "the numbering has gaps, so renumber the variables: a larger header would multiply the count"
            )
            advice = gaps if distinct == parsed.header[0] else f"'{header}' fits the clauses"
            raise InputError(f"variable {abs(literal)} is above the header's {parsed.header[0]}; {advice}")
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


def fitting_header(text: str) -> tuple[str, int]:
    """Return the header that would fit the text's clauses, and the number of distinct variables in them.

    This serves only to give advice on a file that is refused.
    """
    lines = re.findall(r"(?m)^[-0-9x \t]+$", text)
    numbers = [int(word) for line in lines for word in re.findall(r"[0-9]{1,18}", line)]
    clauses = numbers.count(0) + any(numbers[-1:])
    return f"p cnf {max(numbers, default=0)} {clauses}", len(set(numbers) - {0})


def build(parsed: Parsed, asked: Question) -> Problem:
    """Make the problem from a file that has been read to its end, and from the question about it."""
    if parsed.header is None:
        raise InputError("the file is empty or has no header 'p cnf VARIABLES CLAUSES'")
    variables, announced = parsed.header
    if parsed.in_clause:
        add_literals(parsed, [0])
    if announced != parsed.constraints:
        parsed.warn(f"the header says {announced} clauses, the file has {parsed.constraints}")
    shown = projection(parsed, variables, asked)
    units = assumed(asked, parsed.names, variables)
    parsed.literals.fromlist([number for unit in units for number in (unit, 0)])
    lines = [line for line in parsed.weight_lines if not asked.ignore_weights or is_multiplier(line[1])]
    counted = range(1, variables + 1) if shown is None else shown
    what_if = chances(asked, parsed.names, variables, counted)
    weights = read_weights(
        lines, variables, counted, asked.default_weight, parsed.warn, parsed.is_wcnf, what_if
    )
    if parsed.plain_at and (parsed.projection_lines or any(gives_weights(words) for _, words in lines)):
        parsed.warn(
            f"line {parsed.plain_at}: 'c t mc' announces a plain count, "
            "but the file's weights or projection apply"
        )
    if units and weights.by_literal:
        parsed.warn(
            "the count is joint: the probability of the formula and the assumption together; "
            "for a conditional probability, read a variable's share from --each"
        )
    each = each_of(asked, parsed.names, variables, counted)
    return Problem(Source(variables, parsed.literals, shown, parsed.xors, weights, each))


def projection(parsed: Parsed, variables: int, asked: Question) -> set[int] | None:
    """Return the counted variables, as the question or else the file gives them, or None if all count."""
    shown: set[int] = set()
    for number, listed in parsed.projection_lines:
        for variable in filter(None, listed):
            if not 1 <= variable <= variables:
                raise InputError(f"line {number}: shown variable {variable} is not among 1..{variables}")
            shown.add(variable)
    if asked.show is not None:
        return parsed.names.variables(parsed.names.items(asked.show), variables)
    if parsed.announced_at and not parsed.projection_lines:
        raise InputError(f"line {parsed.announced_at}: a projection is announced, but no 'c p show' gives it")
    return shown if parsed.projection_lines else None
