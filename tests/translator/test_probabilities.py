"""Expressions are exact where they can be, and otherwise right to 20 digits."""

import decimal
import math
from fractions import Fraction

import pytest
import sympy

from countcert_translator import ModelError, translate
from tests.translator.writing import apply, count, event, gate, group, parameter, refusal, tree, xml

TIME = xml("system-mission-time")
P, Q = xml("parameter", name="p"), xml("parameter", name="q")


def model_of(expression, *others):
    return tree(gate("top", "a"), event("a", expression), *others)


def worked_out(expression, *others, **keywords):
    return translate(model_of(expression, *others), **keywords).description.basic_events["a"]


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        (xml("float", value=" +3.0E-020 "), "3e-20"),
        (xml("float", value="0." + "123456789" * 5), "0." + "123456789" * 5),
        (apply("div", xml("int", value=2), xml("int", value=7), 3), "2/21"),
        (apply("sub", 1, 0.5, 0.2), "0.3"),
        (apply("add", apply("mul", 0.1, 2, 3), apply("neg", 0.2), apply("abs", -0.1)), "0.5"),
        (apply("mean", apply("min", 0.3, 0.1), apply("max", 0.1, 0.2), 0.7), "1/3"),
        (apply("pow", 3, -2), "1/9"),
        (apply("uniform-deviate", 0.1, 0.2), "0.15"),
        (apply("normal-deviate", 0.1, 0.02), "0.1"),
        (apply("lognormal-deviate", 0.001, 3, 0.95), "0.001"),
        (apply("gamma-deviate", 2, 0.01), "0.02"),
        (apply("beta-deviate", 1, 6), "1/7"),
    ],
)
def test_arithmetic_and_means_are_exact(expression, value):
    found = worked_out(expression)
    assert (found.is_rounded, found.is_mean) == (False, "deviate" in expression)
    assert count(model_of(expression)) == Fraction(value)


@pytest.mark.parametrize(
    ("expression", "formula"),
    [
        (apply("exponential", 1e-4, 8760), "1 - exp(-0.876)"),
        (apply("exponential", 1e-200, 3), "3e-200"),
        (apply("exponential", 1e9, 1e9), "1"),
        (apply("sub", 1, apply("exp", -1e-90)), "1e-90"),
        (apply("log", apply("add", 1, 1e-90)), "1e-90"),
        (apply("GLM", 0.1, 0.002, 0.03, 50), "1/16 - (1/16 - 0.1) * exp(-1.6)"),
        (apply("GLM", 0.1, 0, 0, 50), "0.1"),
        (apply("Weibull", 1000, 1.5, 100, 400), "1 - exp(-0.3**1.5)"),
        (apply("Weibull", 1000, 2, 100, 50), "0"),
        (apply("periodic-test", 0.001, 100, 30, 20), "1 - exp(-0.02)"),
        (apply("periodic-test", 0.001, 100, 30, 30), "1 - exp(-0.03)"),
        (apply("periodic-test", 0.001, 100, 30, 275), "1 - exp(-0.045)"),
        (apply("periodic-test", 0.001, 100, 30, 230), "1 - exp(-0.1)"),
        (apply("periodic-test", 0.001, 0, 100, 30, 1075), "1 - exp(-1.075)"),
        (apply("periodic-test", 0, 0.1, 100, 30, 1075), "0"),
        (apply("lognormal-deviate", -7, 0.5), "exp(-6.875)"),
        (apply("pow", 0.999999, 8760), "0.999999**8760"),
        (apply("neg", apply("pow", -0.999, 1001)), "0.999**1001"),
        (apply("div", apply("sqrt", 2), xml("pi")), "sqrt(2) / pi"),
        (apply("sqrt", 0), "0"),
        (apply("log10", 2), "log(2, 10)"),
    ],
)
def test_other_functions_are_rounded_to_20_digits(expression, formula):
    digits = str(sympy.sympify(formula, rational=True).evalf(50))
    found = worked_out(expression)
    assert found.is_rounded
    assert found.probability == decimal.Context(20).create_decimal(digits)


