"""`countcert report`: what it prints, and its exit status."""

import json
import os
import pty
import re
import signal
import subprocess

import pytest
import yaml
from report_models import CAR, hostile_features
from support import ROOT, hard_to_count, run


def test_the_terminal_gets_the_answer_and_the_first_rows(tmp_path):
    tree = ROOT / "examples" / "cooling.xml"
    done = run("countcert", "report", tree, "-o", "p.html", "--at-most", "1e-5", cwd=tmp_path)
    lines = done.stdout.splitlines()
    assert (done.returncode, lines[0]) == (
        1,
        "The probability of the top event “no-cooling” is about 8.66297e-5.",
    )
    assert "Threshold: not met. The probability must be at most 1e-5, and it is not." in lines
    assert "There is 1 single point of failure: “tank”." in lines
    assert lines[-14].split() == ["pump-a", "0.004", "0.4586", "0.009932", "0.4608", "115.2", "1.847"]
    assert lines[-6:-3] == ["... and 4 more", "", "Page: p.html"]


def test_the_message_names_the_dead_features_and_passes_no_escape_on(tmp_path):
    done = run("countcert", "report", "-", "--fail-on", "dead", input=hostile_features(), cwd=tmp_path)
    assert (done.returncode, (tmp_path / "stdin.html").exists()) == (1, True)
    assert "check: failed. “<img src=x onerror=alert(1)>” is dead." in " ".join(done.stdout.split())
    assert ("\u202e" in done.stdout, r"a\u202eb" in done.stdout) == (False, True)


def test_the_terminal_has_the_causes_of_dead_features_with_the_new_ones_first(tmp_path):
    (tmp_path / "known.txt").write_text("Petrol\nTow bar\n")
    flags = "--fail-on", "dead", "--allow-dead", "known.txt"
    lines = run("countcert", "report", "-", *flags, input=CAR, cwd=tmp_path).stdout.splitlines()
    start = lines.index("“Socket” and “Tow bar”: ruled out by the tree and 2 constraints.")
    assert lines[start - 1].startswith("Why they are dead")
    assert lines[start + 1 : start + 3] == ['  line 19: "Tow bar" => Petrol', "  line 20: Electric"]


@pytest.mark.parametrize(
    "words", [["pipe"], ["car.uvl", "--certificate", "pipe"]], ids=["model", "certificate"]
)
def test_sigterm_ends_a_report_that_waits_for_a_pipe(words, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    (tmp_path / "car.uvl").write_text(CAR)
    with (
        subprocess.Popen(["countcert", "report", *words], cwd=tmp_path) as process,
        open(tmp_path / "pipe", "w"),
    ):
        process.terminate()
        assert process.wait(30) == 3


@pytest.mark.slow
@pytest.mark.parametrize(
    ("flags", "status", "verdict"),
    [("", 0, "verified"), ("--certificate c.json", 1, "rejected"), ("--top x", 2, "error")],
)
def test_json_is_one_object_whatever_happens(flags, status, verdict, tmp_path):
    (tmp_path / "c.json").write_text("{}")
    done = run("countcert", "report", "-", "--json", *flags.split(), input=CAR, cwd=tmp_path)
    found = json.loads(done.stdout)
    assert (done.returncode, found["verdict"], "each" in found) == (status, verdict, False)
    has_page = status == 0
    assert [bool(found["rows"]), bool(found["page"]), (tmp_path / "stdin.html").exists()] == [has_page] * 3


def test_a_terminal_shows_progress_and_ctrl_c_ends_it_with_no_page(tmp_path):
    formula = hard_to_count().save(tmp_path / "f.cnf")
    ours, theirs = pty.openpty()
    command = ["countcert", "report", formula, "--factor", "1"]
    with subprocess.Popen(command, stderr=theirs, env=os.environ | {"TERM": "xterm"}) as process:
        os.close(theirs)
        shown = b""
        while b"counting exactly" not in shown:
            shown += os.read(ours, 4096)
        process.send_signal(signal.SIGINT)
    os.close(ours)
    assert (process.returncode, os.listdir(tmp_path)) == (3, ["f.cnf"])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("workflow", "model", "before", "after"),
    [
        ("dead features", "bicycle.uvl", "rack => !carbon", "!rack"),
        ("loss of power", "cooling.xml", '"0.03"', '"0.3"'),
        ("loss of power", "cooling.xml", r"(?s)(?<=no power</label>).*?</and>", '<basic-event name="tank"/>'),
    ],
)
def test_each_workflow_of_the_manual_fails_on_a_bad_commit_and_keeps_its_files(
    workflow, model, before, after, tmp_path
):
    blocks = re.findall(r"```yaml\n(.*?)```", (ROOT / "docs" / "ci.md").read_text(), re.DOTALL)
    (found,) = (found for found in map(yaml.safe_load, blocks) if found["name"] == workflow)
    *_, check, upload = found["jobs"]["report"]["steps"]
    good = (ROOT / "examples" / model).read_text()
    for status, text in enumerate([good, re.sub(before, after, good)]):
        checkout = tmp_path / str(status)
        (checkout / "examples").mkdir(parents=True)
        (checkout / "examples" / model).write_text(text)
        (checkout / "known-dead.txt").touch()
        assert run("bash", "-ec", check["run"], cwd=checkout).returncode == status
        kept = {file for path in upload["with"]["path"].split() for file in checkout.glob(path)}
        assert kept == set(checkout.glob("report*")) and len(kept) >= 2
