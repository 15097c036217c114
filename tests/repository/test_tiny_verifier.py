"""The example verifier is small, stands alone, and conforms."""

import ast
import json
import signal
import sys

import pytest
from support import ROOT, VECTORS, run

from countcert import prove
from examples import tiny_verifier

FILE = ROOT / "examples" / "tiny_verifier.py"
MAJORITY = ROOT / "examples" / "majority.cnf"
FORMAT_1 = json.loads((VECTORS / "index.json").read_text())
NEEDS = json.loads((VECTORS / "needs.json").read_text())
HASHING = [vector for vector in FORMAT_1 if set(NEEDS[vector["name"]]) <= {"hashing"}]
OTHER_RULES = [vector for vector in FORMAT_1 if vector not in HASHING]
HUGE = "large-certificate", "too-many-bytes"  # it takes seconds to unpack them
CASES = [
    pytest.param(vector, id=vector["name"], marks=[pytest.mark.slow] if vector["name"] in HUGE else [])
    for vector in HASHING
]


@pytest.fixture
def verdict(monkeypatch, capsys):
    """Runs the command in this process, which its alarm must not outlast."""
    monkeypatch.setattr(signal, "signal", lambda *_: None)
    monkeypatch.setattr(signal, "setitimer", lambda *_: None)
    digits = sys.get_int_max_str_digits()

    def of(vector):
        files = [str(VECTORS / vector[key]) for key in ("formula", "certificate")]
        monkeypatch.setattr(sys, "argv", [FILE.name, *files, "--json", *vector["flags"]])
        return tiny_verifier.main(), json.loads(capsys.readouterr().out)

    yield of
    sys.set_int_max_str_digits(digits)


def test_it_is_short_and_needs_only_jsonschema():
    text = FILE.read_text()
    nodes = list(ast.walk(ast.parse(text)))
    imported = {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
    imported |= {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    assert {name.partition(".")[0] for name in imported} - sys.stdlib_module_names == {"jsonschema"}
    assert len(text.splitlines()) < 400


@pytest.mark.parametrize("vector", CASES)
def test_vector(vector, verdict):
    status, report = verdict(vector)
    assert status == vector["exit"]
    assert report.items() >= vector["expect"].items()


def test_it_accepts_nothing_that_needs_another_rule(verdict):
    assert OTHER_RULES
    assert [vector["name"] for vector in OTHER_RULES if verdict(vector)[0] == 0] == []


@pytest.mark.parametrize(
    ("algorithm", "paper"),
    [
        ("stock", False),
        ("equal-cells", False),
        ("af", False),
        pytest.param("stock", True, marks=pytest.mark.slow),  # it tries every 3 of 256 hashes
        ("equal-cells", True),
        ("af", True),
    ],
)
def test_it_accepts_what_the_prover_writes(algorithm, paper, tmp_path):
    certificate = prove(MAJORITY, algorithm=algorithm, paper=paper, format_version=1)
    file = tmp_path / "majority.cert.json"
    file.write_bytes(bytes(certificate))
    done = run(sys.executable, FILE, MAJORITY, file)
    assert done.returncode == 0
    assert done.stdout == f"s VERIFIED BOUNDS {certificate.lower} <= count <= {certificate.upper}\n"


@pytest.mark.slow
def test_it_conforms_as_a_command():
    flags = "--format-version", "1", "--rules", "hashing", "--timeout", "600"
    done = run("countcert", "conformance", *flags, "--", sys.executable, FILE, timeout=1800)
    tally = f"{len(HASHING)} of {len(HASHING)} vectors passed, {len(OTHER_RULES)} skipped"
    assert (done.returncode, done.stdout.splitlines()[-1]) == (0, tally), done.stdout
