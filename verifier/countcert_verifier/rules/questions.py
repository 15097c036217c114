"""The variables that a user's items stand for (spec section 15)."""

import re
from collections import defaultdict
from collections.abc import Sequence

from ..kernel.dimacs import WORD, Clause, Dimacs
from ..kernel.errors import require
from ..kernel.problem import Question

NAMED_NUMBER = re.compile(r"[1-9][0-9]{0,7}")
SPAN = re.compile(r"(?P<first>[0-9]{1,8})(?:-(?P<last>[0-9]{1,8}))?")


def assumptions(file: Dimacs, question: Question) -> list[Clause]:
    """The unit clauses, in rising order of variable, and the positive one first."""
    true = variables_of(file, question.assume)
    false = variables_of(file, question.assume_not)
    units: list[Clause] = []
    for variable in sorted(true | false):
        if variable in true:
            units.append((variable,))
        if variable in false:
            units.append((-variable,))
    return units


def variables_of(file: Dimacs, items: list[str]) -> set[int]:
    names = names_in(file)
    variables: set[int] = set()
    for given in items:
        item = " ".join(WORD.findall(given))
        found = numbers_of(item, names)
        # [question-variable]
        are_declared = found and found[0] >= 1 and found[-1] <= file.declared
        require(are_declared, "usage", f"no variable is '{item}'")
        variables.update(found)
    return variables


def numbers_of(item: str, names: dict[str, set[int]]) -> Sequence[int]:
    """In rising order."""
    if span := SPAN.fullmatch(item):
        return range(int(span["first"]), int(span["last"] or span["first"]) + 1)
    # [question-name]
    require(item in names, "usage", f"no variable is '{item}'")
    ambiguous = f"'{item}' is ambiguous: give the variable's number"
    require(len(names[item]) == 1, "usage", ambiguous)
    return list(names[item])


def names_in(file: Dimacs) -> dict[str, set[int]]:
    """The numbers to which the comments give each name."""
    names = defaultdict(set)
    for comment in file.comments:
        match comment.words:
            case ["c", number, *name] if name and NAMED_NUMBER.fullmatch(number):
                names[" ".join(name)].add(int(number))
    return names
