"""The short way into `prove` reads the arguments as the typer application does."""

import inspect
import re
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import VECTORS, run
from typer.testing import CliRunner

from countcert import prove
from countcert.__main__ import SWITCHES, VALUES, plain_prove
from countcert.commands import app as cli
from countcert.commands import prove as prove_command

SIGNATURE = inspect.signature(prove_command.run_prove)
PIECES = [[switch] for switch in SWITCHES] + [
    [name, value] for name in VALUES for value in ("2", "1.5", "af", "--json")
]
PIECES += [["g.cnf"], ["--timeout"], ["--help"], ["--"], ["--factor=2"]]


def test_both_ways_agree(monkeypatch):
    calls = []
    monkeypatch.setattr(
        prove_command, "run_prove", lambda formula, **rest: calls.append({"formula": formula, **rest}) or 0
    )

    @settings(max_examples=200)
    @given(
        st.lists(st.sampled_from(PIECES), max_size=4).flatmap(
            lambda some: st.permutations([*some, ["f.cnf"]])
        )
    )
    def check(pieces):
        arguments = ["prove", *(word for piece in pieces for word in piece)]
        if plain := plain_prove(arguments):
            bound = SIGNATURE.bind(**plain)
            bound.apply_defaults()
            assert CliRunner().invoke(cli.app, arguments).exit_code == 0
            assert calls[-1] == bound.arguments

    check()
    assert len(calls) > 30
    assert {*SWITCHES.values(), *VALUES.values(), "formula"} <= set(SIGNATURE.parameters)


def test_a_plain_prove_loads_no_large_library_and_writes_what_the_api_does(tmp_path):
    formula = VECTORS / "plain.cnf"
    done = run(sys.executable, "-X", "importtime", "-m", "countcert", "prove", formula, "-o", tmp_path / "c")
    assert "countcert.commands.competition_lines" in done.stderr
    assert not any(name in done.stderr for name in ("typer", "pydantic", "rich", "numpy"))
    assert (tmp_path / "c").read_text() == prove(formula).to_json()


@pytest.mark.parametrize("command", ["prove", "batch", "explain", "export", "conformance"])
def test_help_is_in_the_users_words(command):
    text = CliRunner().invoke(cli.app, [command, "--help"]).stdout
    assert not set(text) & set("<>{}")
    for argument in re.findall(r"[A-Z]+", text.splitlines()[0].partition("[OPTIONS]")[2]):
        assert len(re.findall(rf"\b{argument}\b", text.partition("Options:")[0])) == 2
