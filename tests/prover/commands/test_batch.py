import csv
import io
import json
import os
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import psutil
import pytest
from distributed import Client
from rich.cells import cell_len
from support import Cnf, hard_to_count, pigeons, run, wait_for

from countcert.commands.batch.table import write_table
from countcert.running.messages import Outcome
from countcert_verifier import verify
from examples.generate import leak

pytestmark = pytest.mark.slow

SMALL = {"a.cnf": Cnf(2, [[1, 2]]), "deep/b.dimacs": Cnf(4, [[1, 2], [3, 4]])}


@pytest.fixture
def folder(tmp_path):
    for name, cnf in SMALL.items():
        cnf.save(tmp_path / "in" / name)
    (tmp_path / "in" / "notes.md").write_text("no formula")
    return tmp_path


def batch(folder, *arguments):
    done = run("countcert", "batch", *arguments, "--format", "jsonl", cwd=folder)
    return done.returncode, {row["file"]: row for row in map(json.loads, done.stdout.splitlines())}


def statuses(rows):
    return [row["status"] for _, row in sorted(rows.items())]


def test_certificates_go_beside_their_formulas_or_under_a_folder(folder):
    assert batch(folder, "in", "in/a.cnf")[0] == batch(folder, "in", "-o", "out", "--check")[0] == 0
    for place in "in", "out":
        assert verify(folder / "in/a.cnf", folder / place / "a.cert.json").upper == 3
        assert verify(folder / "in/deep/b.dimacs", folder / place / "deep/b.cert.json").upper == 9


def test_a_place_that_cannot_be_written_is_found_before_proving(folder):
    pigeons(16).save(folder / "hard.cnf")
    assert statuses(batch(folder, "hard.cnf", "-o", "in/notes.md")[1]) == ["error"]


def test_it_resumes(folder):
    assert statuses(batch(folder, "in", "--algorithm", "af")[1]) == ["certified", "certified"]
    assert run("countcert", "export", "in/a.cnf", "in/a.cert.json", "-o", "in", cwd=folder).returncode == 0
    assert statuses(batch(folder, "in")[1]) == ["skipped", "skipped"]
    assert statuses(batch(folder, "in", "--factor", "1")[1]) == ["certified", "certified"]
    Cnf(2, [[1]]).save(folder / "in/a.cnf")
    status, rows = batch(folder, "in", "--factor", "1")
    assert (status, statuses(rows), rows["in/a.cnf"]["upper"]) == (0, ["certified", "skipped"], "2")


def test_check_redoes_a_false_certificate(folder):
    batch(folder, "in")
    path = folder / "in/a.cert.json"
    path.write_text(path.read_text().replace('"3"', '"5"'))
    _, rows = batch(folder, "in", "--check")
    assert (statuses(rows), rows["in/a.cnf"]["upper"]) == (["certified", "skipped"], "3")


def test_formulas_of_one_name_get_a_certificate_each(folder):
    Cnf(1, []).save(folder / "other/a.cnf")
    Cnf(3, []).save(folder / "other/a.dimacs")
    status, rows = batch(folder, "in", "other", "-o", "out")
    assert (status, len({row["certificate"] for row in rows.values()})) == (0, 4)
    assert all(verify(folder / name, folder / row["certificate"]) for name, row in rows.items())


def test_a_bad_or_hard_file_costs_only_itself(folder):
    pigeons(16).save(folder / "in/hard.cnf")
    status, rows = batch(folder, "in", "--timeout", "4", "--jobs", "3")
    assert (status, statuses(rows)) == (3, ["certified", "certified", "not-reached"])
    (folder / "in/hard.cnf").write_text("1 2 0")
    status, rows = batch(folder, "in", "missing.cnf")
    assert (status, statuses(rows)) == (2, ["skipped", "skipped", "error", "error"])
    assert "line 1" in rows["in/hard.cnf"]["message"]


def test_the_memory_limit_costs_only_that_file(folder):
    (folder / "in/large.cnf").write_text("p cnf 2 0\n" + "1 2 0 " * 5_000_000)
    status, rows = batch(folder, "in", "--memory", "200M")
    assert (status, statuses(rows)) == (3, ["certified", "certified", "failed"])
    assert "memory" in rows["in/large.cnf"]["message"]


