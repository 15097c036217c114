"""Turn the user's options into a request, for the command and the Python interface."""

from fractions import Fraction
from math import inf

from ..kernel import Json, require
from ..kernel.errors import reading
from ..kernel.numerals import number
from ..kernel.request import Request
from ..rules import RULES

Number = Fraction | float | str


def read_request(options: Json) -> Request:
    """Return the request that the options stand for, or refuse a value that is wrong.

    Each value is text, as on the command line, unless it has its final type already.
    """
    values = {key: options[key] for key in Request._fields}
    for key in "show", "each", "fixed", "rules":
        if isinstance(values[key], str):
            values[key] = values[key].split(",")
    for key, absent in ("at_least", -inf), ("at_most", inf), ("default_weight", None):
        is_absent = values[key] in (None, absent)
        values[key] = absent if is_absent else read_number(key, values[key])
    values["max_factor"] = read_factor(values["max_factor"])
    values["weight"] = list(map(read_weight, values["weight"]))
    values["rules"] = read_rules(values["rules"])
    return Request(**values)


def read_factor(value: Number | None) -> Fraction | None:
    """Parse `max_factor`: the largest accepted ratio between a bound and the estimate.

    Return None if any ratio is accepted. [arguments]
    """
    if value is None or value == "any":
        return None
    factor = read_number("max_factor", value)
    require(factor >= 1, "usage", "max_factor: expected a number from 1 up, or 'any'")
    return factor


def read_number(option: str, value: Number) -> Fraction:
    """Return the exact value of a number as it is written, so that 1.8 is 9/5.

    `option` is the name that an error message gives for it.
    """
    is_whole_float = isinstance(value, float) and value.is_integer()
    if isinstance(value, int | Fraction) or is_whole_float:
        return Fraction(value)
    with reading(option, "usage"):
        if str(value).startswith("2^-"):  # an option may have that, but a file may not
            return 1 / number(str(value).replace("-", "", 1))
        return number(str(value))


def read_weight(value: str | tuple[str, Number]) -> tuple[str, Fraction]:
    """Return a variable's name or number and its probability, from "X=P" or a pair."""
    if isinstance(value, str):
        item, equals, probability = value.rpartition("=")
        require(equals, "usage", "weight: expected X=P, such as motor=0.3")
        value = item, probability.strip()
    return value[0], read_number("weight", value[1])


def read_rules(names: list[str] | None) -> list[str]:
    """Return the proof rules that the user allows, which is all of them for None.

    Refuse an unknown name. [rule-names]
    """
    admitted = [name.strip() for name in (RULES if names is None else names)]
    for name in admitted:
        message = f"rules: '{name}' is not one of {', '.join(RULES)}"
        require(name in RULES, "usage", message)
    return admitted
