"""A tree's page has the laws and the groups that its probabilities come from."""

import pytest
from report_models import Page, fault_tree, gate, saved

from countcert import report
from countcert.reporting import making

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
            "periodic-test: rate 0.002 (from mul); time between tests 20; first test 5; time 50",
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


def test_a_file_that_has_changed_since_it_was_translated_is_not_shown(monkeypatch):
    def data(rate):
        law = f"<exponential>{numbers(rate, 1)}</exponential>"
        return f"<opsa-mef><model-data>{event('a', law)}</model-data></opsa-mef>"

    def change_and_study(*arguments):
        saved("data.xml", data(0.777))
        return study(*arguments)

    study = making.study
    monkeypatch.setattr(making, "study", change_and_study)
    tree = fault_tree({"top": gate("or", "a")}, {})
    text = Page(report(tree.encode(), with_files=saved("data.xml", data(0.5))).page).text
    assert ("They are not shown" in text, "0.777" in text) == (True, False)
