import json
import sys

import pytest
from support import INDEX, ROOT, VECTORS, run

from countcert.commands.conformance import fault

TOTAL = len(INDEX)


# Runs the command's entry point on each vector in a process of its own, forked after the imports that
# they all share. It prints a shell script that gives the same answers to the same arguments.
RECORDER = """
import gc, json, os, pkgutil, shlex, sys, countcert_verifier.kernel as kernel
from importlib.metadata import entry_points
main = entry_points(group="console_scripts")["countcert-verify"].load()
for module in pkgutil.iter_modules(kernel.__path__, f"{kernel.__name__}."):
    __import__(module.name)
gc.freeze()
cases = []
for arguments in json.load(sys.stdin):
    reader, writer = os.pipe()
    if not os.fork():
        os.dup2(writer, 1)
        sys.argv = ["countcert-verify", *arguments]
        try:
            os._exit(main())
        except SystemExit as end:
            os._exit(end.code)
    os.close(writer)
    with open(reader) as stream:
        output = shlex.quote(stream.read())
    status = os.waitstatus_to_exitcode(os.wait()[1])
    cases.append(f"{shlex.quote(' '.join(arguments))}) printf %s {output}; exit {status};;")
print('case "$*" in', *cases, "esac", sep="\\n")
"""
ONE_OF_EACH_END = {(vector["exit"], vector["expect"].get("algorithm")): vector for vector in reversed(INDEX)}


@pytest.mark.slow
@pytest.mark.parametrize("vector", ONE_OF_EACH_END.values(), ids=lambda vector: vector["name"])
def test_the_installed_verifier_keeps_the_contract(vector):
    assert fault(["countcert-verify"], 300, VECTORS, vector) is None


@pytest.mark.slow
def test_our_verifier_conforms(tmp_path):
    """Starting Python anew for each vector would take minutes."""
    folder = VECTORS.resolve()
    calls = [
        [f"{folder / v['formula']}", f"{folder / v['certificate']}", "--json", *v["flags"]] for v in INDEX
    ]
    answers = tmp_path / "answers.sh"
    answers.write_text(run(sys.executable, "-c", RECORDER, input=json.dumps(calls), timeout=1800).stdout)
    done = run("countcert", "conformance", "--", "sh", answers)
    assert (done.returncode, done.stdout.splitlines()[-1]) == (0, f"{TOTAL} of {TOTAL} vectors passed")
    assert "section 6.4" in done.stdout
    assert "format versions read: 1 and 2 and 3" in done.stdout


@pytest.mark.slow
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
        (["--format-version", "3"], 1, "1 and 2 and 3"),
    ):
        done = run("countcert", "conformance", *flags, "--", "sh", "-c", script, "sh")
        assert (done.returncode, done.stdout.splitlines()[-2]) == (
            status,
            f"format versions read: {versions}",
        )


@pytest.mark.slow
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


@pytest.mark.slow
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


def failed(*flags):
    """The vectors that are run, since `true` fails them all; and the last line."""
    lines = run("countcert", "conformance", *flags, "--", "true").stdout.splitlines()
    return {line.split()[1].removesuffix(":") for line in lines if line.startswith("FAILED")}, lines[-1]


@pytest.mark.posix
def test_rules_skips_the_vectors_that_need_another():
    names, tally = failed("--format-version", "1", "--rules", "sampled")
    assert names >= {"sampled", "header-none", "json-duplicate"}
    assert not names & {"plain", "graph", "weights-w", "reduction-none"}
    listed = len(json.loads((VECTORS / "index.json").read_text()))
    assert tally == f"0 of {len(names)} vectors passed, {listed - len(names)} skipped"


@pytest.mark.posix
def test_a_vector_is_run_only_with_all_the_rules_that_it_needs():
    names, _ = failed("--rules", "bounds, graph")
    assert "bounds-exact" in names
    assert not names & {"bounds-idle", "bounds-reduced", "bounds-weighted", "each-of-bounds"}


@pytest.mark.parametrize("rules", ["hashing,grph", ""])
@pytest.mark.posix
def test_an_unknown_rule_is_bad_usage(rules):
    done = run("countcert", "conformance", "--rules", rules, "--", "true")
    assert (done.returncode, done.stdout) == (2, "")
    assert "is none of bounds, each, fixed, graph" in done.stderr
