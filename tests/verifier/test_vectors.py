"""The vectors, run through the verifier's own option parser and report."""

import json
import sys

import pytest
from support import INDEX, VECTORS

from countcert_verifier.command import main

NEEDS = json.loads((VECTORS / "needs.json").read_text())


@pytest.mark.parametrize("vector", INDEX, ids=lambda vector: vector["name"])
def test_vector(vector, monkeypatch, capsys):
    files = [str(VECTORS / vector[key]) for key in ("formula", "certificate")]
    monkeypatch.setattr(main, "run_in_child", lambda work, *_, **__: work())
    monkeypatch.setattr(sys, "argv", ["countcert-verify", *files, "--json", *vector["flags"]])
    assert main.main() == vector["exit"]
    report = json.loads(capsys.readouterr().out)
    assert report.items() >= vector["expect"].items()
    # A refusal may come before the last rule is reached.
    used, needed = set(report.get("rules") or []), set(NEEDS[vector["name"]])
    assert used == needed if vector["exit"] == 0 else used <= needed
