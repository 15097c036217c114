"""The command's arguments, exit status and JSON."""

import json
import sys

import pytest
from support import VECTORS, run

from countcert_verifier import __version__

FORMULA, CERT = VECTORS / "plain.cnf", VECTORS / "plain.cert.json"


def test_a_threshold_may_be_a_power_of_two():
    assert run("countcert-verify", FORMULA, CERT, "--at-most", "2^2", "--at-least", "2^2").returncode == 0
    done = run("countcert-verify", FORMULA, CERT, "--at-most", "2^1")
    assert (done.returncode, "c at-most: violated: 4 <= count <= 4\n" in done.stdout) == (1, True)


@pytest.mark.slow
@pytest.mark.parametrize(
    "flags",
    [
        "--max-factor 0.9",
        "--max-factor nan",
        "--max-factor 1/0",
        "--at-most many",
        "--at-most 1e99999",
        "--default-weight 1/0",
        "--timeout 0",
        "--timeout nan",
    ],
)
def test_bad_usage(flags):
    done = run("countcert-verify", FORMULA, CERT, *flags.split())
    assert (done.returncode, done.stdout) == (2, "")
    assert flags.split()[0] in done.stderr.splitlines()[-1]


def test_bad_usage_has_a_verdict_in_json():
    done = run("countcert-verify", FORMULA, "--json")
    assert (done.returncode, json.loads(done.stdout)["error"]) == (2, "usage")


def test_it_runs_as_a_module_too():
    done = run(sys.executable, "-m", "countcert_verifier", FORMULA, CERT, "--at-most", "3")
    assert (done.returncode, done.stdout.splitlines()[0]) == (1, "s NOT VERIFIED")


@pytest.mark.posix
def test_a_large_file_is_refused_unread(tmp_path):
    with open(tmp_path / "large", "wb") as file:
        file.truncate(2**28 + 1)
    done = run("countcert-verify", tmp_path / "large", CERT, memory=220 << 20)
    assert (done.returncode, "limit" in done.stdout) == (2, True)


def test_a_failure_has_every_key_in_json():
    done = run("countcert-verify", FORMULA, VECTORS, "--json", "--timeout", "inf")
    report = json.loads(done.stdout)
    assert (done.returncode, report["verdict"], report["error"], report["lower"]) == (
        2,
        "error",
        "usage",
        None,
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("formula", "certificate", "status"),
    [
        ("plain", "huge-m", 1),
        ("plain", "large-certificate", 1),
        ("too-many-bytes", "plain", 2),
        ("too-many-variables", "plain", 2),
    ],
)
def test_what_is_past_a_limit_is_refused_in_little_memory(formula, certificate, status):
    done = run(
        "countcert-verify", VECTORS / f"{formula}.cnf", VECTORS / f"{certificate}.cert.json", memory=220 << 20
    )
    assert done.returncode == status
    assert "limit" in done.stdout or "maximum" in done.stdout


@pytest.mark.parametrize("command", ["countcert", "countcert-verify"])
def test_version_and_help(command):
    assert run(command, "--version").stdout == f"{command} {__version__}\n"
    text = run(command, "--help").stdout.lower()
    assert "example" in text
    assert "exit status" in text


def test_a_value_may_start_with_a_minus():
    done = run("countcert-verify", "-", CERT, "--assume", "-a", input="c 1 -a\n" + FORMULA.read_text())
    assert (done.returncode, "c digest:" in done.stdout) == (1, True)
