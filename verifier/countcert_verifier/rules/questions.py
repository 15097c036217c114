"""Find the variables that names, numbers and ranges stand for (spec section 15)."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from fractions import Fraction
from types import MappingProxyType

from ..kernel import require
from ..kernel.dimacs import WORD, Clause, Dimacs
from ..kernel.problem import Problem, problem_of
from ..kernel.request import Request

# These patterns match a whole comment that has single spaces between its words.
NAME = re.compile(r"c (?P<number>[1-9][0-9]{0,7}) (?P<name>.+)")
SECOND_NAME = re.compile(r"c varname (?P<number>[1-9][0-9]{0,7}) (?P<name>.+)")
TYPED_NAME = re.compile(
    r"c (?P<number>[1-9][0-9]{0,7}) (?P<name>[^ ]+) "
    r"([a-z_]*bool( .+)?|boolean|tristate|int|integer|hex|string)"
)
NEGATIVE_NAME = re.compile(r"c (?P<number>-[1-9][0-9]{0,7}) (?P<name>.+)")
SPAN = re.compile(r"(?P<first>[0-9]{1,8})(?:-(?P<last>[0-9]{1,8}))?")
MAX_ASKED = 2**20
LiteralsByName = dict[str, set[int]]
Names = Mapping[int, str | None]  # some variables, each with its name if it has one


def apply(file: Dimacs, request: Request) -> tuple[Problem, dict[int, Fraction]]:
    """Return the counting problem with `--assume`, `--assume-not` and `--show` applied.

    Also return the probability that `--weight` gives to each variable that it names.
    """
    clauses = file.clauses + assumptions(file, request)
    shown = None if request.show is None else variables_of(file, request.show)
    problem = problem_of(file, shown)._replace(clauses=clauses)
    return problem, probabilities(file, problem.projection, request)


def assumptions(file: Dimacs, request: Request) -> list[Clause]:
    """Return the unit clauses that `--assume` and `--assume-not` add to the formula.

    They are in rising order of variable, with the positive literal first.
    """
    true = literals_of(file, request.assume)
    true |= {-literal for literal in literals_of(file, request.assume_not)}
    return [(literal,) for literal in sorted(true, key=lambda x: (abs(x), -x))]


def probabilities(
    file: Dimacs, counted: Collection[int], request: Request
) -> dict[int, Fraction]:
    """Return the probability that `--weight` gives to each variable that it names.

    [question-weight]
    """
    names = names_of(file)
    given: dict[int, Fraction] = {}
    for item, probability in request.weight:
        require(
            0 <= probability <= 1,
            "usage",
            f"the weight of '{item}' is not between 0 and 1",
        )
        for literal in numbers_of(item, names, file.declared):
            v = abs(literal)
            require(v in counted, "usage", f"{v} is not counted, and so has no weight")
            of_v = probability if literal > 0 else 1 - probability
            first = given.setdefault(v, of_v)
            require(first == of_v, "usage", f"{v} is given two weights")
    return given


def asked_for(problem: Problem, parts: list[str]) -> Names:
    """Return the variables that `--each` or `--fixed` lists, each with its name.

    They are in rising order. The list "all" stands for the whole projection (sections
    19 and 20).
    """
    asked = problem.projection
    if set(parts) != {"all"}:
        asked = variables_of(problem.file, parts)
    # Section 8 lets a verifier give up here.
    require(
        len(asked) <= MAX_ASKED, "limit", f"ask about at most {MAX_ASKED} variables"
    )
    names = name_of_each(problem.file)
    return MappingProxyType({v: names.get(v) for v in sorted(asked)})


def variables_of(file: Dimacs, parts: list[str]) -> frozenset[int]:
    """Return the variables that a list of names, numbers and ranges stands for.

    `parts` is the list's text, split at every comma.
    """
    return frozenset(map(abs, literals_of(file, items_of(parts, names_of(file)))))


def literals_of(file: Dimacs, items: Iterable[str]) -> set[int]:
    """Return all the literals that some names, numbers and ranges stand for."""
    names = names_of(file)
    return {x for item in items for x in numbers_of(item, names, file.declared)}


def items_of(parts: list[str], names: LiteralsByName) -> Iterator[str]:
    """Yield a list's items, given the parts from splitting its text at every comma.

    A variable's name may contain a comma. So a part that is not a known name, and
    leaves a bracket open, is joined to the next part.
    """
    rest = parts[::-1]
    while rest:
        text = rest.pop()
        while rest and single_spaced(text) not in names and is_open(text):
            text += "," + rest.pop()
        yield text


def is_open(text: str) -> bool:
    """Return whether the text opens more brackets than it closes."""
    return sum(map(text.count, "([{")) > sum(map(text.count, ")]}"))


def single_spaced(text: str) -> str:
    """Return the words of the text, with one space between them."""
    return " ".join(WORD.findall(text))


def numbers_of(item: str, names: LiteralsByName, declared: int) -> range:
    """Return the literals that one name, number or range stands for."""
    item = single_spaced(item)
    if span := SPAN.fullmatch(item):
        first, last = int(span["first"]), int(span["last"] or span["first"])
    else:  # [question-name]
        require(item in names, "usage", f"no variable is '{item}'")
        first, last = min(names[item]), max(names[item])
        ambiguous = f"'{item}' is ambiguous: give the variable's number"
        require(first == last, "usage", ambiguous)  # [question-name]
    # [question-variable]
    are_declared = 1 <= abs(first) <= abs(last) <= declared
    require(are_declared, "usage", f"no variable is '{item}'")
    return range(first, last + 1)


def names_of(file: Dimacs) -> LiteralsByName:
    """Return the literals that have each name, according to the file's comments.

    If comments of several forms give the same name, `c NUMBER NAME` wins. A comment
    that gives the name to a negative literal loses to every other form.
    """
    weaker = names_in(file, NEGATIVE_NAME) | names_in(file, SECOND_NAME, TYPED_NAME)
    return weaker | names_in(file, NAME)


def names_in(file: Dimacs, *patterns: re.Pattern[str]) -> LiteralsByName:
    """Return the literals that have each name, in comments that match the patterns."""
    names = defaultdict(set)
    for number, name in named_literals(file, *patterns):
        names[name].add(number)
    return names


def name_of_each(file: Dimacs) -> dict[int, str]:
    """Return the name to print for each variable that has one (section 19).

    If several comments give a variable a name, the last wins. A type that follows the
    name, such as `bool`, is left out.
    """
    negated = {-x: f"not {name}" for x, name in named_literals(file, NEGATIVE_NAME)}
    return negated | dict(named_literals(file, NAME, SECOND_NAME, TYPED_NAME))


def named_literals(
    file: Dimacs, *patterns: re.Pattern[str]
) -> Iterator[tuple[int, str]]:
    """Yield the literal and the name from each comment that matches a pattern."""
    for comment in file.comments.values():
        for pattern in patterns:
            if named := pattern.fullmatch(comment):
                yield int(named["number"]), named["name"]
