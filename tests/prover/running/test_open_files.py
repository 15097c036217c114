"""A file that another program has open loses no work. Off Windows, its refusals are imitated."""

import json
import os
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest
from support import ROOT

from countcert import InputError, prove, report
from countcert.formula.question import AS_IT_STANDS
from countcert.reporting import making
from countcert.running.certificate_paths import choose_target
from countcert.running.messages import Outcome
from countcert.running.saving import keep

FORMULA = ROOT / "examples" / "majority.cnf"


@pytest.fixture
def hold_open(tmp_path, monkeypatch):
    """Yield a function that opens a file as a spreadsheet would, until the test ends."""
    monkeypatch.chdir(tmp_path)
    held = set()

    def refusing(function):
        def call(*paths, **keywords):
            if held & set(map(os.path.realpath, paths)):
                raise PermissionError(13, "The file is being used by another process")
            return function(*paths, **keywords)

        return call

    if sys.platform != "win32":
        for name in "rename", "replace", "unlink":
            monkeypatch.setattr(os, name, refusing(getattr(os, name)))
    with ExitStack() as files:

        def hold(path):
            files.enter_context(Path(path).open("rb"))
            held.add(os.path.realpath(path))

        yield hold


def test_an_open_table_is_noticed_before_the_page_is_touched(hold_open):
    report(FORMULA, "p.html", csv="t.csv", factor=1)
    before = {name: Path(name).read_bytes() for name in os.listdir()}
    hold_open("t.csv")
    with pytest.raises(InputError, match=r"cannot write t\.csv: it may be open in another program"):
        report(FORMULA, "p.html", csv="t.csv", factor=1)
    assert {name: Path(name).read_bytes() for name in os.listdir()} == before


def test_a_table_that_is_opened_during_the_work_goes_under_another_name(hold_open, monkeypatch):
    Path("t.csv").write_text("mine")
    analyse = making.analyse
    monkeypatch.setattr(making, "analyse", lambda *job: hold_open("t.csv") or analyse(*job))
    with pytest.warns(match=r"the result is in t\.new\.csv instead"):
        made = report(FORMULA, "p.html", csv="t.csv", factor=1)
    assert (made.exit_status, Path("t.csv").read_text(), os.path.exists("p.html")) == (0, "mine", True)
    assert Path("t.new.csv").read_text(encoding="utf-8-sig").startswith("variable,")


def test_an_open_certificate_is_noticed_before_the_search(hold_open):
    Path("c.cert.json").touch()
    hold_open("c.cert.json")
    with pytest.raises(InputError, match="may be open in another program"):
        choose_target(str(FORMULA), "c.cert.json", AS_IT_STANDS)


def test_a_certificate_that_is_opened_during_the_search_is_kept_under_another_name(hold_open):
    Path("c.cert.json").touch()
    hold_open("c.cert.json")
    outcome = Outcome("certified")
    outcome.certificate = prove(FORMULA, factor=1)
    keep(outcome, "c.cert.json")
    assert (outcome.status, outcome.path) == ("certified", "c.new.cert.json")
    assert json.loads(Path(outcome.path).read_text())["claim"]["lower"] == "5"
    assert "the result is in c.new.cert.json instead" in outcome.warnings[-1]
