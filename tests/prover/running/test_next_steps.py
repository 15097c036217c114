"""The advice after a run that falls short."""

import pytest

from countcert import FactorNotReached, prove
from countcert.portfolio.options import make_options
from countcert.running.messages import Outcome
from countcert.running.next_steps import advice_on_paper, next_steps
from examples.generate import ring


def test_past_the_papers_reach_the_advice_keeps_its_search_and_works():
    formula = ring(6).encode()
    with pytest.raises(FactorNotReached, match=r"limit is 2\^12; give .* another value for \W*copies"):
        prove(formula, algorithm="stock", paper=True)
    assert prove(formula, algorithm="stock", paper=True, copies=1).witness.copies == 1


@pytest.mark.parametrize("algorithm", ["stock", "equal-cells", "af"])
def test_no_advice_is_to_leave_out_an_explicit_paper_flag(algorithm):
    options = make_options(algorithm=algorithm, paper=True)
    for advice in next_steps(options, Outcome()), advice_on_paper(options):
        assert "--show" in advice
        assert "without" not in advice


def test_another_run_gets_no_advice_on_the_paper():
    assert advice_on_paper(make_options(algorithm="af")) == ""
