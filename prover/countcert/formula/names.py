"""The names that comments give to variables, and the lookup of what a user types (spec section 15)."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from functools import cached_property

from ..errors import InputError

SPAN = re.compile(r"([0-9]{1,8})(?:-([0-9]{1,8}))?")
WORD = re.compile(r"[^ \t\v\f\n]+")
NUMBER = re.compile(r"[1-9][0-9]{0,7}")
TYPE = re.compile(r"[a-z_]*bool( .+)?|boolean|tristate|int|integer|hex|string")


def tidy(item: str) -> str:
    """Return the text with single spaces between its words, and none at its ends."""
    return " ".join(WORD.findall(item))


class NameTable:
    """The names of a file's variables, as its comments give them."""

    def __init__(self) -> None:
        self.whole: dict[str, set[int]] = defaultdict(set)  # the full text of `c NUMBER NAME`
        self.others: dict[str, set[int]] = defaultdict(set)  # these apply if `whole` lacks the name
        self.negative: dict[str, set[int]] = defaultdict(set)  # from `c -NUMBER NAME`; tried last
        self.of_literal: dict[int, str] = {}  # each literal's last name, without a type such as `bool`

    def read(self, words: list[str]) -> None:
        """If the words are a DIMACS comment that gives a variable or its negation a name, record the name."""
        match words:
            case ["c", "varname", number, *name] if name and NUMBER.fullmatch(number):
                self.others[" ".join(name)].add(int(number))
                self.of_literal[int(number)] = " ".join(name)
            case ["c", number, *name] if name and NUMBER.fullmatch(number):
                self.whole[" ".join(name)].add(int(number))
                if is_typed := TYPE.fullmatch(" ".join(name[1:])):
                    self.others[name[0]].add(int(number))
                self.of_literal[int(number)] = name[0] if is_typed else " ".join(name)
            case ["c", number, *name] if name and number[0] == "-" and NUMBER.fullmatch(number[1:]):
                self.negative[" ".join(name)].add(int(number))
                self.of_literal[int(number)] = " ".join(name)

    @cached_property
    def numbers(self) -> dict[str, set[int]]:
        """The literals that each name stands for. This must not be used until all comments are read."""
        return {**self.negative, **self.others, **self.whole}

    def name_of(self, variable: int) -> str | None:
        """Return the name to show for a variable, or None if it has no name."""
        if variable not in self.of_literal and -variable in self.of_literal:
            return f"not {self.of_literal[-variable]}"
        return self.of_literal.get(variable)

    def items(self, parts: Iterable[str]) -> Iterator[str]:
        """Yield the items of a list that was split at its commas, and rejoin any split inside brackets."""
        pending: list[str] = []
        for part in parts:
            item = ",".join([*pending, part])
            if tidy(item) in self.numbers or sum(map(item.count, "([{")) <= sum(map(item.count, ")]}")):
                yield item
                pending = []
            else:
                pending = [item]
        yield from pending

    def variables(self, items: Iterable[str], declared: int) -> set[int]:
        """Return the variables that a list of names, numbers and ranges stands for."""
        return set(map(abs, self.literals(items, declared)))

    def literals(self, items: Iterable[str], declared: int) -> set[int]:
        """Return the literals that a list of names, numbers and ranges stands for."""
        found: set[int] = set()
        for name in map(tidy, items):
            sign = 1
            if span := SPAN.fullmatch(name):
                first, last = int(span[1]), int(span[2] or span[1])
            else:
                literal = self.literal_named(name)
                first = last = abs(literal)
                sign = literal // first
            if not 1 <= first <= last <= declared:
                raise InputError(f"'{name}' is not a variable or a rising range within 1..{declared}")
            found.update(sign * variable for variable in range(first, last + 1))
        return found

    def literal_named(self, name: str) -> int:
        """Return the literal that has this name, or raise InputError if none or several have it."""
        if name not in self.numbers:
            raise InputError(f"no variable is named '{name}'{advice(name, self.numbers)}")
        if len(self.numbers[name]) > 1:
            numbers = " and ".join(map(str, sorted(self.numbers[name])[:9]))
            raise InputError(
                f"the name '{name}' is ambiguous: it is on variables {numbers}, so give a number"
            )
        return min(self.numbers[name])


def advice(name: str, names: dict[str, set[int]]) -> str:
    """Return a hint to append to the error for an unknown name, such as a similar name, or else ""."""
    if name.startswith(("-", "!", "~")) and (name[1:] in names or SPAN.fullmatch(name[1:])):
        return f"; to make it false, give {name[1:]} to --assume-not"
    if "," in name and all(part in names or SPAN.fullmatch(part) for part in map(str.strip, name.split(","))):
        return "; to assume several, name each by itself"
    if not names:
        return "; the file has no comment 'c NUMBER NAME', so give a number"
    by_lower = {known.lower(): known for known in names}
    holding = [known for known in by_lower if name and name.lower() in known]
    near = list(dict.fromkeys([*get_close_matches(name.lower(), by_lower), *holding]))[:3]
    return f"; did you mean {' or '.join(repr(by_lower[known]) for known in near)}?" if near else ""
