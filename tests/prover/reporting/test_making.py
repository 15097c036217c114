"""A page has what the verifier has accepted, and says what it lacks."""

import hashlib
import json
import os
import re
from pathlib import Path

import pytest
from report_models import CAR, NUMBERED, Page, fault_tree, gate, saved
from support import hard_to_count

from countcert import InputError, NoReport, prove, report
from countcert.reporting.counting import checking
from countcert.reporting.counting.evidence import Evidence, Prover, Shortfall
from countcert.running.verifier_check import Answer

FORMULA = "c 1 rain\np cnf 6 2\n1 2 0\n-2 3 4 0\n"  # it has 40 models
TIME_IS_UP = Answer(3, {"verdict": "unknown", "error": "timeout", "message": "the time limit passed"})


def slow_verifier(monkeypatch, is_too_slow):
    """The real one, but for the runs whose flags `is_too_slow` picks."""
    real = checking.run_verifier

    def run_verifier(formula, certificate, flags, stop):
        return TIME_IS_UP if is_too_slow(flags) else real(formula, certificate, flags, stop)

    monkeypatch.setattr(checking, "run_verifier", run_verifier)


def test_a_prover_that_lies_gets_no_page_and_leaves_no_certificate(monkeypatch):
    honest = prove(FORMULA.encode(), each="all")
    lie = bytes(honest).replace(b'"40"', b'"41"')
    monkeypatch.setattr(Prover, "find", lambda _: Evidence(lie, honest, Shortfall.OUT_OF_REACH))
    with pytest.raises(NoReport) as caught:
        report(FORMULA.encode())
    assert (caught.value.exit_status, caught.value.json["error"], os.listdir()) == (1, "claim", [])


def test_dimacs_has_shares_where_the_count_is_exact():
    made = report(FORMULA.encode())
    assert made.json["rows"][0] == {"variable": 1, "name": "rain", "count": "28", "share": "7/10"}
    assert hashlib.sha256(FORMULA.encode()).hexdigest() in Page("stdin.html").text


def test_a_negative_weight_has_a_count_and_no_shares():
    made = report(b"p cnf 1 0\nc p weight 1 -3 0\nc p weight -1 1 0\n")
    assert (made.answer, made.json["rows"]) == ("The weighted count is -2.", None)
    assert "negative weight" in Page(made.page).text


@pytest.mark.slow
@pytest.mark.parametrize(
    ("algorithm", "members"), [("af", ["c_low", "c_high"]), ("equal-cells", ["m"]), ("stock", ["m"])]
)
def test_the_papers_kinds_show_their_numbers(algorithm, members):
    certificate = prove(saved("f.cnf", FORMULA), algorithm=algorithm)
    certificate.save("c.json")
    assert report("f.cnf", certificate="c.json").json["rows"] is None
    text = Page("f.html").text
    assert all(f" {name} = {getattr(certificate.witness, name)} " in text for name in members)
    bounds = f"between {certificate.lower} and {certificate.upper}" if certificate.factor > 1 else "40"
    assert f"The answer is N × 4, and so it is {bounds}. The algorithm" in text  # noqa: RUF001


@pytest.mark.parametrize("line", ["", "c MUST MULTIPLY BY 2**7 0\n"], ids=["reduced", "multiplied"])
def test_the_derivation_ends_at_the_numbers_of_the_headline(line):
    formula = saved("f.cnf", f"p cnf 30 3\n{line}1 0\n1 2 3 0\n4 5 0\n")
    proved = prove(formula, algorithm="af")
    units = {"step": "units", "literals": "1"}
    witness = prove(b"p cnf 30 1\n4 5 0\n", algorithm="af").model_dump()["witness"]
    Path("c.json").write_text(
        json.dumps(proved.model_dump() | {"version": 2, "reduction": [units], "witness": witness})
    )
    text = Page(report(formula, certificate="c.json").page).text
    assert "of the algorithm AFCounter" in text
    assert "That multiplies the count by 2^27 (134,217,728)." in text
    assert ("multiply it by 128." in text) == bool(line)
    assert re.search(
        rf"so it is between .*{proved.lower:,}\)? and .*{proved.upper:,}\)?\. The algorithm", text
    )


