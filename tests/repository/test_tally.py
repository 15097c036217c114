"""The generated files are valid and seeded, and the tally names the search that wins."""

import random
import sys

import pytest
from support import ROOT, run

from benchmarks import generated, tally
from countcert import prove
from countcert.formula.models import BY_ITSELF, as_input
from countcert_verifier import verify

SMALL = {"plant": 4, "shared-events": 20, "features": 40, "windows": 14}


@pytest.mark.parametrize("shape", generated.SHAPES)
def test_a_generated_file_depends_on_its_seed_alone_and_has_models(shape, tmp_path):
    make, _, ending = generated.SHAPES[shape]
    first, again, other = (make(random.Random(seed), SMALL[shape]) for seed in (1, 1, 2))
    assert first == again != other
    formula = tmp_path / "formula.cnf"
    formula.write_bytes(as_input(first.encode(), f"model.{ending}", BY_ITSELF).dimacs)
    assert verify(formula.read_bytes(), bytes(prove(formula, factor=1))).lower > 0


def test_the_summary_has_each_searchs_wins_and_its_time_on_other_files():
    entries = [
        tally.Entry("a", 3, {"a": 2, "b": 1}),
        tally.Entry("b", 5, {"a": 0.5, "b": 4}),
        tally.Entry(tally.NOBODY, 20, {"a": 20}),
    ]
    text = tally.summary(entries)
    assert "| `a` | 1 | 20.5 |\n| `b` | 1 | 1.0 |" in text
    assert "2 of 3 finished, in 28.0 s." in text


@pytest.mark.skipif(sys.platform == "win32", reason="needs a timer of CPU time")
def test_another_search_wins_once_the_winner_is_taken_out(tmp_path):
    formula = tmp_path / "chain.cnf"
    formula.write_text("p cnf 3 2\n1 2 0\n2 3 0\n")

    def winner(*flags):
        done = run(sys.executable, "-m", "benchmarks.tally", formula, *flags, cwd=ROOT)
        return done.stdout.split("\t")[1]

    assert winner() == "exact.by_tree/first"
    assert winner("--without", *(f"exact.by_tree/{form}" for form in ("first", "written", "wide"))) not in (
        "exact.by_tree/first",
        tally.NOBODY,
    )
    formula.write_text("p cnf 1 2\n1 0\n-1 0\n")
    assert winner() == tally.NO_SEARCH
