"""The report on an event tree, and on one of its sequences."""

import csv
import re
from fractions import Fraction
from itertools import pairwise
from pathlib import Path

import pytest
from report_models import Page, binary_event_tree, saved
from support import ROOT

from countcert import report
from countcert.reporting.event_trees import diagram
from countcert_translator import read
from tests.translator.test_event_trees import collect, end, event_tree, fork, model_of, number
from tests.translator.writing import apply, event, tree

pytestmark = pytest.mark.filterwarnings("ignore:no unit is converted", "ignore:in a question")
OUTAGE = ROOT / "examples" / "outage.xml"
NO_BATTERIES = 1 - (1 - Fraction("1e-4")) ** 2
ON_BATTERIES = (1 - NO_BATTERIES) * Fraction("0.4")
NO_GENERATOR = Fraction("0.999") * Fraction("0.05") ** 2  # while the controller works
EXPECTED = {
    "downtime": ON_BATTERIES * NO_GENERATOR * Fraction("0.98"),
    "late-crash": ON_BATTERIES * (Fraction("0.001") + NO_GENERATOR * Fraction("0.02")),
    "crash": NO_BATTERIES,
}
# The second path collects nothing, so it is taken whenever the first is.
OVERLAPPING = tree(
    event("a", 0.1),
    event("b", 0.5),
    outside=event_tree(fork(collect("a") + end("A"), fork(collect("b") + end("B")))),
)


def as_bytes(model):
    return model if isinstance(model, bytes) else model.encode()


def test_each_sequence_has_its_probability_and_frequency_everywhere():
    made = report(OUTAGE, "p.html", csv="t.csv", at_most="2e-3")
    assert (made.exit_status, Fraction(made.json["lower"])) == (0, sum(EXPECTED.values()))
    assert {row["name"]: Fraction(row["count"]) for row in made.json["sequences"]} == EXPECTED
    table = list(csv.DictReader(Path("t.csv").read_text(encoding="utf-8-sig").splitlines()))
    for rows in table, made.json["sequences"]:
        assert [row["name"] for row in rows] == list(EXPECTED)
        assert [float(row["probability"]) for row in rows] == pytest.approx(list(EXPECTED.values()), 1e-11)
        assert [float(row["frequency"]) / 2 for row in rows] == pytest.approx(list(EXPECTED.values()), 1e-11)
    page = Page("p.html")
    assert (
        "a frequency of 2 per year, so this outcome has a frequency of about 0.00319742 per year" in page.text
    )
    assert "Success branches are taken into account exactly" in page.text
    assert "The sequences do not overlap" in page.text
    assert "late-crash 4.199e-4 8.398e-4" in page.text
    verdict = page.run_commands([OUTAGE, made.certificate])[1]
    assert verdict.startswith("s VERIFIED BOUNDS")
    assert all(name in verdict for name in EXPECTED)
    assert report(OUTAGE, "p.html", csv="t.csv", at_most="1e-3").exit_status == 1


def test_one_sequence_gets_a_fault_trees_page_with_its_own_paths():
    made = report(OUTAGE, "p.html", top="late-crash")
    assert made.answer == "The probability of the sequence “late-crash” is about 4.19896e-4."
    assert Fraction(made.json["lower"]) == EXPECTED["late-crash"]
    assert [row["name"] for row in made.json["rows"][:2]] == ["grid[failure]", "controller"]
    page = Page("p.html")
    assert "The paths to this sequence" in page.text
    assert "downtime" not in page.text


def test_a_what_if_changes_each_sequence():
    made = report(OUTAGE, "p.html", weight="controller=1")
    found = {row["name"]: Fraction(row["count"]) for row in made.json["sequences"]}
    assert found == {"late-crash": ON_BATTERIES, "crash": NO_BATTERIES, "downtime": 0}


@pytest.mark.parametrize(("at_most", "status"), [("0.6", 0), ("0.58", 1), ("0.5", 1)])
def test_overlapping_sequences_are_named_and_their_sum_must_meet_the_threshold_too(at_most, status):
    made = report(as_bytes(OVERLAPPING), "p.html", at_most=at_most)
    assert (made.json["lower"], made.json["some_sequence"]) == ("3/5", "11/20")
    assert made.answer == "The probabilities of the 2 sequences add up to 0.6."
    assert made.exit_status == status
    assert "that some sequence is reached, which is 0.55" in made.json["warnings"][-1]
    assert "These sequences overlap" in Page("p.html").text


def test_a_total_of_one_leads_to_the_flag_for_one_sequence():
    made = report(as_bytes(model_of(fork(number(0.25) + end("A"), number(0.75) + end("B")))), "p.html")
    assert [row["frequency"] for row in made.json["sequences"]] == [None, None]
    assert "For a threshold on one of them, give its name to --top" in Page("p.html").text


def test_paths_that_end_in_one_sequence_are_marked_and_linked():
    start = fork(collect("a") + end("A"), collect(apply("not", "a")) + fork(number(0.5) + end("A")))
    made = report(as_bytes(model_of(start)), "p.html")
    assert made.answer == "The probability that the sequence “A” is reached is 0.55."
    page = Page("p.html")
    assert page.text.count("A † 0.55") == 2
    assert (
        re.findall(r'href="#(n\d+)"', page.source) == re.findall(r'id="(n\d+)"', page.source) == ["n1", "n2"]
    )


def test_with_bounds_alone_the_tree_is_drawn_without_figures():
    made = report(OUTAGE, "p.html", algorithm="bounds", factor=1000)
    assert [row["probability"] for row in made.json["sequences"]] == [None] * 3
    assert made.json["some_sequence"] is None
    text = Page("p.html").text
    assert "each sequence's probability" in text
    assert "do not overlap" not in text


def test_hostile_names_are_only_text():
    model = OUTAGE.read_text().replace("success", "&lt;img&gt;").replace("The batteries", "&lt;img&gt;")
    report(saved("m.xml", model.replace('"downtime"', '"&lt;img&gt;"')), "p.html")
    page = Page("p.html")
    assert "img" not in page.tags
    assert page.text.count("<img>") >= 4


@pytest.mark.parametrize("depth", [1, 6, 10])
def test_each_path_can_be_read_off_the_picture(depth):
    paths = read(binary_event_tree(depth).encode()).event_tree.paths
    drawn = diagram.draw(paths, figures=2)
    assert drawn.left_out == max(0, 2**depth - 1 - diagram.MOST_PATHS)
    seen = []
    for panel in drawn.panels:
        assert len(panel.rows) <= diagram.MOST_ROWS
        assert panel.width <= diagram.WIDTH + diagram.GAP
        events = {heading.x: heading.column.functional_event for heading in panel.headings}
        dots = {}  # By its height, each line has the dots that lead to its end.
        for row in panel.rows:
            before = [dot for dot in dots.get(row.fork_y, []) if dot.x < row.x]
            dots[row.y] = before + row.branches
            assert all(left.x < right.x for left, right in pairwise(dots[row.y]))
            seen.append((row.sequence, [(events[dot.x], dot.state) for dot in dots[row.y]]))
    wanted = [(p.sequence, [(step.functional_event, step.state) for step in p.steps]) for p in paths]
    assert seen == wanted[: diagram.MOST_PATHS]


def test_a_path_that_meets_a_functional_event_twice_gets_two_columns():
    paths = read(as_bytes(OVERLAPPING)).event_tree.paths
    (panel,) = diagram.draw(paths, figures=0).panels
    assert [heading.column.functional_event for heading in panel.headings] == ["F", "F"]
