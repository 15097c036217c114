"""A time limit cuts a translation short, wherever a model is read."""

import json
import threading

import pytest
from support import ROOT, wait_for
from typer.testing import CliRunner

from countcert import FactorNotReached, InputError, NoReport, compare, prove, report, sample
from countcert.commands.app import app
from countcert.formula import models

MODEL = ROOT / "examples" / "bicycle.uvl"
CAUSE = "the time limit passed while the model was translated"


@pytest.fixture
def endless(monkeypatch, tmp_path):
    def read(*_, **__):
        while True:
            pass

    monkeypatch.setattr(models, "read", read)
    monkeypatch.chdir(tmp_path)
    before = threading.active_count()
    yield
    wait_for(lambda: threading.active_count() <= before)  # The translation does not go on in the background.


@pytest.mark.parametrize(
    ("call", "error"),
    [
        (prove, FactorNotReached),
        (sample, FactorNotReached),
        (lambda model, **limit: report(model, "p.html", **limit), NoReport),
        (lambda model, **limit: compare(model, model, "p.html", **limit), NoReport),
    ],
)
def test_each_function_raises_its_error_for_unfinished_work(call, error, endless):
    with pytest.raises(error, match=CAUSE):
        call(MODEL, timeout=0.05)


def test_prove_exits_with_3_and_says_why(endless):
    done = CliRunner().invoke(app, ["prove", str(MODEL), "-o", "c.json", "--timeout", "0.05", "--json"])
    assert (done.exit_code, json.loads(done.stdout)["status"]) == (3, "not-reached")
    assert CAUSE in done.stdout


def test_a_refusal_within_the_limit_is_passed_on():
    with pytest.raises(InputError, match="nosuch"):
        prove(b"features\n a\nconstraints\n nosuch\n", timeout=60)
