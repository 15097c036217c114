"""The user's question about a file: assumptions, a projection and changed weights (spec section 15)."""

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
    show: tuple[str, ...] | None = None  # split at every comma, even at one inside a name
    weight: tuple[tuple[str, Fraction], ...] = ()  # the X and the P of each `--weight X=P`
    each: tuple[str, ...] | None = None  # split like `show`; it asks for a table, and changes no count

    def about_all(self) -> "Question":
        """Return the same question with `--each all` added."""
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
    """Check the flags or keywords of a question, and return them as a Question."""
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
    """Split a dict of assumptions into the variables that are to be true and those that are to be false."""
    for item, value in values.items():
        if not is_truth_value(value):
            raise InputError(f"--assume of '{item}': expected True or False, not {value!r:.40}")
    return listed(x for x in values if values[x]), listed(x for x in values if not values[x])


def is_truth_value(value: object) -> bool:
    return type(value).__name__ in ("bool", "bool_")  # Python's, and numpy's


def chances_of(weight: Chances) -> Iterator[tuple[str, Fraction]]:
    """Yield each variable that `--weight` names, with its probability."""
    for item, number in weight.items() if isinstance(weight, Mapping) else map(split_chance, listed(weight)):
        chance = as_written(number, f"--weight of '{item}'")
        if not 0 <= chance <= 1:
            raise InputError(f"--weight of '{item}': expected a probability, from 0 to 1")
        yield tidy(as_item(item)), chance


def split_chance(text: str) -> tuple[str, str]:
    """Split text of the form X=P into X and P."""
    item, equals, number = text.rpartition("=")
    if not equals:
        raise InputError(f"--weight takes X=P, such as motor=0.3, and not '{text}'")
    return item, number.strip()


def listed(names: Names) -> tuple[str, ...]:
    """Return one variable's name or number, or several of them, as a tuple of strings."""
    several = names if isinstance(names, Iterable) and not isinstance(names, str | bytes) else [names]
    return tuple(map(as_item, several))


def as_item(value: object) -> str:
    """Return a variable's number or name as text, or raise InputError if the value is neither."""
    if is_truth_value(value) or isinstance(value, bytes):
        raise InputError(f"a variable is given by its number or its name, and {value!r:.40} is neither")
    return str(value)


def parts_of(names: Names) -> tuple[str, ...]:
    """Return a list of variables as a tuple of strings. A single string is split at its commas."""
    return listed(names.split(",") if isinstance(names, str) else names)


def assumed(question: Question, names: NameTable, declared: int) -> list[int]:
    """Return the literals that the question assumes, in the order in which their unit clauses are added."""
    true, false = (names.literals(items, declared) for items in (question.assume, question.assume_not))
    return sorted(true | {-x for x in false}, key=lambda x: (abs(x), -x))


def chances(
    question: Question, names: NameTable, declared: int, counted: Collection[int]
) -> dict[int, Fraction]:
    """Return the probability that `--weight` gives to each variable, by the variable's number."""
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
    """Return the variables of `--each` in rising order, with their names, or None without that flag."""
    if question.each is None:
        return None
    asked = sorted(
        counted if set(question.each) == {"all"} else names.variables(names.items(question.each), declared)
    )
    if hidden := next((v for v in asked if v not in counted), None):
        raise InputError(f"variable {hidden} is not counted, so --each cannot ask about it: see --show")
    return {v: names.name_of(v) for v in asked}
