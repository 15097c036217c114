"""The claim that a formula has no model."""

import pytest

from countcert.formula.models import Input
from countcert.portfolio.options import Options
from countcert.reporting.counting.zero import verified_zero
from countcert.reporting.request import NoReport, Query, Watcher


def check(dimacs):
    return verified_zero(Input(dimacs), Query(Options()), Watcher(), "checking")


def test_a_formula_with_no_model_is_verified():
    verdict = check(b"p cnf 3 3\n1 2 0\n-1 0\n-2 0\n").verdict
    assert verdict.is_zero and verdict.exit_status == 0
    assert verdict.flags[:2] == ["--at-most", "0"]


def test_a_formula_with_a_model_is_rejected():
    with pytest.raises(NoReport) as failure:
        check(b"p cnf 3 2\n1 2 0\n-1 0\n")
    assert failure.value.exit_status == 1
