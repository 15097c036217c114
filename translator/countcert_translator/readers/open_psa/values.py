"""A number, with the facts about its origin that the notes and the checks need."""

from fractions import Fraction
from typing import NamedTuple

from .laws import time_since_test
from .numbers import bounded
from .operators import COMPARISONS, OPERATORS, expect_comparable, rounds, underflows
from .units import HOURS, keeps_units, time_scales


class TestInstant(NamedTuple):
    """The moment in the cycle of a periodic test to which a probability applies."""

    elapsed: Fraction  # since the last test, or since the start
    time_scale: str
    is_before_first: bool


class Value(NamedTuple):
    number: Fraction
    is_rounded: bool = False
    is_mean: bool = False  # it was worked out from the mean of a random deviate
    underflows: bool = False  # a power of e in it was too small, and was taken as 0
    tests: frozenset[TestInstant] = frozenset()  # of the periodic tests in it
    units: frozenset[str] = frozenset()  # that the model states for this number


def derived(number: Fraction, sources: list[Value]) -> Value:
    """Return `number` as a Value that inherits the flags of the values it came from.

    For instance, it is marked as rounded if any source is. It has no unit.
    """
    return Value(
        number,
        is_rounded=any(source.is_rounded for source in sources),
        is_mean=any(source.is_mean for source in sources),
        underflows=any(source.underflows for source in sources),
        tests=frozenset(test for source in sources for test in source.tests),
    )


def units_of(values: list[Value]) -> frozenset[str]:
    return frozenset(unit for value in values for unit in value.units)


def apply(tag: str, arguments: list[Value]) -> Value:
    """Apply the Open-PSA operator with this XML tag, and return the resulting value."""
    numbers = [argument.number for argument in arguments]
    if tag in COMPARISONS and any(argument.is_rounded for argument in arguments):
        expect_comparable(*numbers)
    number = bounded(OPERATORS[tag].function(*numbers))
    own = Value(
        number,
        is_rounded=rounds(tag, numbers),
        is_mean=tag.endswith("-deviate"),
        underflows=underflows(tag, numbers, number),
        tests=frozenset([instant_of(arguments)] if tag == "periodic-test" else []),
    )
    value = derived(number, [own, *arguments])
    return value._replace(units=units_of(arguments)) if keeps_units(tag) else value


def instant_of(arguments: list[Value]) -> TestInstant:
    """Return how long after the last test a `<periodic-test>` is evaluated.

    The result also has the unit of time, and says whether the first test is yet to
    come.
    """
    *_, period, first, time = (argument.number for argument in arguments)
    scale = min(time_scales(units_of(arguments[-3:])), default=HOURS)
    return TestInstant(time_since_test(period, first, time), scale, time <= first)