@pytest.mark.parametrize(("rate", "repair"), [(0.002, 0.05), (0.01, 0.01), (0.03, 0.001)])
@pytest.mark.parametrize("time", [45, 130, 371])
def test_a_periodic_test_with_repair_follows_a_simulation_in_small_steps(rate, repair, time):
    steps = 100  # to an hour
    working, failed, in_repair = 1, 0, 0
    for step in range(time * steps):
        if step % (100 * steps) == 30 * steps:
            failed, in_repair = 0, in_repair + failed
        failing, repaired = working * rate / steps, in_repair * repair / steps
        working, failed, in_repair = working - failing + repaired, failed + failing, in_repair - repaired
    found = worked_out(apply("periodic-test", rate, repair, 100, 30, time))
    assert math.isclose(found.probability, 1 - working, rel_tol=1e-3)


def test_the_callers_decimal_context_changes_nothing():
    model = model_of(apply("exponential", 1e-4, TIME))
    expected = translate(model, mission_time=8760).dimacs
    with decimal.localcontext(prec=3, rounding=decimal.ROUND_UP, capitals=0, traps=[decimal.Inexact]):
        assert translate(model, mission_time=8760).dimacs == expected


@pytest.mark.parametrize("hours", ["0.1", "1e-1", 0.1, Fraction(1, 10), decimal.Decimal("0.10")])
def test_the_mission_time_is_taken_exactly(hours):
    assert worked_out(TIME, mission_time=hours).probability == Fraction(1, 10)


@pytest.mark.parametrize("hours", ["-1", "1y", "nan", "", Fraction(-1)])
def test_a_bad_mission_time_is_refused(hours):
    assert "--mission-time:" in refusal(model_of(0.5), mission_time=hours)


def test_the_notes_say_what_was_assumed():
    rate = parameter("p", apply("normal-deviate", 1e-4, 1e-5), unit="years-1")
    model = model_of(apply("exponential", apply("div", P, 8760), TIME), rate)
    translation = translate(model, mission_time="8760")
    assert translation.mission_time == 8760
    assert translation.notes == [
        "the mission time is 8760 hours",
        "probabilities are rounded to 20 digits for a",
        "random deviates stand at their means for a",
        "no unit is converted to hours for p",
    ]
    assert all(f"c note: {note}\n" in translation.dimacs for note in translation.notes)
    assert translate(model_of(0.5, rate), mission_time=1).mission_time is None


def test_a_group_passes_rounding_on_to_its_events():
    model = tree(gate("top", "a"), group("beta-factor", "ab", apply("exponential", 1, 1), [0.1]))
    shared = translate(model).description.basic_events["group[*]"]
    assert (shared.is_rounded, shared.probability) == (True, Fraction("0.063212055882855767840"))


def test_parameters_have_their_own_names_and_come_in_any_order():
    assert worked_out(P, parameter("p", xml("parameter", name="a")), parameter("a", 0.25)).probability == 0.25


@pytest.mark.parametrize(
    ("tag", "truths"),
    [("eq", "010"), ("df", "101"), ("lt", "100"), ("gt", "001"), ("leq", "110"), ("geq", "011")],
)
def test_a_comparison_chooses_a_branch(tag, truths):
    found = [worked_out(apply("ite", apply(tag, first, 2), 1, 0)).probability for first in (1, 2, 3)]
    assert found == list(map(int, truths))


TRUE, FALSE, BROKEN = xml("bool", value="true"), xml("bool", value="false"), apply("div", 1, 0)