@pytest.mark.parametrize("victim", ["worker", "batch"])
def test_a_dead_worker_or_ctrl_c_still_gives_a_summary(victim, folder):
    pigeons(16).save(folder / "hard.cnf")
    command = ["countcert", "batch", "hard.cnf", "in", "--jobs", "1"]
    with subprocess.Popen(
        command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as process:
        (worker,) = wait_for(psutil.Process(process.pid).children)
        worker.kill() if victim == "worker" else process.send_signal(signal.SIGINT)
        table, told = (text.splitlines() for text in process.communicate(timeout=120))
    tally = "2 certified, 1 failed" if victim == "worker" else "2 not-started, 1 not-reached"
    assert (process.returncode, table[-1], told[-1]) == (3, tally, tally)
    assert "resume" in told[-2]


def test_errors_and_the_tally_reach_standard_error_beside_a_summary(folder):
    done = run("countcert", "batch", "in", "missing.cnf", "--summary", "s.csv", cwd=folder)
    error, tally = done.stderr.splitlines()
    assert (done.stdout, tally) == ("", "2 certified, 1 error")
    assert error.startswith("countcert: missing.cnf: cannot read")


def test_resuming_keeps_the_times_of_the_certificates_that_are_there(folder):
    def seconds():
        return {name: row["seconds"] for name, row in batch(folder, "in")[1].items()}

    assert seconds() == seconds() == seconds()
    journal = folder / "in/.countcert-times"
    journal.write_text("damaged\n" + journal.read_text().split()[0] + " 987654\n")
    assert seconds()["in/a.cnf"] == 9876.54
    run("countcert", "prove", "in/a.cnf", "--algorithm", "af", cwd=folder)
    assert seconds()["in/a.cnf"] != 9876.54


def test_weighted_counts_and_wide_bounds_in_the_summary(folder):
    (folder / "weighted.cnf").write_text("p cnf 1 0\nc weights 1/8 0\n")
    (folder / "negative.cnf").write_text("p cnf 1 0\nc weights -3e-400 0\n")
    hard_to_count().save(folder / "wide.cnf")
    arguments = "countcert", "batch", "weighted.cnf", "negative.cnf", "wide.cnf", "--timeout", "4", "-j", "3"
    header, *rows = csv.reader(io.StringIO(run(*arguments, "--format", "csv", cwd=folder).stdout))
    assert (header[7], header[-2:]) == ("log2_estimate", ["warnings", "type"])
    negative, weighted, wide = ((row[2], row[7], row[-1]) for row in sorted(rows))
    assert (negative, weighted) == (("exact", "", "wmc"), ("exact", "-3.0", "wmc"))
    assert wide in (("af", "", "mc"), ("bounds", "", "mc"))  # whichever is ahead when the time is up


def test_the_table_fits_80_columns(folder):
    (folder / "in" / ("long" * 30 + ".cnf")).write_text("p cnf 20000 7\nc MUST MULTIPLY BY -1/3\n")
    (folder / "in/bad.cnf").write_text("1 2 0")
    table = run("countcert", "batch", "in", cwd=folder).stdout
    assert max(map(len, table.splitlines())) == 80
    assert "long" * 30 in table.replace("\n", "")
    assert "-1.32676e6020" in table


def test_the_table_shows_names_and_notes_as_they_are(monkeypatch):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "dumb")
    names = ["[red]:smile:.cnf", "a b " * 30, "c" * 50, "数" * 10, "数" * 50]
    out = io.StringIO()
    write_table(out, [(Path(name), Outcome("error", "[/b] " + "x" * 100)) for name in names])
    lines = out.getvalue().splitlines()
    assert max(map(cell_len, lines)) == 80
    assert all(name in "".join(lines) for name in names)
    assert ("".join(lines).count("[/b]"), "".join(lines).count("x")) == (5, 500)
    starts = {cell_len(line.partition("error")[0]) for line in lines if "error" in line}
    assert starts == {lines[0].index("status")}


def test_file_names_stay_text(tmp_path):
    names = ["=1+1.cnf", "@x,\n\x1b[2J.cnf", "1e5", "SEPT2"]
    for name in names:
        SMALL["a.cnf"].save(tmp_path / name)
    run("countcert", "batch", *names, "--summary", "s.csv", cwd=tmp_path)
    rows = list(csv.DictReader(io.StringIO((tmp_path / "s.csv").read_text())))
    assert sorted(row["file"] for row in rows) == ["'1e5", "'=1+1.cnf", "'@x,\\n\\x1b[2J.cnf", "'SEPT2"]
    assert {row["estimate"] for row in rows} == {"3"}
    assert "\x1b" not in run("countcert", "batch", ".", cwd=tmp_path).stdout


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("out", "no .cnf"),
        ("in --jobs 0", "from 1 up"),
        ("in --memory lots", "such as 500M"),
        ("in --summary in/a.cnf", "would overwrite"),
        ("--summary in/a.cnf in/notes.md", "would overwrite"),
        ("in --scheduler nonsense://127.0.0.1:1", "cannot reach"),
    ],
)
def test_bad_usage(arguments, words, folder):
    (folder / "out").mkdir()
    done = run("countcert", "batch", *arguments.split(), cwd=folder)
    assert done.returncode == 2
    assert words in done.stderr


