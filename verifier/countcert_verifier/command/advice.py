"""Advice on mending a file. It changes nothing, and gives only words for people."""

import re
import shlex
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction

from ..kernel.claim import Claim
from ..kernel.dimacs import WORD
from ..kernel.problem import Problem

DIRECTIVE = re.compile(
    r"c (p (?!optshow|cnf)|t (?!p?mc )|(?i:must mul))|cp |c ?[a-z]+ [-0-9./ ]+ 0 $"
    r"|(?i:c ?(p ?)?w(t|[ei]{2}[a-z]*|[ei]?g[a-z]*)? -?[0-9]+ [-+./0-9e]+ $)"
)
PLAIN_COUNT = re.compile(r"c t mc( |$)")
MOST_DOUBTS = 10
QUESTION = "assume", "assume_not", "show", "weight", "default_weight", "ignore_weights"
OTHER_FORMATS = {
    "cnf+": "cardinality lines",
    "wcnf": "MaxSAT's soft clauses, unless it has two numbers and 'w' lines",
    "inccnf": "incremental queries",
}
XML_OR_UVL = re.compile(r"(?m)\A\s*<|^(namespace|features)\b")
CLAUSE_LINE = re.compile(r"(?m)^[-0-9x \t]+$")
HEADER = re.compile(r"(?m)^[ \t]*p[ \t]+p?cnf[ \t]+([0-9]{1,18})")


def on_problem(problem: Problem) -> Iterator[str]:
    """The warnings."""
    file = problem.file
    doubts = [n for n, text in file.comments.items() if DIRECTIVE.match(text + " ")]
    for number in doubts[:MOST_DOUBTS]:
        yield f"line {number}: ignored, though it looks like a directive"
    if file.promised != file.constraints:
        said = f"the header says {file.promised} clauses"
        yield f"{said}, the file has {file.constraints}"
    is_plain = any(map(PLAIN_COUNT.match, file.comments.values()))
    if is_plain and (file.weight_lines or file.shown):
        yield "'c t mc' announces a plain count, but the weights or projection apply"
    yield from on_weights(problem)


def on_weights(problem: Problem) -> Iterator[str]:
    file, weights = problem.file, problem.weights
    given, written = weights.given, weights.written
    if file.weight_lines and not given:
        yield "weights are announced, but none is given: all weigh 1"
    if any(abs(literal) not in problem.projection for literal in given):
        yield "the weights of variables that are not counted are ignored"
    cachet = {int(words[1]) for words in file.weight_lines.values() if words[0] == "w"}
    negative = {abs(x) for x, weight in weights.whole.items() if weight < 0}
    if cachet & negative and not weights.by_literal:
        yield "a 'w' line is no probability, so one of its two weights is negative"

    if given and len(problem.clauses) > len(file.clauses):
        yield (
            "the count is joint: the probability of the formula and the assumption "
            "together; for a conditional probability, read a share from --each"
        )
    if written and not all(is_probability(written, v) for v in problem.reweighed):
        yield (
            "--weight names a variable that has no probability in the file; "
            "if others decide it, the count is joint, and not conditional"
        )


def is_probability(weights: dict[int, Fraction], v: int) -> bool:
    """Whether the weights of v add up to 1. A lone one is completed so that they do."""
    pair = [weights[x] for x in (v, -v) if x in weights]
    return len(pair) == 1 or sum(pair) == 1


def on_claim(claim: Claim, problem: Problem) -> Iterator[str]:
    """A probability above 1 most often means that an event was given none."""
    weights = problem.weights
    # A variable that weighs 1 both ways is as one with no weight.
    weighed = {abs(x) for x in weights.whole if weights.given[x] != 1}
    are_probabilities = all(is_probability(weights.given, v) for v in weighed)
    is_plain = weights.multiplier == 1 and not weights.has_negative
    if claim.lower > 1 and weighed and are_probabilities and is_plain:
        lacking = len(problem.projection) - len(weighed)
        yield (
            "the count is above 1, though each weight is a probability; "
            f"counted variables that have none: {lacking}"
        )


def as_typed(values: Mapping[str, object], keywords: Iterable[str]) -> str:
    """Those of the keywords that have values, each value quoted for a shell."""
    words = []
    for keyword in keywords:
        given = values.get(keyword)
        for value in given if isinstance(given, list) else [given]:
            if value is True:
                words.append(f"`{keyword}`")
            elif isinstance(value, str):
                between = "=" if value.startswith("-") else " "
                words.append(f"`{keyword}`{between}{shlex.quote(value)}")
    return " ".join(words)


def on_line(text: str, number: int, cause: str) -> str:
    """Why this line of the formula is refused, in words that help to mend it."""
    *before, line = text.split("\n", maxsplit=number)[:number]
    match WORD.findall(line):
        case [first, *_] if first.startswith("{"):
            return "this looks like a certificate, and the formula comes first"
        case _ if XML_OR_UVL.search(text) and not HEADER.search(text):
            way_out = "countcert-translate MODEL | countcert-verify - CERT"
            return f"this is XML or UVL, and not DIMACS: translate it, as in {way_out}"
        case ["a" | "e", *_]:
            return "this is QDIMACS: drop the prefix, and use c p show"
        case ["p", kind, *_] if kind in OTHER_FORMATS:
            way_out = "rewrite it as the clauses of a p cnf"
            return f"p {kind} has {OTHER_FORMATS[kind]}: {way_out}"
        case ["c", "p", "complex" | "distribution", *_]:
            return f"{cause}; complex weights and distributions are not read"
        case ["w" | "c", *words] if ";" in "".join(words):
            return f"{cause}; vector weights are not read"
        case ["c", "p", "weight", _, weight, *rest] if "i" in weight or rest[1:]:
            return f"{cause}; complex weights are not read"
        case _ if CLAUSE_LINE.fullmatch(line):
            return cause + on_header(text, "\n".join(before), line)
    return cause


def on_header(text: str, before: str, line: str) -> str:
    """If a header is missing or too small for the line, the one that would fit."""
    header = HEADER.search(before)
    if header and max(numbers_in(line), default=0) <= int(header[1]):
        return ""
    numbers = numbers_in(" ".join(CLAUSE_LINE.findall(text)))
    fit = f"'p cnf {max(numbers, default=0)} {numbers.count(0)}' fits the clauses"
    if not header:
        return f"; {fit}, but variables in no clause need a larger one"
    if len(set(numbers) - {0}) == int(header[1]):
        harm = "a larger header would multiply the count"
        return f"; the numbering has gaps, so renumber: {harm}"
    return f"; {fit}"


def numbers_in(text: str) -> list[int]:
    return [int(digits) for digits in re.findall("[0-9]{1,18}", text)]
