import gzip
import json
import os
import pty
import re
import shlex
import subprocess
from contextlib import suppress
from types import SimpleNamespace

import pytest
from support import KINDS, ROOT, VECTORS, Cnf, hard_to_count, pigeons, run

from countcert import InputError
from countcert.certificate.model import Claim
from countcert.commands.status_line import Progress
from countcert.formula.question import Question
from countcert.portfolio.searches import SEARCHES
from countcert.portfolio.updates import Update
from countcert.running.certificate_paths import choose_target
from examples.generate import Builder, leak, product_line

CNF = Cnf(3, [[1, 2], [-1, 3]])


def test_the_competitions_lines(tmp_path):
    CNF.save(tmp_path / "f.cnf")
    done = run("countcert", "prove", "f.cnf", cwd=tmp_path)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.splitlines() == [
        "s SATISFIABLE",
        "c s type mc",
        "c s log10-estimate 0.602059991327962",
        "c s exact arb int 4",
        "c o the count is exactly 4",
        "c o exact certificate, certain, in f.cert.json",
    ]


def test_an_unsatisfiable_projected_formula(tmp_path):
    done = run("countcert", "prove", "-", input="p cnf 1 2\nc ind 1 0\n1 0 -1 0", cwd=tmp_path)
    assert done.stdout.startswith(
        "s UNSATISFIABLE\nc s type pmc\nc s log10-estimate -inf\nc s exact arb int 0\n"
    )
    assert (tmp_path / "stdin.cert.json").exists()


def test_a_pipe_has_no_name_for_its_certificate(tmp_path):
    assert run("bash", "-c", "countcert prove <(echo p cnf 1 0)", cwd=tmp_path).returncode == 0
    assert [path.name for path in tmp_path.iterdir()] == ["stdin.cert.json"]


def test_json_and_the_default_name(tmp_path):
    (tmp_path / "a.b.cnf.gz").write_bytes(gzip.compress(CNF.dimacs))
    report = json.loads(run("countcert", "prove", "a.b.cnf.gz", "--json", "--check", cwd=tmp_path).stdout)
    claim = dict.fromkeys(["lower", "estimate", "upper"], "4")
    about = {"algorithm": "exact", "deterministic": True, "type": "mc", "checked": True, "warnings": []}
    assert report == {"status": "certified", "certificate": "a.b.cert.json", "message": "", **claim, **about}


@pytest.mark.slow
@pytest.mark.parametrize("algorithm", ["auto", "af", "sampled"])
def test_the_same_input_gives_the_same_bytes(algorithm, tmp_path):
    for seed in "1", "2":
        flags = "-o", tmp_path / seed, "--algorithm", algorithm, "--timeout", seed + "00"
        run(
            "countcert",
            "prove",
            ROOT / "examples" / "leak.cnf",
            *flags,
            env=os.environ | {"PYTHONHASHSEED": seed},
        )
    assert (tmp_path / "1").read_bytes() == (tmp_path / "2").read_bytes()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("none.cnf", "cannot read none.cnf"),
        ("f.cnf -o f.cnf", "would overwrite the formula"),
        ("f.cnf -o bad.cnf", "would overwrite the formula"),
        ("f.cert.json", "looks like a certificate"),
        ("f.cnf -o no/c.json", "there is no folder"),
        ("f.cnf -o .", "it is a folder"),
        ("f.cnf --factor x", "from 1 up"),
        ("f.cnf --frobnicate", "No such option"),
        ("bad.cnf -o f.cert.json", "line 2: expected an integer, found '\\x1b[2J[red]'"),
    ],
)
def test_bad_usage_names_its_cause_and_loses_nothing(arguments, words, tmp_path):
    before = {"f.cnf": CNF.dimacs, "f.cert.json": b"{earlier}", "bad.cnf": b"p cnf 1 1\n\x1b[2J[red] 0"}
    for name, content in before.items():
        (tmp_path / name).write_bytes(content)
    done = run("countcert", "prove", *arguments.split(), cwd=tmp_path)
    assert done.returncode == 2
    assert words in done.stderr
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == before


