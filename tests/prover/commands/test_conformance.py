import json
import sys

import pytest
from support import INDEX, ROOT, VECTORS, run

TOTAL = len(INDEX)


def test_our_verifier_conforms():
    done = run("countcert", "conformance", "--", "countcert-verify", timeout=1800)
    assert (done.returncode, done.stdout.splitlines()[-1]) == (0, f"{TOTAL} of {TOTAL} vectors passed")
    assert "section 6.4" in done.stdout
    assert "format versions read: 1 and 2" in done.stdout


def test_a_verifier_of_format_1_is_held_to_format_1_alone(tmp_path):
    """It looks its answers up, and knows no other version."""
    first = json.loads((VECTORS / "index.json").read_text())
    for vector in first:
        key = "".join([vector["formula"], vector["certificate"], *vector["flags"]])
        (tmp_path / key).write_text(f"echo '{json.dumps(vector['expect'])}'; exit {vector['exit']}")
    script = f"""key="{tmp_path}/${{1##*/}}${{2##*/}}$4$5$6$7"; [ -e "$key" ] && . "$key"
        echo '{{"error": "version"}}'; exit 1"""
    for flags, status, versions in (
        ([], 0, "1"),
        (["--format-version", "1"], 0, "1"),
        (["--format-version", "2"], 1, "1 and 2"),
    ):
        done = run("countcert", "conformance", *flags, "--", "sh", "-c", script, "sh")
        assert (done.returncode, done.stdout.splitlines()[-2]) == (
            status,
            f"format versions read: {versions}",
        )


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
