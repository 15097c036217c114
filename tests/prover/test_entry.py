"""How `countcert` reads its command line, and what it loads to do so."""

import re
import shlex
import signal
import subprocess
import sys

import pytest
from support import VECTORS, run

from countcert import InputError, __version__, prove
from countcert.commands.parsing import Answered, parse
from countcert.commands.subcommands import SUBCOMMANDS

SEARCH = "--algorithm --paper --factor --deterministic --timeout --format-version --check"
WEIGHTS = "--ignore-weights --default-weight"
QUESTION = f"--assume --assume-not --show {WEIGHTS}"
RELEASED_FLAGS = {
    "prove": f"-o --output -j --jobs --at-least --at-most --json {SEARCH} {QUESTION}",
    "batch": f"-o --output -j --jobs --memory --format --summary --scheduler {SEARCH} {WEIGHTS}",
    "sample": "--count --seed --timeout --assume --assume-not --show --weight",
    "explain": "",
    "export": f"-o --output {QUESTION}",
    "conformance": "--timeout --format-version",
}


def answer(line, capsys):
    with pytest.raises(Answered) as raised:
        parse(shlex.split(line))
    return raised.value.status, *capsys.readouterr()


@pytest.mark.parametrize(
    ("line", "values"),
    [
        ("prove f", {"formula": "f", "algorithm": "auto", "jobs": 1, "assume": [], "json": False}),
        ("prove --factor=2 -j2 - --json", {"factor": "2", "jobs": 2, "formula": "-", "json": True}),
        ("prove f --at-least -1/3 --at-most -1e-6", {"at_least": "-1/3", "at_most": "-1e-6"}),
        ("prove f --assume -14 --assume=-a --assume 'b c'", {"assume": ["-14", "-a", "b c"]}),
        ("prove f -o --json", {"output": "--json", "json": False}),
        ("prove f -o --help", {"output": "--help"}),
        ("prove f -o -- --show=-- --check", {"output": "--", "show": ["--"], "check": True}),
        ("prove f -o=a=b --factor=", {"output": "=a=b", "factor": ""}),
        ("prove f -j many --jobs 3 --paper --paper", {"jobs": 3, "paper": True}),
        ("prove --timeout 1e3 -- -f", {"timeout": 1000, "formula": "-f"}),
        ("-- explain c", {"cert": "c"}),
        ("export f -o out -- --", {"formula": "f", "cert": "--", "output": "out"}),
        ("batch a -j 2 b --check c -- -d", {"path": ["a", "b", "c", "-d"], "jobs": 2}),
        ("conformance v --timeout 5", {"command": ["v"], "timeout": 5}),
        ("conformance -- cargo run -- -h", {"command": ["cargo", "run", "--", "-h"], "timeout": 60}),
    ],
)
def test_spellings(line, values):
    assert vars(parse(shlex.split(line))[1]).items() >= values.items()


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("", "Commands:"),
        ("proof f", "No such command: proof (did you mean prove?)"),
        ("--vers", "No such option: --vers"),
        ("--json prove f", "No such option: --json"),
        ("prove", "Missing argument 'FORMULA'"),
        ("prove f g", "Unexpected argument: g"),
        ("prove f --fact 2", "No such option: --fact (did you mean --factor?)"),
        ("prove -1", "No such option: -1"),
        ("prove f --factor", "--factor needs a value"),
        ("prove f --json=1", "--json takes no value"),
        ("prove f -j 1.5", "--jobs takes a whole number, not '1.5'"),
        ("prove f --timeout soon", "--timeout takes a number, not 'soon'"),
        ("prove f '--\x1b[2J'", "--\\x1b[2J"),
        ("conformance --", "Missing argument 'COMMAND'"),
    ],
)
def test_bad_usage(line, words, capsys):
    status, out, err = answer(line, capsys)
    assert (status, out) == (2, "")
    assert words in err


def test_the_version_and_the_list_of_commands(capsys):
    assert answer("--version", capsys) == (0, f"countcert {__version__}\n", "")
    status, text, _ = answer("-h", capsys)
    assert (status, re.findall(r"(?m)^  ([a-z]+)  ", text)) == (0, list(SUBCOMMANDS))


def test_verify_points_to_the_verifier():
    with pytest.raises(InputError, match="countcert-verify FORMULA CERT"):
        parse(["verify", "f", "c", "--json"])


@pytest.mark.parametrize("command", SUBCOMMANDS)
def test_help_has_every_released_flag_in_the_users_words(command, capsys):
    status, text, _ = answer(f"{command} --help", capsys)
    assert status == 0
    assert not set(text) & set("<>{}")
    assert set(RELEASED_FLAGS[command].split()) <= set(re.findall(r"-[-a-z]+", text))
    for argument in re.findall(r"[A-Z]+", text.splitlines()[0].partition("[OPTIONS]")[2]):
        assert re.search(rf"(?m)^  {argument}\.* +\w", text)
    example = re.search(r"\nExample: countcert (.*)\n\nExit status: 0", text)[1]
    assert parse(example.split())[0] == SUBCOMMANDS[command]


@pytest.mark.parametrize(("command", "status"), [("prove", 3), ("explain", 130)])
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
    assert loaded.isdisjoint({"rich", "numpy", "distributed"})
    options = {"factor": 16, "at_least": "-1/3"} if flags else {}
    assert (tmp_path / "c").read_text() == prove(formula, **options).to_json()


def test_help_into_a_closed_pipe_is_no_error():
    assert run("bash", "-c", "countcert prove --help | true").stderr == ""