def test_an_algorithm_that_makes_no_table_is_named_as_the_reason():
    text = Page(report(FORMULA.encode(), algorithm="AFCounter", factor=1, timeout=60).page).text
    assert "That was not looked for: only the algorithm AFCounter was run" in text
    assert "out of reach" not in text


def test_a_report_does_not_advise_against_the_paper_flag_that_was_given():
    text = Page(report(b"p cnf 3 1\n1 2 3 0\n", paper=True).page).text
    assert "run countcert tradeoff" in text
    assert "leave out" not in text.lower()


def test_wide_bounds_settle_no_threshold_and_meet_no_factor():
    wide = prove(saved("f.cnf", FORMULA), algorithm="af")
    wide.save("c.json")
    made = report("f.cnf", certificate="c.json", at_most=40, factor=1)
    assert made.answer == f"The number of solutions is between {wide.lower} and {wide.upper}."
    text = Page("f.html").text
    assert made.exit_status == 1
    assert "Not settled The count must be at most 40" in text
    assert "Not met The bounds are wider than the factor of 1" in text


def test_a_claim_that_is_wider_than_its_graph_gives_no_measures():
    exact = prove(saved("t.xml", fault_tree({"top": gate("or", "a", "b")}, {"a": 0.5, "b": 0.5})), each="all")
    Path("c.json").write_bytes(bytes(exact).replace(b'"lower": "3/4"', b'"lower": "1/2"'))
    made = report("t.xml", certificate="c.json")
    assert (made.answer.endswith("between 0.5 and 0.75."), made.json["rows"]) == (True, None)


def test_a_probability_is_not_said_to_be_above_1():
    exact = prove(saved("t.xml", fault_tree({"top": gate("or", "a", "b")}, {"a": 0.5, "b": 0.5})))
    Path("c.json").write_bytes(bytes(exact).replace(b'"upper": "3/4"', b'"upper": "1000"'))
    made = report("t.xml", certificate="c.json")
    assert (made.answer.endswith("between 0.75 and 1."), made.json["upper"]) == (True, "1000")


def test_a_certificate_that_is_not_certain_says_so_or_is_refused():
    prove(saved("f.cnf", FORMULA), algorithm="sampled").save("c.json")
    assert "Not quite certain" in Page(report("f.cnf", certificate="c.json").page).text
    with pytest.raises(NoReport, match="not certain"):
        report("f.cnf", "other.html", certificate="c.json", deterministic=True)


@pytest.mark.slow
def test_after_a_time_out_the_page_has_bounds_and_what_to_try():
    made = report(hard_to_count().dimacs, factor=1, timeout=4)
    assert (made.json["rows"], made.json["error"]) == (None, "factor")
    text = Page(made.page).text
    assert "lacks the exact answer and each variable's share. The search did not end" in text
    assert "Give it longer, with --timeout." in text


def test_if_dead_features_are_not_found_in_time_the_check_is_open(monkeypatch):
    slow_verifier(monkeypatch, lambda flags: "--fixed" in flags)
    made = report(saved("car.uvl", CAR), algorithm="af", fail_on="dead")
    assert (made.exit_status, made.json["dead"], made.json["newly_dead"]) == (3, None, None)
    assert "Not settled It is not known which features are dead." in Page("car.html").text


def test_if_only_the_table_is_too_slow_the_exact_answer_stays(monkeypatch):
    slow_verifier(monkeypatch, lambda flags: "--each" in flags)
    made = report(saved("car.uvl", CAR), timeout=600, at_most=3)
    assert (made.answer, made.exit_status) == ("The model allows 3 configurations.", 0)
    assert (made.json["rows"], len(made.json["dead"])) == (None, 3)
    assert "did not work out the table within the time limit of 600 s" in Page(made.page).text


