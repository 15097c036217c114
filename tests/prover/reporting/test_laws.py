"""A tree's page has the laws and the groups that its probabilities come from."""

import os

import pytest
from report_models import Page, fault_tree, gate, saved

from countcert import report

pytestmark = pytest.mark.filterwarnings(
    "ignore:the mission time", "ignore:probabilities are rounded", "ignore:random deviates"
)
TIME = "<system-mission-time/>"
PARAMETERS = f"""<define-parameter name="wear" unit="hours-1"><float value="3e-6"/></define-parameter>
<define-parameter name="aged"><exponential><parameter name="wear"/>{TIME}</exponential></define-parameter>"""


def numbers(*values):
    return "".join(f'<float value="{value}"/>' for value in values)


def event(name, expression):
    return f'<define-basic-event name="{name}">{expression}</define-basic-event>'


def group(name, model, members, *factors):
    listed = "".join(f'<basic-event name="{member}"/>' for member in members)
    return f"""<define-CCF-group name="{name}" model="{model}"><label>The {name}</label>
      <members>{listed}</members><distribution><parameter name="aged"/></distribution>
      <factors>{"".join(f"<factor>{numbers(factor)}</factor>" for factor in factors)}</factors>
    </define-CCF-group>"""


@pytest.mark.filterwarnings("ignore:this is the probability at one instant")
def test_each_law_is_shown_with_its_numbers():
    laws = {
        "a": (
            '<parameter name="aged"/>',
            "exponential: rate 3e-6 (the parameter wear, in hours-1); time 100 (the mission time)",
        ),
        "b": (
            f"<GLM>{numbers(0.1, 0.002, 0.3, 50)}</GLM>",
            "GLM: probability on demand 0.1; rate 0.002; repair rate 0.3; time 50",
        ),
        "c": (
            f"<Weibull>{numbers(900, 2, 5, 50)}</Weibull>",
            "Weibull: scale 900; shape 2; shift 5; time 50",
        ),
        "d": (
            f"<periodic-test><mul>{numbers(0.001, 2)}</mul>{numbers(20, 5, 50)}</periodic-test>",
            "periodic-test: rate 0.002 = 0.001 × 2; time between tests 20; first test 5; time 50",  # noqa: RUF001
        ),
        "e": (f"<uniform-deviate>{numbers(0.1, 0.3)}</uniform-deviate>", "uniform-deviate: from 0.1; to 0.3"),
        "f": ('<parameter name="wear"/>', "3e-6 (the parameter wear, in hours-1)"),
    }
    saved("data.xml", f"<opsa-mef><model-data>{PARAMETERS}</model-data></opsa-mef>")
    events = "".join(event(name, expression) for name, (expression, _) in laws.items())
    tree = fault_tree({"top": gate("or", *laws, "plain")}, {"plain": 0.5}, events)
    text = Page(report(tree.encode(), with_files="data.xml", mission_time=100).page).text
    rows = " ".join(f"{name} {words}" for name, (_, words) in laws.items())
    assert f"EventLaw {rows} Assumptions" in text


def test_the_groups_that_the_top_depends_on_are_shown():
    groups = group("valves", "beta-factor", "ab", 0.1) + group("pumps", "MGL", "cde", 0.2, 0.3)
    groups += group("fans", "beta-factor", "fg", 0.1)
    tree = fault_tree({"top": gate("and", "a", "c")}, {}, PARAMETERS + groups)
    text = Page(report(tree.encode(), mission_time=100).page).text
    assert (
        "The group valves: The valves Members a, b Model beta-factor Factors beta: 0.1 "
        "Each member exponential: rate 3e-6" in text
    )
    assert "Members c, d, e Model MGL Factors level 2: 0.2; level 3: 0.3 Each" in text
    assert "fans" not in text


def test_a_law_inside_other_arithmetic_keeps_its_numbers():
    law = f"<mul>{numbers(0.5)}<exponential><max>{numbers(0.777, 0)}</max>{numbers(0)}</exponential></mul>"
    tree = fault_tree({"top": gate("or", "a")}, {}, event("a", law))
    text = Page(report(tree.encode()).page).text
    assert "a 0 = 0.5 × exponential(rate 0.777 = max(0.777; 0); time 0)" in text  # noqa: RUF001


def test_a_parameter_with_a_long_definition_is_listed_once():
    doubled = '<add><parameter name="p{0}"/><parameter name="p{0}"/></add>'
    chain = [f'<define-parameter name="p{n + 1}">{doubled.format(n)}</define-parameter>' for n in range(40)]
    chain.append(f'<define-parameter name="p0">{numbers(7e-20)}</define-parameter>')
    tree = fault_tree({"top": gate("or", "a")}, {}, event("a", '<parameter name="p40"/>') + "".join(chain))
    text = Page(report(tree.encode()).page).text
    assert ("7e-20 (the parameter p0)" in text, "which is listed below" in text) == (True, True)
    assert len(text) < 50_000


@pytest.mark.posix
def test_the_laws_of_a_file_that_came_through_a_pipe_are_shown():
    law = f"<exponential>{numbers(0.777, 1)}</exponential>"
    reading, writing = os.pipe()
    os.write(writing, f"<opsa-mef><model-data>{event('a', law)}</model-data></opsa-mef>".encode())
    os.close(writing)
    made = report(fault_tree({"top": gate("or", "a")}, {}).encode(), with_files=f"/dev/fd/{reading}")
    os.close(reading)
    assert "a exponential: rate 0.777; time 1" in Page(made.page).text


@pytest.mark.filterwarnings("ignore:this is the probability at one instant")
def test_a_periodic_test_is_not_passed_off_as_an_average():
    rate = f"<normal-deviate>{numbers(1e-6, 0)}</normal-deviate>"
    law = f"<periodic-test>{rate}{numbers(8760, 8760)}{TIME}</periodic-test>"
    made = report(fault_tree({"top": gate("or", "a")}, {}, event("a", law)).encode(), mission_time=8761)
    warning = "not the average probability of failure on demand: it applies 1 hour after the last"
    assert [warning in text for text in made.json["warnings"]] == [False, False, False, True]
    text = Page(made.page).text
    assert warning in text[: text.index("How certain")]
    assert "a 1e-6 at one instant" in text
