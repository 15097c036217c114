"""Check every expression, and work out those that are needed (spec section 5.2)."""

from fractions import Fraction
from typing import NamedTuple

from ...errors import ModelError, listed, require
from ...walk import Cycle, post_order
from ..markup import Element
from .definitions import Names, Scope
from .numbers import bounded, expect, parse_number
from .operators import OPERATORS, rounds
from .units import (
    HOURS,
    LAWS,
    expect_one_time_scale,
    keeps_units,
    stated_units,
    time_scales,
)

MISSION_TIME = "system-mission-time", "mission-time"  # XFTA has the second


class Settings(NamedTuple):
    """The flags that say how a model's expressions are evaluated."""

    mission_time: Fraction | None  # in hours
    ignore_units: bool


class Value(NamedTuple):
    number: Fraction
    is_rounded: bool = False
    is_mean: bool = False  # it was worked out from the mean of a random deviate
    units: frozenset[str] = frozenset()  # that the model states for this number


def derived(number: Fraction, sources: list[Value]) -> Value:
    """A number that was worked out from others."""
    is_rounded = any(source.is_rounded for source in sources)
    is_mean = any(source.is_mean for source in sources)
    return Value(number, is_rounded, is_mean)


class Expressions:
    def __init__(self, parameters: Names, settings: Settings) -> None:
        self.parameters = parameters
        self.settings = settings
        self.arguments: dict[Element, list[Element]] = {}  # of each that is checked
        self.values: dict[Element, Value] = {}  # of each that was needed
        for parameter in parameters.definitions:
            self.arguments[parameter.element] = [parameter.element.only_child()]
            self.check(parameter.element.only_child(), parameter.scope)
        self.require_no_cycle()

    def require_no_cycle(self) -> None:
        names = {p.element: p.name for p in self.parameters.definitions}
        try:
            post_order(names, self.arguments.__getitem__)
        except Cycle as cycle:
            path = [names[element] for element in cycle.path if element in names]
            cause = f"the parameters form a cycle: {listed(path, ' -> ')}"
            raise ModelError(cycle.path[0].place, cause) from None

    def check(self, whole: Element, scope: Scope) -> None:
        """Refuse what is not read, and note the arguments of each element."""
        waiting = [whole]
        while waiting:
            element = waiting.pop()
            if element.tag == "parameter":
                self.arguments[element] = [self.definition_of(element, scope)]
            else:
                check_shape(element)
                self.arguments[element] = element.children
                waiting += reversed(element.children)

    def definition_of(self, reference: Element, scope: Scope) -> Element:
        reference.allow("name", "unit")
        reference.require_children(0)
        name = reference.attribute("name")
        definition = self.parameters.find(name, None, scope, reference.place).element
        unit = reference.keyword("unit")
        cause = f"'{name}' is not defined in the unit '{unit}', and none is converted"
        agrees = unit in (None, definition.keyword("unit"))
        require(agrees, reference.place, cause)
        return definition

    def value_of(self, whole: Element) -> Value:
        def unknown_arguments(element: Element) -> list[Element]:
            return [a for a in self.arguments[element] if a not in self.values]

        for element in post_order([whole], unknown_arguments):
            arguments = [self.values[argument] for argument in self.arguments[element]]
            try:
                self.values[element] = self.work_out(element, arguments)
            except ZeroDivisionError:
                cause = f"<{element.tag}> divides by 0"
                raise ModelError(element.place, cause) from None
            except ValueError as error:
                raise ModelError(element.place, f"<{element.tag}>: {error}") from None
        return self.values[whole]

    def work_out(self, element: Element, arguments: list[Value]) -> Value:
        match element.tag:
            case "parameter":
                return arguments[0]
            case "define-parameter":
                stated = stated_units(element.keyword("unit"))
                return arguments[0]._replace(units=stated | arguments[0].units)
            case "int" | "float":
                number = parse_number(element.attribute("value").strip())
                expect(element.tag == "float" or number % 1 == 0, "it is not whole")
                return Value(number)
            case "system-mission-time" | "mission-time":
                if self.settings.mission_time is None:
                    raise ValueError("the top needs it, so give --mission-time HOURS")
                return Value(self.settings.mission_time, units=stated_units(HOURS))
        if element.tag in LAWS and not self.settings.ignore_units:
            expect_one_time_scale(units_of(arguments))
        return apply(element.tag, arguments)

    def has_used_mission_time(self) -> bool:
        return any(element.tag in MISSION_TIME for element in self.values)

    def with_other_units(self) -> list[str]:
        """The parameters that were needed, and whose unit does not go with hours."""
        return [
            parameter.name
            for parameter in self.parameters.definitions
            if parameter.element in self.values
            and time_scales(stated_units(parameter.element.keyword("unit"))) - {HOURS}
        ]


def units_of(values: list[Value]) -> frozenset[str]:
    return frozenset(unit for value in values for unit in value.units)


def apply(tag: str, arguments: list[Value]) -> Value:
    numbers = [argument.number for argument in arguments]
    number = bounded(OPERATORS[tag].function(*numbers))
    own = Value(number, rounds(tag, numbers), is_mean=tag.endswith("-deviate"))
    value = derived(number, [own, *arguments])
    return value._replace(units=units_of(arguments)) if keeps_units(tag) else value


def check_shape(element: Element) -> None:
    """Of an element that is no reference to a parameter."""
    counts: tuple[int, ...] | None = (0,)
    if element.tag in ("int", "float"):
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
