"""Read a list of cut sets from JSON (spec section 10.1)."""

import json
import re
from collections import Counter
from decimal import Decimal
from fractions import Fraction

from ..description import CutSetList
from ..errors import ModelError, Place, require, unknown
from ..limits import MAX_CUT_SETS
from .files import FilePath, Files
from .open_psa.numbers import bounded, expect, parse_number

MEMBERS = "max_order", "cut_off", "sets", "what_if"
POWER_OF_HALF = re.compile(r"2\^-([0-9]{1,4})")
RATIO = re.compile(r"([0-9]{1,5000})/([1-9][0-9]{0,4999})")


def read_cut_sets(file: FilePath | bytes) -> CutSetList:
    """Read a JSON list of cut sets from a path or from bytes. Raises ModelError."""
    source = (
        Files().given("-", file) if isinstance(file, bytes) else Files().given(file)
    )
    place = Place(source.name)
    try:
        document = json.loads(
            source.content, object_pairs_hook=without_repeats, parse_float=parse_number
        )
        return list_in(document, place)
    except json.JSONDecodeError as error:
        cause = f"a list of cut sets is JSON, and this is not: {error}"
        raise ModelError(Place(source.name, error.lineno), cause) from None
    except (ValueError, RecursionError) as error:
        raise ModelError(place, f"this is not a list of cut sets: {error}") from None


def without_repeats(members: list[tuple[str, object]]) -> dict[str, object]:
    """Return a JSON object as a dict. Raises ValueError if it repeats a key."""
    require_distinct([key for key, _ in members], "an object")
    return dict(members)


def require_distinct(names: list[str], where: str) -> None:
    for name, times in Counter(names).items():
        expect(times == 1, f"{where} has '{name}' more than once")


def list_in(document: object, place: Place) -> CutSetList:
    """Check a parsed JSON document, and return the list of cut sets that it holds."""
    if not isinstance(document, dict):
        raise ValueError("it must be an object, with 'max_order' and 'sets'")
    for key in document:
        if key not in MEMBERS:
            raise unknown(place, "member", key, MEMBERS)

    max_order = document.get("max_order")
    if type(max_order) is not int or max_order < 0:
        raise ValueError("'max_order' must be a whole number, 0 or more")

    cut_off = None
    if document.get("cut_off") is not None:
        cut_off = probability_in(document["cut_off"], "'cut_off'")
        expect(cut_off > 0, "'cut_off' must be above 0, or null")

    given = document.get("what_if", {})
    expect(isinstance(given, dict), "'what_if' must be an object")
    what_if = {name: probability_in(given[name], f"'{name}'") for name in given}
    sets = sets_in(document.get("sets"), place)
    return CutSetList(max_order, cut_off, sets, what_if, place)


def sets_in(sets: object, place: Place) -> list[list[str]]:
    if not isinstance(sets, list):
        raise ValueError("'sets' must be an array")
    cause = f"the list is over the limit of {MAX_CUT_SETS} sets"
    require(len(sets) <= MAX_CUT_SETS, place, cause)
    for number, names in enumerate(sets, 1):
        are_names = isinstance(names, list) and all(type(n) is str for n in names)
        expect(are_names, f"set {number} must be an array of names in quotes")
        require_distinct(names, f"set {number}")
    return sets


def probability_in(value: object, what: str) -> Fraction:
    """Read a probability that is written like 0.001, 1e-9, 1/30 or 2^-20."""
    text = str(value).strip()  # A number without quotes is a Fraction already.
    try:
        if power := POWER_OF_HALF.fullmatch(text):
            number = Fraction(1, 2 ** int(power[1]))
        elif ratio := RATIO.fullmatch(text):
            number = bounded(Fraction(Decimal(ratio[1])) / Fraction(Decimal(ratio[2])))
        else:
            number = parse_number(text)
    except ValueError as error:
        raise ValueError(f"{what}: {error}") from None
    expect(0 <= number <= 1, f"{what} must be a probability, from 0 to 1")
    return number
