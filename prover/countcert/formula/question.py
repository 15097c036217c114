"""What the user asks about a file (spec section 15)."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from fractions import Fraction
from typing import Any, NamedTuple, TypedDict

from ..errors import InputError
from .names import NameTable, tidy
from .numerals import Number, as_written

Names = Iterable[int | str] | int | str
Assumptions = Names | Mapping[Any, bool]  # such as {'rain': False}
Chances = Mapping[Any, Number] | Iterable[str] | str  # {'motor': 0.3}, or texts such as 'motor=0.3'


class Question(NamedTuple):
    ignore_weights: bool = False
    default_weight: Fraction | None = None
    assume: tuple[str, ...] = ()
    assume_not: tuple[str, ...] = ()
    show: tuple[str, ...] | None = None  # as they are typed, since a comma may be inside a name
    weight: tuple[tuple[str, Fraction], ...] = ()  # each X and its P
    each: tuple[str, ...] | None = None  # like `show`; it asks for more, and changes no count

    def about_all(self) -> "Question":
        """The same, with `--each all`."""
        return self._replace(each=("all",))


AS_IT_STANDS = Question()


class QuestionKeywords(TypedDict, total=False):
    assume: Assumptions
    assume_not: Names
    show: Names | None
    weight: Chances
    ignore_weights: bool
    default_weight: Number | None


def make_question(
    *,
    ignore_weights: bool = False,
    default_weight: Number | None = None,
    assume: Assumptions = (),
    assume_not: Names = (),
    show: Names | None = None,
    weight: Chances = (),
    each: Names | None = None,
) -> Question:
    if isinstance(assume_not, Mapping):
        raise InputError("--assume-not takes no truth values: give the dict to --assume")
    true, false = by_truth(assume) if isinstance(assume, Mapping) else (listed(assume), ())
    return Question(
        ignore_weights,
        None if default_weight is None else as_written(default_weight, "--default-weight"),
        tuple(map(tidy, true)),
        tuple(map(tidy, false + listed(assume_not))),
        None if show is None else parts_of(show),
        tuple(chances_of(weight)),
        None if each is None else parts_of(each),
    )


def by_truth(values: Mapping[Any, bool]) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The items that are to be true, and those that are to be false."""
    for item, value in values.items():
        if not is_truth_value(value):
            raise InputError(f"--assume of '{item}': expected True or False, not {value!r:.40}")
    return listed(x for x in values if values[x]), listed(x for x in values if not values[x])


def is_truth_value(value: object) -> bool:
    return type(value).__name__ in ("bool", "bool_")  # Python's, and numpy's


def chances_of(weight: Chances) -> Iterator[tuple[str, Fraction]]:
    for item, number in weight.items() if isinstance(weight, Mapping) else map(split_chance, listed(weight)):
        chance = as_written(number, f"--weight of '{item}'")
        if not 0 <= chance <= 1:
            raise InputError(f"--weight of '{item}': expected a probability, from 0 to 1")
        yield tidy(as_item(item)), chance


def split_chance(text: str) -> tuple[str, str]:
    item, equals, number = text.rpartition("=")
    if not equals:
        raise InputError(f"--weight takes X=P, such as motor=0.3, and not '{text}'")
    return item, number.strip()


def listed(names: Names) -> tuple[str, ...]:
    several = names if isinstance(names, Iterable) and not isinstance(names, str | bytes) else [names]
    return tuple(map(as_item, several))


def as_item(value: object) -> str:
    if is_truth_value(value) or isinstance(value, bytes):
        raise InputError(f"a variable is given by its number or its name, and {value!r:.40} is neither")
    return str(value)


def parts_of(names: Names) -> tuple[str, ...]:
    return listed(names.split(",") if isinstance(names, str) else names)


def assumed(question: Question, names: NameTable, declared: int) -> list[int]:
    """The literals, in the order of their unit clauses."""
    true, false = (names.literals(items, declared) for items in (question.assume, question.assume_not))
    return sorted(true | {-x for x in false}, key=lambda x: (abs(x), -x))


def chances(
    question: Question, names: NameTable, declared: int, counted: Collection[int]
) -> dict[int, Fraction]:
    """What `--weight` gives each variable."""
    given: dict[int, Fraction] = {}
    for item, of_literal in question.weight:
        for literal in sorted(names.literals([item], declared)):
            variable, chance = abs(literal), of_literal if literal > 0 else 1 - of_literal
            if variable not in counted:
                raise InputError(
                    f"variable {variable} is not counted, so --weight would change nothing: see --show"
                )
            if given.setdefault(variable, chance) != chance:
                raise InputError(f"--weight gives variable {variable} two different weights")
    return given


def each_of(
    question: Question, names: NameTable, declared: int, counted: Collection[int]
) -> dict[int, str | None] | None:
    """The variables of `--each` in rising order, with their names."""
    if question.each is None:
        return None
    asked = sorted(
        counted if set(question.each) == {"all"} else names.variables(names.items(question.each), declared)
    )
    if hidden := next((v for v in asked if v not in counted), None):
        raise InputError(f"variable {hidden} is not counted, so --each cannot ask about it: see --show")
    return {v: names.name_of(v) for v in asked}
