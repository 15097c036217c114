"""Check and evaluate the expressions that the top event needs (spec section 5.2)."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from ...description import Expression
from ...errors import ModelError, listed, require
from ...walk import Cycle, post_order
from ..markup import Element
from .definitions import Names, Scope
from .formulas import truth_of
from .numbers import expect, parse_number
from .operators import OPERATORS
from .units import HOURS, LAWS, mixed_units, stated_units, time_scales
from .values import Value, apply, units_of

MISSION_TIME = "system-mission-time", "mission-time"  # XFTA has the second
CONDITIONALS = "ite", "switch"


class Settings(NamedTuple):
    """The flags that say how an Open-PSA model is read."""

    top: str | None = None
    initiating_event: str | None = None
    mission_time: Fraction | None = None  # in hours
    ignore_units: bool = False


class Expressions:
    """Evaluates expressions on demand, and remembers each element's value."""

    def __init__(self, parameters: Names, settings: Settings) -> None:
        self.parameters = parameters
        self.settings = settings
        self.definitions = {p.element: p for p in parameters.definitions}
        self.scopes = {p.element: p.scope for p in parameters.definitions}
        self.values: dict[Element, Value] = {}
        self.laws: dict[Element, Expression] = {}
        self.has_ignored_units = False

    def value_of(self, whole: Element, scope: Scope) -> Value:
        """Check and evaluate an XML expression, with the parameters that it uses."""
        self.scopes[whole] = scope
        try:
            post_order([whole], self.evaluate)
        except Cycle as cycle:
            in_cycle = [
                self.definitions[e] for e in cycle.path if e in self.definitions
            ]
            names = listed([parameter.name for parameter in in_cycle], " -> ")
            cause = f"the parameters form a cycle: {names}"
            raise ModelError(in_cycle[0].element.place, cause) from None
        return self.values[whole]

    def evaluate(self, element: Element) -> Iterator[Element]:
        """Yield the arguments of an XML expression, and then record its value.

        The caller evaluates each yielded argument before it asks for the next.
        """
        if element in self.values:
            return
        arguments = []
        laws = []
        for argument in self.arguments_of(element):
            self.scopes.setdefault(argument, self.scopes[element])
            yield argument
            arguments.append(self.values[argument])
            laws.append(self.laws[argument])
        try:
            self.values[element] = self.work_out(element, arguments)
        except ZeroDivisionError:
            raise ModelError(element.place, f"<{element.tag}> divides by 0") from None
        except ValueError as error:
            raise ModelError(element.place, f"<{element.tag}>: {error}") from None
        self.laws[element] = self.law_of(element, laws)

    def law_of(self, element: Element, arguments: list[Expression]) -> Expression:
        """Return an evaluated XML element as an `Expression`, for a report to show."""
        if element.tag == "parameter":
            return arguments[0]
        number = self.values[element].number
        if parameter := self.definitions.get(element):
            unit = element.keyword("unit")
            return Expression(element.tag, number, arguments, parameter.name, unit)
        return Expression(element.tag, number, arguments)

    def arguments_of(self, element: Element) -> Iterator[Element]:
        """Yield the elements that are needed to evaluate an XML expression.

        Of a conditional, only the conditions tried and the branch taken are yielded.
        """
        if element in self.definitions:
            yield element.only_child()
        elif element.tag == "parameter":
            yield self.definition_of(element, self.scopes[element])
        elif element.tag in CONDITIONALS:
            cases, default = cases_of(element)
            for condition, branch in cases:
                yield condition
                if self.values[condition].number:
                    yield branch
                    return
            yield default
        else:
            check_shape(element)
            yield from element.children

    def definition_of(self, reference: Element, scope: Scope) -> Element:
        """Return the `<define-parameter>` element that a reference means."""
        reference.allow("name", "unit")
        reference.require_children(0)
        name = reference.attribute("name")
        definition = self.parameters.find(name, None, scope, reference.place).element
        unit = reference.keyword("unit")
        cause = f"'{name}' is not defined in the unit '{unit}', and none is converted"
        agrees = unit in (None, definition.keyword("unit"))
        require(agrees, reference.place, cause)
        return definition

    def work_out(self, element: Element, arguments: list[Value]) -> Value:
        """Return an element's value, given the values of its arguments."""
        match element.tag:
            case "parameter":
                return arguments[0]
            case "ite" | "switch":
                taken = arguments[-1]
                return taken._replace(is_mean=any(a.is_mean for a in arguments))
            case "bool":
                return Value(Fraction(truth_of(element)))
            case "define-parameter":
                stated = stated_units(element.keyword("unit"))
                return arguments[0]._replace(units=stated | arguments[0].units)
            case "int" | "float":
                number = parse_number(element.attribute("value").strip())
                fits = element.tag == "float" or number % 1 == 0
                expect(fits, "it is not an integer")
                return Value(number)
            case "system-mission-time" | "mission-time":
                if self.settings.mission_time is None:
                    raise ValueError(
                        "the top event needs it: give --mission-time HOURS"
                    )
                return Value(self.settings.mission_time, units=stated_units(HOURS))
        if element.tag in LAWS and len(time_scales(units_of(arguments))) > 1:
            expect(self.settings.ignore_units, mixed_units(units_of(arguments)))
            self.has_ignored_units = True
        return apply(element.tag, arguments)

    def used_mission_time(self) -> Fraction | None:
        """Return the mission time if an expression has needed it, or else None."""
        is_used = any(element.tag in MISSION_TIME for element in self.values)
        return self.settings.mission_time if is_used else None

    def with_other_units(self) -> list[str]:
        """Return the names of the parameters in use whose time unit is not hours."""
        return [
            parameter.name
            for parameter in self.parameters.definitions
            if parameter.element in self.values
            and time_scales(stated_units(parameter.element.keyword("unit"))) - {HOURS}
        ]


def cases_of(conditional: Element) -> tuple[list[list[Element]], Element]:
    """Return the [condition, branch] pairs and the default of a conditional.

    The conditional is an `<ite>` or a `<switch>` element.
    """
    conditional.allow()
    conditional.require_some_children()
    *others, default = conditional.children
    if conditional.tag == "ite":
        conditional.require_children(3)
        return [others], default
    for case in others:
        if case.tag != "case":
            raise case.not_read("before the default of a <switch>")
        case.allow()
        case.require_children(2)
    require(default.tag != "case", default.place, "a <switch> ends with a default")
    return [case.children for case in others], default


def check_shape(element: Element) -> None:
    """Check the attributes and the number of children of a constant or an operator."""
    counts: tuple[int, ...] | None = (0,)
    if element.tag in ("int", "float", "bool"):
        element.allow("value")
    elif element.tag in MISSION_TIME:
        element.allow("unit")
        is_in_hours = element.keyword("unit") in (None, HOURS)
        require(is_in_hours, element.place, "the mission time is in hours")
    elif element.tag in OPERATORS:
        element.allow()
        counts = OPERATORS[element.tag].counts
    else:
        raise element.not_read("in an expression")
    if counts is None:
        element.require_some_children()
    else:
        element.require_children(*counts)
