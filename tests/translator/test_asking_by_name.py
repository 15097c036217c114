"""Any name stays on its line, and the prover and the verifier both find it by its spelling."""

import json
import subprocess
from fractions import Fraction
from pathlib import Path
from xml.sax.saxutils import quoteattr

import pytest

from countcert_translator import translate
from tests.translator.writing import apply, event, featureide, gate, group, tree, uvl, xml

EXAMPLES = Path(__file__).parents[2] / "examples"
SHOWN_AS_IT_IS = [
    "2",
    "1-3",
    "4,5",
    "2,0 TB",
    "all",
    "USE bool flag",
    "size int",
    "[x]",
    ":) a,b",
    "f(",
    "a=b",
    "-x",
]
SHOWN_AS_IT_IS += ["50%", "緑\xa0茶", "p show 1 0", "plain name"]
SHOWN_OTHERWISE = {
    "x\n-1 0": "x%0A-1 0",
    "x\rp cnf 1 1": "x%0Dp cnf 1 1",
    "x\u2028\x85\u202e": "x%E2%80%A8%C2%85%E2%80%AE",
    " two  words ": "two words",
    " ": "[%20]",
    "twin": "[twin]",
    "twin ": "[twin%20]",
}
NAMES = [*SHOWN_AS_IT_IS, *SHOWN_OTHERWISE]
ODD = translate(featureide(xml("alt", *(f"<feature name={quoteattr(name)}/>" for name in NAMES), name="R")))


@pytest.fixture
def ask(tmp_path):
    """Prove and verify, and give the verifier's report."""

    def both(dimacs, *flags):
        formula, certificate = tmp_path / "f.cnf", tmp_path / "c.json"
        formula.write_bytes(dimacs.encode())
        for command in ["countcert", "prove", formula, "-o"], ["countcert-verify", "--json", formula]:
            done = subprocess.run([*command, certificate, *flags], capture_output=True, text=True)
            if done.returncode != 0:
                return done.stdout + done.stderr
        report = json.loads(done.stdout)
        assert report["lower"] == report["upper"]
        return report

    return both


def test_each_name_is_found_in_a_list_and_shown_in_the_table(ask):
    report = ask(ODD.dimacs, "--each", ",".join(ODD.spellings[name] for name in NAMES))
    assert report["lower"] == str(len(NAMES))
    assert [row["name"] for row in report["each"]] == [*SHOWN_AS_IT_IS, *SHOWN_OTHERWISE.values()]


def test_a_name_of_digits_is_asked_for_in_brackets_and_a_note_says_so(ask):
    translation = translate(uvl(["A", '"2"', '"B,C"'], '"2" => A & "B,C"'))
    assert ask(translation.dimacs, "--assume", "[2]", "--assume", "B,C")["lower"] == "1"
    assert "as in '[2]'" in translation.notes[0]


def test_names_that_differ_only_in_spaces_are_never_taken_for_each_other(ask):
    assert "ambiguous" in ask(ODD.dimacs, "--assume", "twin ")


def test_each_all_lists_the_features_and_no_helper(ask):
    report = ask(translate(uvl("ABCD", "A <=> B & C", kind="[2..3]")).dimacs, "--each", "all")
    assert [row["name"] for row in report["each"]] == list("RABCD")


def test_weight_switches_a_house_event_and_sets_an_added_event(ask):
    top = gate("top", apply("and", "winter", "a", "b", "c"))
    model = tree(top, xml("define-house-event", name="winter"), group("MGL", "ab", 0.1, [0.1]), event("c"))
    dimacs = translate(model).dimacs
    assert ask(dimacs)["lower"] == "0"
    assert Fraction(ask(dimacs, "--weight", "winter=1", "--weight", "group[*]=1")["lower"]) == 0.5


@pytest.mark.slow
@pytest.mark.parametrize("name", ["bicycle.uvl", "cooling.xml"])
def test_the_examples_mean_what_their_formulas_do(ask, name):
    formula = (EXAMPLES / name).with_suffix(".cnf").read_text()
    names = [line.split()[2] for line in formula.splitlines() if line[0] == "c" and line[2].isdigit()]
    reports = [ask(text, "--each", ",".join(names)) for text in (formula, translate(EXAMPLES / name).dimacs)]
    by_hand, translated = ({row["name"]: (row["count"], row["share"]) for row in r["each"]} for r in reports)
    assert len(by_hand) > 10
    assert translated == by_hand