@pytest.fixture
def cluster(tmp_path_factory):
    """A scheduler and two workers on loopback, in a folder from which the formulas cannot be seen."""
    home = tmp_path_factory.mktemp("cluster")
    processes = []

    def start(module, *arguments):
        command = [
            sys.executable,
            "-m",
            f"distributed.cli.{module}",
            "--host",
            "127.0.0.1",
            "--no-dashboard",
            *arguments,
        ]
        command += ["--dashboard-address", "127.0.0.1:0", "--scheduler-file", "scheduler.json"]
        processes.append(
            subprocess.Popen(command, cwd=home, stderr=subprocess.DEVNULL, start_new_session=True)
        )

    start("dask_scheduler", "--port", "0")
    try:
        file = home / "scheduler.json"
        address = json.loads(wait_for(lambda: file.exists() and file.read_text()))["address"]
        for _ in range(2):
            start("dask_worker", "--nthreads", "1", "--no-nanny", "--local-directory", str(home))
        with Client(address) as client:
            client.wait_for_workers(2, timeout=120)
        yield address, [psutil.Process(process.pid) for process in processes[1:]]
    finally:
        for process in processes:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()


def test_a_cluster_that_loses_a_worker(cluster, folder):
    address, workers = cluster
    for n in range(5, 15):
        Cnf(n, [[1, 2]]).save(folder / "in" / f"f{n}.cnf")
    command = ["countcert", "batch", "in", "--scheduler", address, "--format", "jsonl"]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
        wait_for(workers[0].children)
        workers[0].kill()
        rows = list(map(json.loads, process.communicate(timeout=240)[0].splitlines()))
    assert (process.returncode, [row["status"] for row in rows]) == (0, ["certified"] * 12)
    assert verify(folder / "in/f14.cnf", folder / "in/f14.cert.json").lower == 3 * 2**12
    assert statuses(batch(folder, "in", "--scheduler", address)[1]) == ["skipped"] * 12


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL], ids=["stopped", "killed"])
def test_a_cluster_is_free_once_its_batch_has_ended(how, cluster, folder):
    address, workers = cluster
    for n in range(4):
        pigeons(16).save(folder / "hard" / f"{n}.cnf")
    command = ["countcert", "batch", "hard", "--scheduler", address]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
        wait_for(lambda: all(worker.children() for worker in workers))
        process.send_signal(how)
        table = process.communicate(timeout=120)[0]
    assert how == signal.SIGKILL or ("2 not-started" in table and "2 not-reached" in table)
    wait_for(lambda: not any(worker.children() for worker in workers))
    assert statuses(batch(folder, "in", "--scheduler", address)[1]) == ["certified"] * 2


def test_it_takes_a_question_and_resumes_it(folder):
    flags = "in", "--assume", "1", "--show", "1-2", "--weight", "2=1/3", "--check"
    for status in "certified", "skipped":
        code, rows = batch(folder, *flags)
        assert (code, statuses(rows)) == (0, [status] * 2)
    for name, row in rows.items():
        assert (
            verify(folder / name, folder / row["certificate"], assume=1, show="1-2", weight="2=1/3").lower
            == 1
        )
    assert statuses(batch(folder, "in", "--assume", "3")[1]) == ["error", "certified"]


def test_each_is_answered_also_from_a_certificate_that_is_there(folder):
    batch(folder, "in/a.cnf", "--algorithm", "af")
    for status in "certified", "skipped":
        row = batch(folder, "in/a.cnf", "--each", "all")[1]["in/a.cnf"]
        assert (row["status"], [part["share"] for part in row["each"]]) == (status, ["2/3"] * 2)
    shown = run("countcert", "batch", "in/a.cnf", "--each", "all", "--format", "csv", cwd=folder).stdout
    assert json.loads(next(csv.DictReader(io.StringIO(shown)))["each"]) == row["each"]
    assert run("countcert", "batch", "in/a.cnf", "--each", "all", cwd=folder).stdout.count("0.666667") == 2


def test_a_gate_is_held_to_each_file_even_if_it_has_a_certificate(folder):
    batch(folder, "in")
    code, rows = batch(folder, "in", "--at-most", "5")
    assert (code, statuses(rows)) == (1, ["skipped", "violated"])


def test_the_table_shows_the_bounds_that_settle_a_gate(folder):
    (folder / "wide.cnf").write_text(leak(40))
    done = run("countcert", "batch", "wide.cnf", "--at-most", "2^90", cwd=folder)
    assert (done.returncode, "the count is between" in done.stdout) == (0, True)
