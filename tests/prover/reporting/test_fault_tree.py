"""A report on a fault tree answers the question that was asked."""

import csv
from fractions import Fraction
from pathlib import Path

import pytest
from report_models import Page, chain, fault_tree, gate, saved

from countcert import report
from countcert_translator import translate

HOUSE = '<define-house-event name="h"><constant value="false"/></define-house-event>'
# The top is a, or b without c, or the house event.
TREE = fault_tree(
    {"top": gate("or", "a", gate("and", "b", gate("not", "c")), "h")}, {"a": 0.1, "b": 0.5, "c": 0.2}, HOUSE
)


def column(made, key):
    return {row["name"]: row[key] and float(row[key]) for row in made.json["rows"]}


def test_events_are_ranked_by_criticality_which_may_be_negative():
    made = report(saved("t.xml", TREE), csv="t.csv", at_most=0.4)
    assert made.answer == "The probability of the top event “top” is 0.46."
    assert list(column(made, "criticality")) == ["b", "a", "c"]
    assert column(made, "birnbaum") == {"b": 0.72, "a": 0.6, "c": -0.45}
    assert made.json["rows"][1]["share"] == "5/23"
    with open("t.csv", encoding="utf-8-sig") as table:
        assert [row["raw"] for row in csv.DictReader(table)] == [row["raw"] for row in made.json["rows"]]
    text = Page("t.html").text
    assert (made.exit_status, made.json["gate"]) == (1, "violated")
    assert "Not met The probability must be at most 0.4, and it is not." in text
    assert "The house event h is false." in text


def test_a_what_if_changes_the_probability_from_which_the_measures_follow():
    made = report(saved("t.xml", TREE), "t.html", weight={"b": 0.25, "c": 0, "h": 0.5})
    assert Fraction(made.json["lower"]) == 1 - Fraction(9, 10) * Fraction(3, 4) / 2
    assert column(made, "probability") == {"a": 0.1, "b": 0.25, "c": 0}
    assert column(made, "birnbaum") == {"a": 0.375, "b": 0.45, "c": None}
    assert "The house event h is true with probability 0.5" in Page("t.html").text


@pytest.mark.filterwarnings("ignore:the count is joint")
def test_an_assumption_makes_the_answer_a_joint_probability_and_says_so():
    made = report(saved("t.xml", TREE), "t.html", assume_not="1", at_most=0.4)
    assert (
        made.answer
        == "The joint probability that the top event “top” occurs, and that “a” does not occur, is 0.36."
    )
    assert "a joint probability, and not a conditional one" in Page("t.html").text
    assert "The joint probability must be at most 0.4" in Page("t.html").text
    as_dimacs = report(translate("t.xml").dimacs.encode(), assume_not="1")
    assert as_dimacs.answer == "For the question below, the joint weighted count is 0.36."


@pytest.mark.parametrize(
    ("question", "answer"),
    [
        ({"show": "b,c"}, "weighted count is 1."),
        ({"ignore_weights": True}, "combinations of events is 5."),
        ({"ignore_weights": True, "assume": "h"}, "combinations of events is 8."),
    ],
)
@pytest.mark.filterwarnings("ignore:weights are ignored")
def test_another_count_is_not_passed_off_as_the_probability(question, answer):
    made = report(saved("t.xml", TREE), "t.html", **question)
    assert made.answer.endswith(answer)
    assert "criticality" not in made.json["rows"][0]
    assert "This is not the top event's probability." in Page("t.html").text


def test_a_top_that_cannot_occur_has_no_ranking():
    made = report(saved("t.xml", fault_tree({"top": gate("and", "a", "b")}, {"a": 0, "b": 0.5})))
    assert (column(made, "criticality"), column(made, "birnbaum")) == (
        {"a": None, "b": None},
        {"a": None, "b": 0},
    )
    assert "there is no ranking" in Page("t.html").text


@pytest.mark.filterwarnings("ignore:the mission time", "ignore:probabilities are rounded")
def test_common_causes_the_mission_time_and_rounding_are_explained():
    group = """<define-CCF-group name="pumps" model="beta-factor">
      <members><basic-event name="p1"/><basic-event name="p2"/></members>
      <distribution><exponential><float value="1e-4"/><system-mission-time/></exponential></distribution>
      <factor><float value="0.1"/></factor></define-CCF-group>"""
    made = report(saved("t.xml", fault_tree({"top": gate("and", "p1", "p2")}, {}, group)), mission_time=8760)
    text = Page(made.page).text
    assert "at a mission time of 8,760 hours" in text
    assert "pumps[*] p1 and p2 fail from a common cause" in text
    assert ("are rounded to 20 digits" in text, "No probability was rounded" in text) == (True, False)
    assert (
        "How certain Certain, for the file as it is written. The events' probabilities are worked out to "
        "20 digits, and the rest is exact. The answer is shown to 6 digits." in text
    )
    assert "pumps[*] p1 and p2 fail from a common cause 0.05836 0." in text


@pytest.mark.slow
def test_a_tree_10000_gates_deep():
    made = report(saved("t.xml", chain(10_000)))
    assert made.json["lower"] == "5/8"
    assert "g10000" in Path("t.html").read_text(encoding="utf-8")
