"""What the user asks about a file, and the variables that the names in it stand for (spec section 15)."""

import re
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from ..errors import InputError
from .numerals import Number, as_written, in_full

SPAN = re.compile(r"([0-9]{1,8})(?:-([0-9]{1,8}))?")
WORD = re.compile(r"[^ \t\v\f\n]+")
Names = Iterable[int | str] | int | str


class Question(NamedTuple):
    ignore_weights: bool = False
    default_weight: Fraction | None = None
    assume: tuple[str, ...] = ()
    assume_not: tuple[str, ...] = ()
    show: tuple[str, ...] | None = None

    @property
    def flags(self) -> list[str]:
        """What puts the same question to the verifier."""
        pairs = [("--assume", name) for name in self.assume]
        pairs += [("--assume-not", name) for name in self.assume_not]
        pairs += [] if self.show is None else [("--show", ",".join(self.show))]
        pairs += [] if self.default_weight is None else [("--default-weight", in_full(self.default_weight))]
        words = [[f"{flag}={value}"] if value.startswith("-") else [flag, value] for flag, value in pairs]
        return [word for some in words for word in some] + ["--ignore-weights"] * self.ignore_weights


AS_IT_STANDS = Question()


def make_question(
    ignore_weights: bool = False,
    default_weight: Number | None = None,
    assume: Names = (),
    assume_not: Names = (),
    show: Names | None = None,
) -> Question:
    return Question(
        ignore_weights,
        None if default_weight is None else as_written(default_weight, "--default-weight"),
        listed(assume),
        listed(assume_not),
        None if show is None else listed(show.split(",") if isinstance(show, str) else show),
    )


def listed(names: Names) -> tuple[str, ...]:
    several = names if isinstance(names, Iterable) and not isinstance(names, str) else [names]
    return tuple(" ".join(WORD.findall(str(name))) for name in several)


def resolve(wanted: Iterable[str], names: dict[str, set[int]], declared: int) -> set[int]:
    """`names` has the variables that the file's comments call by each name."""
    found: set[int] = set()
    for name in wanted:
        if span := SPAN.fullmatch(name):
            first, last = int(span[1]), int(span[2] or span[1])
        elif name not in names:
            raise InputError(f"no variable is named '{name}'{advice(name, names)}")
        elif len(names[name]) > 1:
            numbers = " and ".join(map(str, sorted(names[name])[:9]))
            raise InputError(
                f"the name '{name}' is ambiguous: it is on variables {numbers}, so give a number"
            )
        else:
            first = last = min(names[name])
        if not 1 <= first <= last <= declared:
            raise InputError(f"'{name}' is no variable or rising range within 1..{declared}")
        found.update(range(first, last + 1))
    return found


def advice(name: str, names: dict[str, set[int]]) -> str:
    from difflib import get_close_matches

    if name.startswith(("-", "!", "~")) and (name[1:] in names or SPAN.fullmatch(name[1:])):
        return f"; to make it false, use --assume-not {name[1:]}"
    if "," in name and all(part in names or SPAN.fullmatch(part) for part in map(str.strip, name.split(","))):
        return "; to assume several, name each by itself"
    if not names:
        return "; the file has no comment 'c NUMBER NAME', so give a number"
    by_lower = {known.lower(): known for known in names}
    holding = [known for known in by_lower if name and name.lower() in known]
    near = list(dict.fromkeys([*get_close_matches(name.lower(), by_lower), *holding]))[:3]
    return f"; did you mean {' or '.join(repr(by_lower[known]) for known in near)}?" if near else ""
