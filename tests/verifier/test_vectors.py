"""The vectors, run through the verifier's own option parser and report."""

import json
import sys

import pytest
from support import INDEX, VECTORS

from countcert_verifier.command import main


@pytest.mark.parametrize("vector", INDEX, ids=lambda vector: vector["name"])
def test_vector(vector, monkeypatch, capsys):
    files = [str(VECTORS / vector[key]) for key in ("formula", "certificate")]
    monkeypatch.setattr(main, "run_in_child", lambda work, *_, **__: work())
    monkeypatch.setattr(sys, "argv", ["countcert-verify", *files, "--json", *vector["flags"]])
    assert main.main() == vector["exit"]
    assert json.loads(capsys.readouterr().out).items() >= vector["expect"].items()
