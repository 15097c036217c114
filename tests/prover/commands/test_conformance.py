import json
import sys

import pytest
from support import ROOT, VECTORS, run

TOTAL = len(json.loads((VECTORS / "index.json").read_text()))


def test_our_verifier_conforms():
    done = run("countcert", "conformance", "--", "countcert-verify", timeout=1800)
    assert (done.returncode, done.stdout.splitlines()[-1]) == (0, f"{TOTAL} of {TOTAL} vectors passed")
    assert "section 6.4" in done.stdout


def test_a_verifier_that_accepts_everything_fails():
    done = run("countcert", "conformance", "--", "true")
    assert done.returncode == 1
    assert "FAILED af-printed-formula: exit status 0, expected 1" in done.stdout


SCHEMA_ONLY = """
import json, pathlib, sys, jsonschema
schema, folder, out = map(pathlib.Path, sys.argv[1:])
validator = jsonschema.Draft202012Validator(json.loads(schema.read_text()))
for path in folder.glob("*.cert.json"):
    try:
        c = json.loads(path.read_bytes())
        validator.validate(c)
    except (ValueError, jsonschema.ValidationError):
        continue
    kind = {"algorithm": c["algorithm"], "deterministic": c["algorithm"] != "sampled"}
    (out / path.name).write_text(json.dumps({"verdict": "verified", **kind, **c["claim"]}))
"""


def test_a_verifier_that_only_validates_the_schema_fails(tmp_path):
    """Its answers are worked out once, since starting Python for each vector takes a minute."""
    run(sys.executable, "-c", SCHEMA_ONLY, ROOT / "schemas" / "certificate-1.schema.json", VECTORS, tmp_path)
    done = run("countcert", "conformance", "--", "sh", "-c", f'cat "{tmp_path}/$(basename "$2")"', "sh")
    assert done.returncode == 1
    assert "FAILED graph-dropped-branch: exit status 0" in done.stdout
    assert "FAILED graph:" not in done.stdout


@pytest.mark.parametrize("command", [["no-such-verifier"], []])
def test_a_command_that_cannot_run_is_bad_usage(command):
    assert run("countcert", "conformance", "--", *command).returncode == 2