@pytest.mark.parametrize(
    "expression",
    [
        apply("ite", TRUE, 0.25, BROKEN),
        apply("ite", apply("and", TRUE, FALSE), TIME, 0.25),
        apply("ite", apply("or", FALSE, apply("not", FALSE)), 0.25, apply("exp", -1)),
        apply("switch", apply("case", FALSE, BROKEN), apply("case", TRUE, 0.25), apply("case", TRUE, 1), 0),
        apply("switch", apply("case", FALSE, 0.5), 0.25),
        apply("switch", 0.25),
    ],
)
def test_only_the_first_branch_whose_condition_holds_is_evaluated(expression):
    found = worked_out(expression)
    assert (found.probability, found.is_rounded) == (0.25, False)


@pytest.mark.parametrize("expression", [apply("ceil", 2.5), apply("div"), Q, P, xml("float", value="x")])
def test_an_expression_that_the_top_does_not_need_is_never_refused(expression):
    unused = parameter("p", expression), event("b", expression), group("MGL", "xy", expression, [expression])
    assert worked_out(0.25, *unused).probability == 0.25


REFUSED = {
    "line 3: <system-mission-time>: the top event needs it: give --mission-time": model_of(TIME),
    "the mission time is in hours": model_of(xml("system-mission-time", unit="years")),
    "line 4: the parameters form a cycle: p -> q -> p": model_of(P, parameter("p", Q), parameter("q", P)),
    "unknown parameter 'p'; did you mean 'P'?": model_of(P, parameter("P", 0.1)),
    "not defined in the unit 'fit'": model_of(xml("parameter", name="p", unit="fit"), parameter("p", 0.1)),
    "'0,5' is not a number": model_of(xml("float", value="0,5")),
    "'NaN' is not a number": model_of(xml("float", value="NaN")),
    "'1e-99999' is not a number": model_of(xml("float", value="1e-99999")),
    "<int>: it is not an integer": model_of(xml("int", value="0.5")),
    "<div> divides by 0": model_of(apply("div", 1, 0)),
    "<pow> divides by 0": model_of(apply("pow", 0, -1)),
    "0 has no negative power": model_of(apply("pow", 0, -0.5)),
    "a negative number cannot be raised to a fractional power": model_of(apply("sqrt", -1)),
    "only a positive number has a logarithm": model_of(apply("log", 0)),
    "over the limit of e^1000": model_of(apply("pow", 10, 1e30)),
    "<exponential>: a rate or a time is negative": model_of(apply("exponential", -1, -1)),
    "<GLM>: a rate": model_of(apply("GLM", 0, 1, -0.5, 1)),
    "the probability on demand": model_of(apply("GLM", 2, 1, 1, 100)),
    "<Weibull>: the scale or the shape": model_of(apply("Weibull", 1, 0, 0, 1)),
    "the time between tests is 0": model_of(apply("periodic-test", 1, 0, 0, 1)),
    "<periodic-test> takes 4 or 5": model_of(apply("periodic-test", *[1] * 11)),
    "<uniform-deviate>: the lower bound": model_of(apply("uniform-deviate", 0.2, 0.1)),
    "<gamma-deviate>: the shape": model_of(apply("gamma-deviate", -1, -0.1)),
    "<beta-deviate>: a shape": model_of(apply("beta-deviate", -1, -1)),
    "<ite> takes 3": model_of(apply("ite", 1, 0.5)),
    "a <switch> ends with a default": model_of(apply("switch", apply("case", 0, 0.5))),
    "<float> is not read before the default": model_of(apply("switch", 0.1, 0.5)),
    "<case> takes 2": model_of(apply("switch", apply("case", 1), 0.5)),
    "too close to be compared": model_of(apply("eq", apply("pow", apply("sqrt", 2), 2), 2)),
    "<histogram> is not read": model_of(apply("histogram", 0, apply("bin", 1, 1))),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_refusal_names_its_cause(cause):
    assert cause in refusal(REFUSED[cause])


@pytest.mark.parametrize("given", ["1y", "8760h", -1])
def test_a_mission_time_that_is_refused_is_asked_for_in_hours(given):
    with pytest.raises(ModelError, match="give hours, such as 8760 for a year"):
        translate(model_of(xml("float", value="0.5")), mission_time=given)
