"""A law is refused if its arguments state units that disagree."""

import math

import pytest

from countcert_translator import translate
from tests.translator.writing import apply, count, event, gate, group, parameter, refusal, tree, xml

TIME = xml("system-mission-time")
UNITS = {"per-hour": "hours-1", "per-year": "years-1", "fit": "fit", "hours": "hours", "years": "years"}
PER_HOUR, PER_YEAR, FIT, HOURS, YEARS, ALIAS, RELABELLED, CONVERTED = (
    xml("parameter", name=name) for name in [*UNITS, "alias", "relabelled", "converted"]
)
PARAMETERS = [
    *(parameter(name, 0.5, unit=unit) for name, unit in UNITS.items()),
    parameter("alias", YEARS),
    parameter("relabelled", YEARS, unit="hours"),
    parameter("converted", apply("mul", YEARS, 8760), unit="hours"),
]


def model_of(law):
    return tree(gate("top", "a"), event("a", law), *PARAMETERS)


@pytest.mark.parametrize(
    "law",
    [
        apply("exponential", PER_HOUR, YEARS),
        apply("exponential", PER_YEAR, TIME),
        apply("exponential", FIT, HOURS),
        apply("exponential", PER_HOUR, ALIAS),
        apply("exponential", PER_HOUR, RELABELLED),
        apply("exponential", apply("lognormal-deviate", PER_YEAR, 3, 0.95), TIME),
        apply("exponential", apply("add", PER_YEAR, PER_HOUR), 10),
        apply("exponential", 0.1, apply("min", YEARS, TIME)),
        apply("mul", 0.5, apply("exponential", PER_HOUR, YEARS)),
        apply("GLM", 0, PER_YEAR, PER_HOUR, 10),
        apply("Weibull", YEARS, 2, 0, TIME),
        apply("periodic-test", 0.001, YEARS, 0, TIME),
    ],
)
def test_units_that_disagree_are_refused_unless_they_are_ignored(law):
    model = model_of(law)
    message = refusal(model, mission_time=1)
    assert "line 3" in message and "units of its arguments disagree" in message
    without_units = model.replace(b" unit=", b' xmlns:s="http://www.w3.org/2001/XMLSchema-instance" s:unit=')
    assert count(model, mission_time=1, ignore_units=True) == count(without_units, mission_time=1)


def test_the_law_of_a_common_cause_group_is_checked_too():
    law = apply("exponential", PER_HOUR, YEARS)
    model = tree(gate("top", "a"), group("beta-factor", "ab", law, [0.1]), *PARAMETERS)
    assert "('hours-1' and 'years')" in refusal(model)


@pytest.mark.parametrize(
    ("rate", "time", "exposure"),
    [
        (PER_HOUR, TIME, 0.5),
        (PER_YEAR, YEARS, 0.25),
        (PER_YEAR, 3, 1.5),
        (apply("div", PER_YEAR, 8760), TIME, 0.5 / 8760),
        (apply("mul", FIT, 1e-9), CONVERTED, 0.5e-9 * 4380),
    ],
)
def test_units_that_agree_or_that_the_model_converts_are_read(rate, time, exposure):
    translation = translate(model_of(apply("exponential", rate, time)), mission_time=1)
    assert translation.description.basic_events["a"].probability == pytest.approx(-math.expm1(-exposure))
