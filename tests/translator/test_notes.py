"""A result that could be taken for something else comes with a warning."""

import pytest

from countcert_translator import translate
from tests.translator.writing import apply, event, gate, group, parameter, tree, xml

TIME = xml("system-mission-time")
YEARLY = apply("periodic-test", 1e-6, 8760, 8760, TIME)


def warnings_on(*definitions, **keywords):
    translation = translate(tree(*definitions), **keywords)
    warnings = [note.worded() for note in translation.description.notes if note.is_warning]
    assert translation.notes[len(translation.notes) - len(warnings) :] == warnings
    return warnings


@pytest.mark.parametrize(
    ("law", "hours", "instant"),
    [
        (YEARLY, 8761, "1 hour after the last periodic test for a"),
        (YEARLY, 17520, "8760 hours after the last periodic test for a"),
        (YEARLY, 100, "100 hours after the last periodic test (or after the start,"),
        (apply("mul", 0.5, apply("periodic-test", 1e-6, 0.1, 100, 30, TIME)), 242.5, "12.5 hours after"),
        (apply("add", YEARLY, apply("periodic-test", 1e-6, 100, 0, TIME)), 8761, "1 to 61 hours after"),
        (apply("periodic-test", 0.01, xml("parameter", name="p"), 0, 2.25), 0, "0.25 years after"),
    ],
)
def test_a_periodic_test_gives_one_instant_and_no_average(law, hours, instant):
    period = parameter("p", 1, unit="years")
    (warning,) = warnings_on(gate("top", "a"), event("a", law), period, mission_time=hours)
    assert "not the average probability of failure on demand" in warning
    assert f"it applies {instant}" in warning


def test_a_periodic_test_counts_in_a_group_and_not_where_it_is_unused():
    assert warnings_on(gate("top", "a"), group("beta-factor", "ab", YEARLY, [0.1]), mission_time=1)
    assert not warnings_on(gate("top", "a"), event("a"), event("b", YEARLY))


@pytest.mark.parametrize(
    ("vote", "is_hopeless"),
    [
        (apply("atleast", "a", "b", min=3), True),
        (apply("or", "a", apply("cardinality", "b", min=2, max=3)), True),
        (apply("atleast", "a", "b", min=2), False),
    ],
)
def test_a_vote_that_can_never_be_true(vote, is_hopeless):
    expected = ["a vote needs more inputs than it has, and so is never true, for top"] * is_hopeless
    assert warnings_on(gate("top", vote), event("a"), event("b")) == expected


def test_units_that_are_ignored():
    law = apply("exponential", xml("parameter", name="p"), TIME)
    definitions = gate("top", "a"), event("a", law), parameter("p", 0.1, unit="fit")
    assert "units of a law disagree" in warnings_on(*definitions, mission_time=1, ignore_units=True)[0]


def test_a_long_list_of_names_is_cut_short():
    names = [f"e{number}" for number in range(30)]
    events = (event(name, apply("exponential", 1, 1)) for name in names)
    (note,) = translate(tree(gate("top", apply("or", *names)), *events)).notes
    assert note == "probabilities are rounded to 20 digits for e0, e1, (27 more), e29"
