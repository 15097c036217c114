"""The advice after a run that falls short."""

import pytest
from support import run

from countcert.portfolio.options import make_options
from countcert.running.messages import Outcome
from countcert.running.next_steps import next_steps, with_advice

CUBE = "p cnf 60 60\n" + "".join(f"{v} {v + 30} 0\n{-v} {-v - 30} 0\n" for v in range(1, 31))


@pytest.mark.slow
@pytest.mark.parametrize("algorithm", ["stock", "equal-cells", "af"])
def test_past_the_papers_reach_the_advice_is_the_same_algorithm_and_it_works(algorithm, tmp_path):
    command = "countcert", "prove", "-", "--algorithm", algorithm
    refused = run(*command, "--paper", input=CUBE, cwd=tmp_path)
    assert refused.returncode == 3
    assert refused.stdout.endswith(f"c o try --algorithm {algorithm} without --paper\n")
    assert run(*command, "--check", input=CUBE, cwd=tmp_path).returncode == 0


def test_a_time_out_names_the_algorithm_that_the_paper_flag_chose():
    assert ", --algorithm af without --paper, " in next_steps(make_options(paper=True), Outcome())


def test_another_run_gets_no_advice_on_the_paper():
    assert with_advice("too hard", make_options(algorithm="af")) == "too hard"