@pytest.mark.slow
def test_a_run_that_falls_short_writes_its_bounds_and_replaces_nothing_better(tmp_path):
    formula, cert = tmp_path / "f.cnf", tmp_path / "f.cert.json"
    formula.write_text(product_line(12))
    short = "countcert", "prove", formula, "--algorithm", "af"
    assert run(*short).returncode == 3
    assert run("countcert-verify", formula, cert).returncode == 1
    assert run("countcert-verify", formula, cert, "--max-factor", "any").returncode == 0
    weak = cert.read_bytes()
    assert run("countcert", "prove", formula).returncode == 0
    good = cert.read_bytes()
    assert "f.cert.json is left as it was" in run(*short).stdout
    assert (cert.read_bytes(), (tmp_path / "f.partial.cert.json").read_bytes()) == (good, weak)


@pytest.mark.slow
def test_at_the_timeout_the_best_bounds_are_written(tmp_path):
    formula = hard_to_count().save(tmp_path / "f.cnf")
    done = run("countcert", "prove", formula, "--timeout", "4")
    assert done.returncode == 3
    assert "the time limit passed" in done.stdout
    assert run("countcert-verify", formula, tmp_path / "f.cert.json", "--max-factor", "any").returncode == 0


@pytest.mark.parametrize(("script", "status"), [('echo \'{"message": "no"}\'; exit 1', 1), ("kill -9 $$", 3)])
def test_check_believes_only_a_verdict(script, status, tmp_path):
    (tmp_path / "countcert-verify").write_text(f"#!/bin/sh\n{script}\n")
    (tmp_path / "countcert-verify").chmod(0o755)
    environment = os.environ | {"PATH": f"{tmp_path}:{os.environ['PATH']}"}
    done = run("countcert", "prove", CNF.save(tmp_path / "f.cnf"), "--check", env=environment)
    assert done.returncode == status
    assert (tmp_path / "f.cert.json").exists() == (status != 1)


@pytest.mark.slow
def test_progress_is_shown_on_a_terminal(tmp_path):
    ours, theirs = pty.openpty()
    command = ["countcert", "prove", pigeons(16).save(tmp_path / "f.cnf"), "--timeout", "3"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=theirs, env=os.environ | {"TERM": "xterm"}
    ) as process:
        os.close(theirs)
        shown = b""
        with suppress(OSError):
            while block := os.read(ours, 4096):
                shown += block
        lines = process.stdout.read().splitlines()
        assert (lines[0], lines[-4:-2]) == (
            b"s UNKNOWN",
            [b"c o not reached: the time limit passed", b"c o both bounds are trivial"],
        )
        assert lines[-2].startswith(b"c o try a longer --timeout, a threshold such as --at-most")
    os.close(ours)
    assert b"looking for a model | 0 <= count <= 7.59e81 | " in shown
    assert b" s left" in shown


@pytest.mark.slow
@pytest.mark.parametrize("algorithm", KINDS)
def test_explain(algorithm, tmp_path):
    (tmp_path / "f.cnf").write_text(leak(3))
    run("countcert", "prove", tmp_path / "f.cnf", "--algorithm", algorithm)
    lines = run("countcert", "explain", tmp_path / "f.cert.json").stdout.splitlines()
    claim = json.loads((tmp_path / "f.cert.json").read_text())["claim"]
    assert claim["upper"] in lines[0]
    assert f"Kind: {algorithm}" in lines[1]
    assert ("not certain" in lines[-1]) == (algorithm == "sampled")
    assert 4 < len(lines) < 20
    assert not re.search(r"2\^-?[01]\b|<= 1 \*|/ 1\.", "\n".join(lines))


def test_explain_refuses_what_is_no_certificate():
    done = run("countcert", "explain", VECTORS / "json-duplicate.cert.json")
    assert (done.returncode, done.stderr) == (2, "countcert: not a certificate: duplicate key 'lower'\n")


def test_junk_before_the_header_is_not_taken_for_a_clause():
    done = run("countcert", "prove", "-", input="hello\np cnf 1 0\n")
    assert (done.returncode, "line 1: expected an integer, found 'hello'" in done.stderr) == (2, True)


def test_a_formula_is_told_from_a_certificate():
    done = run("countcert", "explain", ROOT / "examples/bicycle.cnf")
    assert (done.returncode, "looks like a formula" in done.stderr) == (2, True)


def test_wide_bounds_come_without_an_estimate(tmp_path):
    (tmp_path / "f.cnf").write_text(product_line(12))
    lines = run("countcert", "prove", tmp_path / "f.cnf", "--algorithm", "af").stdout.splitlines()
    assert [line for line in lines if line.startswith("c s ")] == ["c s type mc"]
    assert lines[2].startswith("c o bounds ")


