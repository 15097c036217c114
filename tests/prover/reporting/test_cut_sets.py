"""A fault tree's report lists its minimal cut sets, and calls a list complete only if that was checked."""

import csv
import json
import os
from pathlib import Path

import pytest
from report_models import Page, fault_tree, gate, saved

from countcert import InputError, report
from countcert.reporting.cut_sets import checking, listing
from countcert.reporting.cut_sets.listing import Lister
from countcert.reporting.request import NoReport

HOUSE = '<define-house-event name="bypass"><constant value="false"/></define-house-event>'
CHANCES = {"tank": 0.001, "a": 0.1, "b": 0.1, "c": 0.5, "d": 0.01}
TOP = gate("or", "tank", gate("and", "a", "b"), gate("and", "b", "c", "d"), gate("and", "c", "bypass"))
PLANT = fault_tree({"top": TOP}, CHANCES, HOUSE)
ALL = [["a", "b"], ["tank"], ["b", "c", "d"]]


def plant(**keywords):
    return report(saved("t.xml", PLANT), "t.html", **keywords)


def test_the_whole_list_is_on_the_page_in_the_json_and_in_its_files():
    made = plant(cut_sets="sets.json", cut_sets_csv="sets.csv")
    assert made.json["cut_sets"] == {"max_order": 5, "cut_off": None, "sets": ALL}
    assert json.loads(Path("sets.json").read_text()) == made.json["cut_sets"]
    with open("sets.csv", encoding="utf-8-sig") as table:
        first, *_, last = csv.DictReader(table)
    assert (first["order"], float(first["probability"]), last["event 3"]) == ("2", 0.01, "d")
    assert float(first["share"]) == pytest.approx(0.01 / 0.01143955)
    text = Page("t.html").text
    assert "The tree has 3 minimal cut sets, and the list is the whole." in text
    assert text.index("This event causes the top event by itself") < text.index("The likeliest sets")
    assert "Order 1 1 set Order 2 1 set Order 3 1 set" in text
    assert "explain at least 99.99% of" in text
    assert "This tree has NOT" not in text


def test_the_page_says_which_limits_were_checked():
    made = plant(max_order=1, cut_off="1/128")
    assert made.json["cut_sets"] == {"max_order": 1, "cut_off": "0.0078125", "sets": ALL[:2]}
    text = Page("t.html").text
    assert "of up to 1 event is listed, and so is every one with a probability of 0.0078125 or more." in text
    assert "Order 2 1 set listed, and there may be more" in text


def test_a_what_if_goes_into_the_list_and_the_page_s_commands_check_it():
    made = plant(weight={"bypass": 1, "a": "1/3"})
    assert made.json["cut_sets"]["sets"] == [["c"], ["a", "b"], ["tank"]]
    assert made.json["cut_sets"]["what_if"] == {"bypass": "1", "a": "1/3"}
    files = ["t.xml", made.certificate, made.json["cut_sets_file"], made.json["cut_sets_certificate"]]
    assert Page("t.html").run_commands(files)[2].startswith("s VERIFIED BOUNDS 0 <= count <= 0")


def test_a_tree_with_not_has_an_explanation_and_no_bound_on_the_risk():
    tree = fault_tree({"top": gate("or", "a", gate("and", "b", gate("not", "c")))}, CHANCES)
    assert report(saved("t.xml", tree)).json["cut_sets"]["sets"] == [["a"], ["b"]]
    text = Page("t.html").text
    assert "This tree has NOT" in text and "explain at least" not in text


def test_a_top_event_that_needs_no_event_has_the_empty_set():
    made = report(saved("t.xml", fault_tree({"top": gate("not", "a")}, CHANCES)), min_order=1)
    assert (made.json["cut_sets"]["sets"], made.exit_status) == ([[]], 1)
    assert "The top event occurs while no basic event has occurred." in Page("t.html").text


