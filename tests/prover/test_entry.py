"""How `countcert` reads its command line, and what it loads to do so."""

import os
import re
import shlex
import signal
import subprocess
import sys

import pytest
import typer
from support import VECTORS, run
from typer.testing import CliRunner

from countcert import __version__, prove
from countcert.commands.app import app

SEARCH = "--algorithm --paper --factor --deterministic --timeout --format-version --check"
WEIGHTS = "--ignore-weights --default-weight"
QUESTION = f"--assume --assume-not --show {WEIGHTS}"
RELEASED_FLAGS = {
    "prove": f"-o --output -j --jobs --at-least --at-most --json {SEARCH} {QUESTION}",
    "batch": f"-o --output -j --jobs --memory --format --summary --scheduler {SEARCH} {WEIGHTS}",
    "sample": "--count --seed --timeout --assume --assume-not --show --weight",
    "report": f"-o --output --csv --certificate --fail-on --allow-dead --json --timeout {QUESTION}",
    "tradeoff": "--json --timeout --keep --copies --cell-min --cell-max --seed --trace --show",
    "compare": "-o --output --json --fail-on --timeout --top --with --mission-time",
    "explain": "",
    "export": f"-o --output {QUESTION}",
    "conformance": "--timeout --format-version",
}


def parsed(line):
    """The arguments with which the command's function is called."""
    program, values = typer.main.get_command(app), {}
    for command in program.commands.values():
        command.callback = values.update
    program.main(shlex.split(line), standalone_mode=False)
    return {name: list(value) if isinstance(value, tuple) else value for name, value in values.items()}


def answer(line):
    result = CliRunner().invoke(app, shlex.split(line), prog_name="countcert", env={"COLUMNS": "200"})
    return result.exit_code, result.stdout, result.stderr


@pytest.mark.parametrize(
    ("line", "values"),
    [
        ("prove f", {"formula": "f", "algorithm": "auto", "jobs": 1, "as_json": False}),
        ("prove --factor=2 -j2 - --json", {"factor": "2", "jobs": 2, "formula": "-", "as_json": True}),
        ("prove f --at-least -1/3 --at-most -1e-6", {"at_least": "-1/3", "at_most": "-1e-6"}),
        ("prove f --assume -14 --assume=-a --assume 'b c'", {"assume": ["-14", "-a", "b c"]}),
        ("prove f -o --json", {"output": "--json", "as_json": False}),
        ("prove f -o --help", {"output": "--help"}),
        ("prove f -o -- --show=-- --check", {"output": "--", "show": ["--"], "check": True}),
        ("prove f -o=a=b --factor=", {"output": "=a=b", "factor": ""}),
        ("prove f -j many --jobs 3 --paper --paper", {"jobs": 3, "paper": True}),
        ("prove --timeout 1e3 -- -f", {"timeout": 1000, "formula": "-f"}),
        ("-- explain c", {"cert": "c"}),
        ("export f -o out -- --", {"formula": "f", "cert": "--", "output": "out"}),
        ("batch a -j 2 b --check c -- -d", {"paths": ["a", "b", "c", "-d"], "jobs": 2}),
        ("conformance v --timeout 5", {"command": ["v"], "timeout": 5}),
        ("conformance -- cargo run -- -h", {"command": ["cargo", "run", "--", "-h"], "timeout": 60}),
    ],
)
def test_spellings(line, values):
    assert parsed(line).items() >= values.items()


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("proof f", "Did you mean 'prove'?"),
        ("--vers", "No such option: --vers"),
        ("--json prove f", "No such option: --json"),
        ("prove", "Missing argument 'FORMULA'"),
        ("prove f g", "unexpected extra argument"),
        ("prove f --fact 2", " --factor, "),
        ("prove -1", "No such option: -1"),
        ("prove f --factor", "'--factor' requires an argument"),
        ("prove f --json=1", "'--json' does not take a value"),
        ("prove f -j 1.5", "Invalid value for '--jobs'"),
        ("prove f --timeout soon", "Invalid value for '--timeout'"),
        ("prove f '--\x1b[2J'", "--\\x1b[2J"),
        ("conformance --", "Missing argument 'COMMAND"),
    ],
)
def test_bad_usage(line, words):
    status, out, err = answer(line)
    assert (status, out) == (2, "")
    assert words in err


def test_the_version_and_the_list_of_commands():
    assert answer("--version") == (0, f"countcert {__version__}\n", "")
    status, text, _ = answer("-h")
    assert (status, set(re.findall(r"(?m)^. ([a-z]+)  ", text))) == (0, set(RELEASED_FLAGS))
    assert answer("")[0] == 2


def test_verify_points_to_the_verifier():
    done = run("countcert", "verify", "f", "c", "--json")
    assert (done.returncode, "countcert-verify FORMULA CERT" in done.stderr) == (2, True)


@pytest.mark.parametrize("command", RELEASED_FLAGS)
def test_help_has_every_released_flag_and_an_example_that_parses(command):
    status, text, _ = answer(f"{command} --help")
    assert (status, "Exit status: 0" in text) == (0, True)
    assert set(RELEASED_FLAGS[command].split()) <= set(re.findall(r"-[-a-z]+", text))
    assert parsed(re.search(rf"Example: countcert ({command} .*)", text)[1])


@pytest.mark.parametrize("command", ["", *typer.main.get_command(app).commands])
def test_help_shows_no_python_type(command):
    status, text, _ = answer(f"{command} --help")
    assert (status, re.findall(r"<?\b(?:bool|str|int|float)\b>?", text)) == (0, [])


def test_a_shell_can_complete_a_flag():
    asked = {"_COUNTCERT_COMPLETE": "complete_bash", "COMP_WORDS": "countcert prove --fa", "COMP_CWORD": "2"}
    assert run("countcert", env=os.environ | asked).stdout.split() == ["--factor"]


@pytest.mark.parametrize(("command", "status"), [("prove", 3), ("explain", 130)])
@pytest.mark.posix
def test_ctrl_c_while_reading(command, status):
    with subprocess.Popen(["countcert", command, "-"], stdin=subprocess.PIPE) as process:
        process.stdin.write(b" " * 2**20)  # more than a pipe holds, so the command is reading by now
        process.send_signal(signal.SIGINT)
    assert process.returncode == status


@pytest.mark.parametrize("flags", ["", "--factor=16 -j1 --at-least -1/3 --json"])
def test_prove_loads_no_large_library_and_writes_what_the_api_does(flags, tmp_path):
    formula = VECTORS / "plain.cnf"
    command = "countcert", "prove", formula, "-o", tmp_path / "c", *flags.split()
    lines = run(sys.executable, "-X", "importtime", "-m", *command).stderr.splitlines()
    loaded = {line.rpartition("|")[2].strip() for line in lines}
    assert "countcert.commands.competition_lines" in loaded
    assert loaded.isdisjoint({"numpy", "distributed"})
    options = {"factor": 16, "at_least": "-1/3"} if flags else {}
    assert (tmp_path / "c").read_text() == prove(formula, **options).to_json()


@pytest.mark.posix
def test_help_into_a_closed_pipe_is_no_error():
    assert run("bash", "-c", "countcert prove --help | true").stderr == ""