def test_if_the_check_is_too_slow_the_certificate_is_kept_and_a_quicker_one_is_tried(monkeypatch):
    is_slow = iter([True, True, False])  # with the table, without it, and for the quicker certificate
    slow_verifier(monkeypatch, lambda flags: next(is_slow))
    quick = prove(FORMULA.encode(), algorithm="af")
    monkeypatch.setattr(
        Prover, "quick_bounds", lambda *_: Evidence(bytes(quick), quick, Shortfall.SLOW_CHECK)
    )
    with pytest.warns(match="there is no c.json"), pytest.warns(match="c.json is not checked"):
        made = report(FORMULA.encode(), certificate="c.json", timeout=600)
    assert (made.json["algorithm"], b'"exact"' in Path("c.json").read_bytes()) == ("af", True)
    assert "its check did not end within the time limit of 600 s" in Page(made.page).text


def test_with_no_verdict_there_is_no_page(monkeypatch):
    slow_verifier(monkeypatch, lambda flags: True)
    with pytest.warns(match="is not checked"), pytest.raises(NoReport, match="no verdict") as caught:
        report(FORMULA.encode(), timeout=600)
    assert (caught.value.exit_status, list(Path().glob("*.html"))) == (3, [])


def test_a_wrong_question_is_named():
    with pytest.raises(InputError, match="no variable is named 'Rof'; did you mean 'Roof'"):
        report(CAR.encode(), assume="Rof")
    with pytest.raises(TypeError, match="each"):
        report(CAR.encode(), each="all")


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:in a question, digits")
@pytest.mark.parametrize(
    ("question", "count", "words"),
    [
        ({"assume": "1"}, "2", "in which “1” is selected"),
        ({"assume_not": "2,3"}, "2", "in which “2,3” is not selected"),
        ({"show": "2,3,1"}, "3", "if they agree on these: 2,3,1"),
        ({"weight": {"1": 0}}, "4", "“1” has the probability 0"),
    ],
)
def test_a_name_that_looks_like_numbers_means_the_feature(question, count, words):
    made = report(saved("m.uvl", NUMBERED), "page.html", **question)
    text = Page("page.html").text
    assert (made.json["lower"], words in text) == (count, True)
    _, verdict = Page("page.html").run_commands(["m.uvl", made.certificate])
    assert verdict.startswith(f"s VERIFIED BOUNDS {count} <= count <= {count}\n")


@pytest.mark.slow
def test_the_verifier_is_asked_about_a_trees_basic_events_and_no_gate():
    model = fault_tree({"top": gate("or", "a", "g"), "g": gate("and", "b", "c")}, dict.fromkeys("abc", 0.5))
    made = report(saved("t.xml", model), ignore_weights=True)
    assert [row["name"] for row in made.json["rows"]] == ["a", "b", "c"]
    text = Page(made.page).text
    assert "--each 1-3" in text
    assert "The range after it stands for all the basic events" in text
    assert "the upper bound may be, and here they are equal" in text
    assert 'pip install "./verifier[sampled]" ./translator' in text


def test_a_single_cell_is_told_without_a_hash():
    prove(saved("f.cnf", "p cnf 2 1\n1 2 0\n"), algorithm="equal-cells", paper=True).save("c.json")
    assert (
        "a single cell, with all the solutions, and 3 ≤ N ≤ 3"
        in Page(report("f.cnf", certificate="c.json").page).text
    )


def test_a_missing_certificate_is_proved_with_a_note_and_one_that_no_longer_fits_says_what_to_do():
    saved("t.xml", fault_tree({"top": gate("or", "a", "b")}, {"a": 0.5, "b": 0.5}))
    with pytest.warns(match="there is no c.json, so a new certificate is proved"):
        report("t.xml", certificate="c.json")
    proved = Path("c.json").read_bytes()
    with pytest.raises(
        NoReport, match=r"c\.json does not fit: .* such as --mission-time.* delete it"
    ) as caught:
        report("t.xml", certificate="c.json", weight="a=0.1")
    assert (caught.value.exit_status, caught.value.json["error"]) == (1, "digest")
    assert Path("c.json").read_bytes() == proved
