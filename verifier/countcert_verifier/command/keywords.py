"""From the values that a user gives `verify` to the kernel's records. [arguments]"""

import os
import re
from collections.abc import Iterable, Mapping
from fractions import Fraction
from math import inf
from typing import Any

from ..kernel.claim import Demands
from ..kernel.errors import NotVerified, reading, require
from ..kernel.numerals import number
from ..kernel.problem import Question
from ..rules import RULES, Rules
from ..verify import Request

Number = Fraction | float | str
Names = Iterable[int | str] | int | str
Assumptions = Names | Mapping[Any, bool]
Chances = Mapping[Any, Number] | Iterable[str] | str
BYTES = bytes | bytearray | memoryview
CONTENT = re.compile(r'\s*{\s*"|.*\n')


def read_request(
    deterministic: bool = False,
    trust_no_solver: bool = False,
    max_factor: Number | None = 16,
    at_least: Number | None = None,
    at_most: Number | None = None,
    assume: Assumptions = (),
    assume_not: Names = (),
    show: Names | None = None,
    ignore_weights: bool = False,
    default_weight: Number | None = None,
    weight: Chances = (),
    each: Names | None = None,
    fixed: Names | None = None,
    rules: Names | None = None,
) -> Request:
    least = -inf if at_least is None else read_number("at_least", at_least)
    most = inf if at_most is None or at_most == inf else read_number("at_most", at_most)
    demands = Demands(deterministic, read_factor(max_factor), least, most)
    if default_weight is not None:
        default_weight = read_number("default_weight", default_weight)
    question = Question(
        *read_assumptions(assume, assume_not),
        read_list(show),
        read_chances(weight),
        ignore_weights,
        default_weight,
    )
    admitted = Rules(read_rules(rules), may_believe=not trust_no_solver)
    return Request(question, demands, admitted, read_list(each), read_list(fixed))


def require_path(keyword: str, source: object) -> None:
    """Text is always a path, so say what is wrong with a file's content."""
    if isinstance(source, str) and CONTENT.match(source) and not os.path.exists(source):
        message = "this is a file's text, not its path: give the path, or bytes"
        raise NotVerified("usage", f"{keyword}: {message}")


def read_number(keyword: str, value: Number) -> Fraction:
    """As it was written: the float 1.8 is 9/5."""
    is_whole_float = isinstance(value, float) and value.is_integer()
    if isinstance(value, int | Fraction) or is_whole_float:
        return Fraction(value)
    with reading(keyword, "usage"):
        if str(value).startswith("2^-"):  # a flag may have that, and a file may not
            return 1 / number(str(value).replace("-", "", 1))
        return number(str(value))


def read_factor(value: Number | None) -> Fraction | None:
    if value is None or value == "any":
        return None
    factor = read_number("max_factor", value)
    require(factor >= 1, "usage", "max_factor: expected a number from 1 up, or 'any'")
    return factor


def read_chances(weight: Chances) -> list[tuple[str, Fraction]]:
    if isinstance(weight, Mapping):
        return [(item(name), read_number("weight", p)) for name, p in weight.items()]
    chances = []
    for text in items(weight):
        name, equals, p = text.rpartition("=")
        require(equals, "usage", "weight: expected X=P, such as motor=0.3")
        chances.append((name, read_number("weight", p.strip())))
    return chances


def read_rules(names: Names | None) -> list[str]:
    """[rule-names]"""
    if names is None:
        return list(RULES)
    admitted = [name.strip() for name in items(names, ",")]
    for name in admitted:
        message = f"rules: '{name}' is none of {', '.join(RULES)}"
        require(name in RULES, "usage", message)
    return admitted


def read_list(names: Names | None) -> list[str] | None:
    return None if names is None else items(names, ",")


def read_assumptions(
    assume: Assumptions, assume_not: Names
) -> tuple[list[str], list[str]]:
    """The items that are to be true, and those that are to be false."""
    message = "assume_not: give a dict of truth values to `assume`"
    require(not isinstance(assume_not, Mapping), "usage", message)
    if not isinstance(assume, Mapping):
        return items(assume), items(assume_not)
    are_truths = all(map(is_truth_value, assume.values()))
    require(are_truths, "usage", "assume: a dict's values must be True or False")
    true = [name for name in assume if assume[name]]
    false = [name for name in assume if not assume[name]]
    return items(true), items(false) + items(assume_not)


def items(names: Names, separator: str | None = None) -> list[str]:
    """One name or number, or several, as a list of texts."""
    if isinstance(names, str) and separator:
        return names.split(separator)
    if isinstance(names, Iterable) and not isinstance(names, str | BYTES):
        return list(map(item, names))
    return [item(names)]


def item(name: object) -> str:
    if is_truth_value(name) or isinstance(name, BYTES):
        raise NotVerified("usage", f"expected a name or a number, and not {name!r}")
    return str(name)


def is_truth_value(value: object) -> bool:
    return type(value).__name__ in ("bool", "bool_")  # Python's, or numpy's
