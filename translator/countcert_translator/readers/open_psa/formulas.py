"""Read the formula of a gate (spec section 3.3)."""

import re

from ...description import Bounds, Connective, Formula, Term
from ...errors import require
from ...walk import post_order
from ..markup import Element, children_of
from .definitions import EVENTS, Definition, Names, Scope

OPERANDS = {"not": 1, "imply": 2}  # the others take one or more
TRUTH = {"true": True, "1": True, "false": False, "0": False}
COUNT = re.compile(r"\+?[0-9]{1,18}")


def read_formula(whole: Element, scope: Scope, events: Names) -> Term:
    terms: dict[Element, Term] = {}
    for element in post_order([whole], children_of):
        if element.tag in ("event", *EVENTS):
            terms[element] = referred_to(element, scope, events).name
        else:
            operands = [terms[child] for child in element.children]
            terms[element] = formula_of(element, operands)
    return terms[whole]


def referred_to(reference: Element, scope: Scope, events: Names) -> Definition:
    """Return the definition of the event that a reference in a formula names."""
    reference.allow("name", "type")
    reference.require_children(0)
    kind = reference.keyword("type")
    if reference.tag != "event":
        cause = f"<{reference.tag}> has the type '{kind}'"
        require(kind in (None, reference.tag), reference.place, cause)
        kind = reference.tag
    return events.find(reference.attribute("name"), kind, scope, reference.place)


def formula_of(element: Element, operands: list[Term]) -> Formula:
    if element.tag == "constant":
        return Formula(Connective.AND if truth_of(element) else Connective.OR, [])
    if element.tag not in ("atleast", *Connective):
        raise element.not_read("in a gate")
    element.require_some_children()
    if element.tag == "atleast":
        element.allow("min")
        bounds = Bounds(count_in(element, "min"), len(operands))
        return Formula(Connective.CARDINALITY, operands, bounds)
    if element.tag == "cardinality":
        element.allow("min", "max")
        bounds = Bounds(count_in(element, "min"), count_in(element, "max"))
        require(bounds.low <= bounds.high, element.place, "'min' is above 'max'")
        return Formula(Connective.CARDINALITY, operands, bounds)
    element.allow()
    if element.tag in OPERANDS:
        element.require_children(OPERANDS[element.tag])
    return Formula(Connective(element.tag), operands)


def truth_of(element: Element) -> bool:
    """Return the Boolean value in an element's attribute `value`."""
    element.allow("value")
    element.require_children(0)
    text = element.attribute("value").strip()
    require(text in TRUTH, element.place, f"'{text}' is neither true nor false")
    return TRUTH[text]


def count_in(element: Element, attribute: str) -> int:
    """Return the value of an attribute that must be a whole number from 0 up."""
    text = element.attribute(attribute).strip()
    cause = f"'{attribute}' is '{text}', and should be a whole number from 0 up"
    require(COUNT.fullmatch(text), element.place, cause)
    return int(text)
