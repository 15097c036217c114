"""The variables that a user's items stand for (spec section 15)."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from fractions import Fraction

from ..kernel.dimacs import WORD, Clause, Dimacs
from ..kernel.errors import require
from ..kernel.problem import Problem, Question

# These match all of a comment's words, with one space between them.
NAME = re.compile(r"c (?P<number>[1-9][0-9]{0,7}) (?P<name>.+)")
SECOND_NAME = re.compile(r"c varname (?P<number>[1-9][0-9]{0,7}) (?P<name>.+)")
TYPED_NAME = re.compile(
    r"c (?P<number>[1-9][0-9]{0,7}) (?P<name>[^ ]+) "
    r"([a-z_]*bool( .+)?|boolean|tristate|int|integer|hex|string)"
)
SPAN = re.compile(r"(?P<first>[0-9]{1,8})(?:-(?P<last>[0-9]{1,8}))?")
Names = dict[str, set[int]]  # the numbers to which the comments give each name


def assumptions(file: Dimacs, question: Question) -> list[Clause]:
    """The unit clauses, in rising order of variable, and the positive one first."""
    true = variables_of(file, question.assume)
    false = variables_of(file, question.assume_not)
    literals = [*true, *[-variable for variable in false]]
    return [(literal,) for literal in sorted(literals, key=abs)]  # the sort is stable


def chances(
    file: Dimacs, counted: Collection[int], question: Question
) -> dict[int, Fraction]:
    """[question-weight] Each variable to which the user gives a weight, with that."""
    names = names_of(file)
    given: dict[int, Fraction] = {}
    for item, chance in question.weight:
        require(0 <= chance <= 1, "usage", f"the weight of '{item}' is not from 0 to 1")
        for v in numbers_of(single_spaced(item), names, file.declared):
            require(v in counted, "usage", f"{v} is not counted, and so has no weight")
            first = given.setdefault(v, chance)
            require(first == chance, "usage", f"{v} is given two weights")
    return given


def asked_for(problem: Problem, parts: list[str]) -> dict[int, str | None]:
    """Section 19: the variables of a list, or `all`, in rising order and with names."""
    asked = problem.projection
    if set(parts) != {"all"}:
        asked = variables_of(problem.file, parts, is_list=True)
    names = name_of_each(problem.file)
    return {v: names.get(v) for v in sorted(asked)}


def variables_of(file: Dimacs, parts: list[str], is_list: bool = False) -> set[int]:
    """Each part is an item, unless they are a list that was cut at every comma."""
    names = names_of(file)
    variables: set[int] = set()
    for item in items_of(parts, names) if is_list else map(single_spaced, parts):
        variables.update(numbers_of(item, names, file.declared))
    return variables


def items_of(parts: list[str], names: Names) -> Iterator[str]:
    """A part that is no name, and leaves a bracket open, goes on past its comma."""
    rest = parts[::-1]
    while rest:
        text = rest.pop()
        while rest and single_spaced(text) not in names and is_open(text):
            text += "," + rest.pop()
        yield single_spaced(text)


def is_open(text: str) -> bool:
    return sum(map(text.count, "([{")) > sum(map(text.count, ")]}"))


def single_spaced(text: str) -> str:
    return " ".join(WORD.findall(text))


def numbers_of(item: str, names: Names, declared: int) -> range:
    if span := SPAN.fullmatch(item):
        first, last = int(span["first"]), int(span["last"] or span["first"])
    else:  # [question-name]
        require(item in names, "usage", f"no variable is '{item}'")
        first, last = min(names[item]), max(names[item])
        ambiguous = f"'{item}' is ambiguous: give the variable's number"
        require(first == last, "usage", ambiguous)
    # [question-variable]
    require(1 <= first <= last <= declared, "usage", f"no variable is '{item}'")
    return range(first, last + 1)


def names_of(file: Dimacs) -> Names:
    """A name of the first sort hides one of the other two."""
    return names_in(file, SECOND_NAME, TYPED_NAME) | names_in(file, NAME)


def names_in(file: Dimacs, *patterns: re.Pattern[str]) -> Names:
    names = defaultdict(set)
    for number, name in naming(file, *patterns):
        names[name].add(number)
    return names


def name_of_each(file: Dimacs) -> dict[int, str]:
    """Section 19: the last line that names a number holds, and a type is left out."""
    return dict(naming(file, NAME, SECOND_NAME, TYPED_NAME))


def naming(file: Dimacs, *patterns: re.Pattern[str]) -> Iterator[tuple[int, str]]:
    for comment in file.comments.values():
        for pattern in patterns:
            if named := pattern.fullmatch(comment):
                yield int(named["number"]), named["name"]