def test_a_long_count_is_printed_once(tmp_path):
    done = run("countcert", "prove", "-", input="p cnf 2000 0", cwd=tmp_path)
    assert done.stdout.count(str(2**2000)) == 1
    assert "known exactly, and is about 1.14813e602" in done.stdout


@pytest.mark.slow
def test_replacing_a_better_certificate_is_warned_of(tmp_path):
    (tmp_path / "f.cnf").write_text(leak(3))
    exact, sampled = (("countcert", "prove", tmp_path / "f.cnf", "--algorithm", k) for k in KINDS[3:])
    assert run(*sampled).stderr == run(*exact).stderr == run(*exact).stderr == ""
    assert "a tighter upper bound (21), and was certain" in run(*sampled).stderr


def test_a_small_count_is_exact_by_default(tmp_path):
    """Of 2^8 values of the shown variables, a circuit that is hard to compile allows 200."""
    cnf = Builder()
    left, right = cnf.new(8), cnf.new(24)
    for shift in range(4):
        right = cnf.add(right, right[5 + shift :] + right[: 5 + shift])[:24]
    shown = [cnf.differ(a, b) for a, b in zip(left, right[-8:], strict=True)]
    cnf.clauses += [[-v if x >> i & 1 else v for i, v in enumerate(shown)] for x in range(200, 256)]
    assert (
        "c s exact arb int 200"
        in run("countcert", "prove", "-", input=cnf.dimacs(shown), cwd=tmp_path).stdout
    )


@pytest.mark.slow
def test_a_gate_leaves_a_tighter_certificate_alone_unless_the_file_is_named(tmp_path):
    (tmp_path / "f.cnf").write_text(leak(16))
    run("countcert", "prove", "f.cnf", cwd=tmp_path)
    tight = (tmp_path / "f.cert.json").read_bytes()

    def gate(*flags):
        report = json.loads(run("countcert", "prove", "f.cnf", "--json", *flags, cwd=tmp_path).stdout)
        assert run(*shlex.split(report["verify_command"]), cwd=tmp_path).returncode == 0
        return report["certificate"], report["warnings"]

    name, (warning,) = gate("--at-most", "2^20")
    assert (name, "left as it was" in warning) == ("f.gate.cert.json", True)
    assert gate("--at-most", "2^20")[0] == name
    (tmp_path / name).write_bytes(tight)
    assert gate("--at-least", "1")[0] == "f.gate-2.cert.json"
    assert (tmp_path / "f.cert.json").read_bytes() == tight
    name, (warning,) = gate("--at-most", "2^20", "-o", "f.cert.json")
    assert (name, "is replaced" in warning) == ("f.cert.json", True)


@pytest.mark.slow
@pytest.mark.parametrize(("name", "spare"), [("x.json", "x.partial.json"), ("x", "x.partial.cert.json")])
def test_the_name_beside_an_earlier_file_keeps_its_ending(name, spare, tmp_path):
    (tmp_path / "f.cnf").write_text(leak(16))
    (tmp_path / name).write_text("mine")
    done = run(
        "countcert",
        "prove",
        "f.cnf",
        "-o",
        name,
        "--algorithm",
        "af",
        "--factor",
        "1",
        "--timeout",
        "3",
        cwd=tmp_path,
    )
    assert (done.returncode, {path.name for path in tmp_path.iterdir()}) == (3, {"f.cnf", name, spare})


@pytest.mark.slow
@pytest.mark.parametrize("timeout", [None, 60, 1e300])
@pytest.mark.parametrize("bound", ["0", "9" * 400_000, "1/3" + "0" * 400_000, "-1/7"], ids=len)
def test_the_progress_line_fits_80_columns(timeout, bound):
    progress = Progress(timeout)
    progress.update(
        Update(certificate=SimpleNamespace(claim=Claim(lower=bound, estimate=bound, upper=bound)))
    )
    for name in {search.phase for group in SEARCHES.values() for search in group}:
        progress.update(Update(phase=name))
        assert progress.describe().startswith(name[:15])
        assert len("* " + progress.describe()) < 80


def test_a_folder_that_cannot_be_written_to_is_refused_before_the_work(tmp_path, monkeypatch):
    (tmp_path / "c.json").write_text("earlier")
    monkeypatch.setattr(os, "access", lambda path, _: not os.path.isdir(path))  # root may write anywhere
    with pytest.raises(InputError, match="permission denied"):
        choose_target("-", str(tmp_path / "c.json"), Question())
    assert choose_target("-", os.devnull, Question()) == os.devnull