@pytest.mark.parametrize(
    "least, status, words",
    [(1, 0, "none has fewer"), (2, 1, "{tank} has fewer"), (3, 1, "{a, b} and {tank} have fewer")],
)
def test_min_order_names_the_offending_sets(least, status, words):
    assert plant(min_order=least).exit_status == status
    assert words in Page("t.html").text


def test_min_order_is_checked_though_the_list_is_asked_to_be_shorter():
    tree = fault_tree({"top": gate("and", "a", "b")}, CHANCES)
    assert report(saved("t.xml", tree), max_order=0, min_order=3).exit_status == 1
    assert report("t.xml", max_order=0, min_order=2).exit_status == 0


def test_a_faulty_search_gives_no_checked_list_and_passes_no_check(monkeypatch):
    within = Lister.sets_within
    monkeypatch.setattr(Lister, "sets_within", lambda *a: [s for s in within(*a) if len(s) > 1])
    monkeypatch.setattr(checking.Finder, "unchecked_beside", lambda *_: [])
    with pytest.warns(match="no list of cut sets was checked: the verifier rejects"):
        made = plant(min_order=2)
    assert (made.json["cut_sets"], made.exit_status) == (None, 3)


def test_a_list_that_was_not_checked_in_time_is_not_shown_as_complete(monkeypatch):
    def out_of_time(*_):
        raise NoReport("the verifier gave no verdict: the time limit passed")

    plant(cut_sets="sets.json")
    monkeypatch.setattr(checking, "verified_zero", out_of_time)
    with pytest.warns() as told:
        made = plant(cut_sets="sets.json", min_order=2)
    assert (made.json["cut_sets"], made.exit_status) == (None, 1)
    assert "no list of cut sets was checked" in made.json["warnings"][-1]
    assert "is now sets.stale.json" in str(told[-1].message) and not os.path.exists("sets.json")
    text = Page("t.html").text
    assert "They are not a complete list" in text and "It is not known which events are single points" in text
    assert "is listed" not in text and "Check the list of cut sets" not in text


def test_limits_that_admit_too_much_leave_the_other_results_intact(monkeypatch):
    monkeypatch.setattr(listing, "MOST", 2)
    with pytest.warns(match="more than 2 sets; max_order=2 would fit"):
        made = plant(max_order=4, min_order=1, cut_sets="sets.json")
    assert (made.json["cut_sets"], made.exit_status, len(made.json["rows"])) == (None, 0, 5)
    assert not os.path.exists("sets.json")
    assert "Every minimal cut set of up to 1 event is listed." in Page("t.html").text


def test_a_report_with_only_bounds_has_its_cut_sets_without_shares():
    made = plant(algorithm="points", factor=1000)
    assert made.json["lower"] != made.json["upper"]
    assert made.json["cut_sets"]["sets"] == ALL
    assert "There are no shares" in Page("t.html").text


@pytest.mark.filterwarnings("ignore:the count is joint")
def test_a_question_with_assumptions_has_no_cut_sets():
    assert plant(assume="a").json["cut_sets"] is None
    assert "No cut sets are listed, since they are defined for the top event alone" in Page("t.html").text


@pytest.mark.parametrize(
    "keywords, cause",
    [
        ({"min_order": 2, "assume": "a"}, "the question has assumptions"),
        ({"max_order": 2, "weight": "bypass=0.5"}, "neither true nor false"),
        ({"cut_sets": "s.json", "ignore_weights": True}, "not the top event's probability"),
        ({"cut_off": 0}, "must be above 0"),
        ({"cut_off": "1,5e-3"}, "expected a number"),
        ({"max_order": -1}, "0 or more"),
        ({"min_order": 1.5}, "1 or more"),
        ({"cut_sets": "t.html"}, "a file of their own"),
        ({"cut_sets": "t.xml"}, "would overwrite the model"),
    ],
)
def test_what_cannot_be_answered_is_refused(keywords, cause):
    with pytest.raises(InputError, match=cause):
        plant(**keywords)


def test_only_a_fault_tree_takes_the_flags():
    with pytest.raises(InputError, match="only a fault tree has them"):
        report(b"p cnf 1 0\n", min_order=2)
