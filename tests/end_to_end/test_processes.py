"""Signals, dead workers, exhausted memory, full disks and closed pipes, for both commands."""

import json
import os
import resource
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress

import psutil
import pytest
from support import VECTORS, Cnf, hard_to_count, pigeons, run, wait_for

from countcert import prove
from countcert.portfolio.options import Options
from countcert.running.messages import Outcome, Request
from countcert.running.saving import keep
from countcert.running.verifier_check import check
from examples.generate import overflow

pytestmark = pytest.mark.slow

EASY = {
    "prove": ["countcert", "prove", VECTORS / "plain.cnf", "-o", "f.cert.json"],
    "verify": ["countcert-verify", VECTORS / "plain.cnf", VECTORS / "plain.cert.json"],
}


@pytest.fixture(params=["prove", "verify"])
def endless(request, tmp_path):
    """A command that would stay in one solver call for ever."""
    cnf = pigeons(16)
    formula, cert = cnf.save(tmp_path / "f.cnf"), tmp_path / "f.cert.json"
    document = json.loads((VECTORS / "graph-unsatisfiable.cert.json").read_text())
    document["formula"]["sha256"] = cnf.digest
    cert.write_text(json.dumps(document))
    yield ["countcert", "prove", formula] if request.param == "prove" else ["countcert-verify", formula, cert]
    assert json.loads(cert.read_text()) == document
    assert {path.name for path in tmp_path.iterdir()} <= {"f.cnf", "f.cert.json", "f.partial.cert.json"}


def gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_the_timeout_holds_inside_a_solver_call(endless):
    done = run(*endless, "--timeout", "1")
    assert done.returncode == 3
    assert "the time limit passed" in done.stdout


@pytest.mark.parametrize(
    ("victim", "number", "statuses"),
    [
        ("group", signal.SIGINT, {3}),
        ("group", signal.SIGTERM, {3, -15}),
        ("solver", signal.SIGKILL, {3}),
        ("command", signal.SIGTERM, {3, -15}),
        ("command", signal.SIGKILL, {-9}),
    ],
)
def test_no_signal_leaves_a_process_or_a_traceback(endless, victim, number, statuses):
    pipe = subprocess.PIPE
    with subprocess.Popen(endless, stdout=pipe, stderr=pipe, start_new_session=True) as process:
        try:
            command = psutil.Process(process.pid)
            (solver,) = wait_for(lambda: [c for c in command.children(True) if c.cpu_times().user > 0.5])
            os.kill({"group": -process.pid, "solver": solver.pid, "command": process.pid}[victim], number)
            output, errors = process.communicate(timeout=30)
            assert process.returncode in statuses
            assert errors == b""
            assert (b"was killed" in output) == (victim == "solver")
            assert wait_for(lambda: gone(solver))
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


@pytest.mark.parametrize("victim", ["group", "worker", "command", "nobody"])
def test_no_process_of_two_jobs_outlives_the_command(victim, tmp_path):
    formula = hard_to_count().save(tmp_path / "f.cnf")
    command = [
        "countcert",
        "prove",
        formula,
        "--jobs",
        "2",
        "--factor",
        "1",
        "--timeout",
        "4" if victim == "nobody" else "99",
    ]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True
    ) as process:
        parent = psutil.Process(process.pid)
        family = wait_for(lambda: len(found := parent.children(True)) >= 3 and found)
        if victim != "nobody":
            target = {"group": -process.pid, "worker": family[0].pid, "command": process.pid}[victim]
            os.kill(target, signal.SIGINT if victim == "group" else signal.SIGKILL)
        assert process.communicate(timeout=30)[1] == b""
        assert process.returncode == (-9 if victim == "command" else 3)
        assert wait_for(lambda: all(map(gone, family)))


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("solver", ["CaDiCaL", "CryptoMiniSat"])
def test_ctrl_c_reaches_a_caller_from_inside_a_solver(solver, threads, tmp_path):
    formula = (pigeons(16) if solver == "CaDiCaL" else hard_to_count()).save(tmp_path / "f.cnf")
    script = f"""
import os, pycryptosat, pysat.solvers, subprocess, threading, time

def interrupt_soon():
    subprocess.Popen(f"sleep 0.2; kill -INT {{os.getpid()}}", shell=True)

class CryptoMiniSat(pycryptosat.Solver):
    def solve(self, confl_limit):
        interrupt_soon()
        return super().solve(confl_limit=10**9, time_limit=1.0)

class CaDiCaL(pysat.solvers.Cadical300):
    def conf_budget(self, _):
        interrupt_soon()
        super().conf_budget(30_000)

pycryptosat.Solver, pysat.solvers.Cadical300 = CryptoMiniSat, CaDiCaL
if {threads} == 2:
    threading.Thread(target=time.sleep, args=[600], daemon=True).start()
import countcert
try:
    countcert.prove({str(formula)!r}, algorithm="sampled")
except KeyboardInterrupt:
    print("stopped")
"""
    assert run(sys.executable, "-c", script, timeout=60).stdout == "stopped\n"


def test_ctrl_c_to_a_batch_whose_workers_are_starting_blames_nothing_else(tmp_path):
    for name in "abcd":
        pigeons(16).save(tmp_path / f"{name}.cnf")
    command = ["countcert", "batch", tmp_path, "-j", "2", "--format", "jsonl"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, start_new_session=True) as process:
        for worker in wait_for(psutil.Process(process.pid).children):
            worker.send_signal(signal.SIGINT)  # here it comes first, as it may when the group gets it
        time.sleep(1)
        process.send_signal(signal.SIGINT)
        assert {json.loads(line)["status"] for line in process.stdout} == {"not-reached"}


@pytest.mark.parametrize("flags", [["prove", "f.cnf", "--check", "-j2"], ["batch", "f.cnf", "--check"]])
@pytest.mark.parametrize("method", ["fork", "spawn", "forkserver"])
def test_the_prover_imports_nothing_from_the_current_folder(method, flags, tmp_path):
    (site := tmp_path / "site").mkdir()
    (site / "sitecustomize.py").write_text(f"import multiprocessing as m; m.set_start_method({method!r})")
    Cnf(2, [[1, 2]]).save(tmp_path / "f.cnf")
    for name in "signal", "pickle", "threading", "subprocess", "countcert", "json":
        (tmp_path / f"{name}.py").write_text("open('ran', 'w')")
    options = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site)}}
    assert run("countcert", *flags, **options).returncode == 0
    assert run("bash", "-c", "countcert prove <(gzip -c f.cnf) --check", **options).returncode == 0
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize("command", [["countcert", "prove"], ["countcert_translator"]], ids=" ".join)
def test_nor_does_a_module_that_is_run_with_m(command, tmp_path):
    (tmp_path / "m.uvl").write_text("features\n  A\n")
    for name in "argparse", "decimal", "fractions", "hashlib", "json":
        (tmp_path / f"{name}.py").write_text("open('ran', 'w')")
    done = run(sys.executable, "-m", *command, "m.uvl", cwd=tmp_path)
    assert (done.returncode, (tmp_path / "ran").exists()) == (0, False)


@pytest.mark.parametrize("command", EASY)
def test_output_that_does_not_arrive_is_no_success(command, tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "w") as closed_pipe, open("/dev/full", "w") as full_disk:
        for stream in closed_pipe, full_disk:
            assert run(*EASY[command], stdout=stream, cwd=tmp_path).returncode in (2, 3)


def test_a_full_disk_leaves_the_earlier_certificate(tmp_path):
    (tmp_path / "f.cert.json").write_text("earlier")
    done = run(
        "countcert",
        "prove",
        "-",
        "-o",
        "f.cert.json",
        input=overflow(20),
        cwd=tmp_path,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500)),
    )
    assert done.returncode == 2
    assert "cannot write f.cert.json" in done.stderr
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"f.cert.json": "earlier"}


def test_a_proof_leaves_no_file_and_a_full_disk_gives_no_verdict(tmp_path):
    cnf = pigeons(6)
    document = json.loads((VECTORS / "graph-unsatisfiable.cert.json").read_text())
    document["formula"]["sha256"] = cnf.digest
    (scratch := tmp_path / "scratch").mkdir()
    command = "countcert-verify", cnf.save(tmp_path / "f.cnf"), "-"
    options = {"input": json.dumps(document), "env": os.environ | {"TMPDIR": str(scratch)}}
    assert run(*command, **options).returncode == 0
    done = run(
        *command, **options, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (9000, 9000))
    )
    assert (done.returncode, "the disk may be full" in done.stdout) == (3, True)
    assert list(scratch.iterdir()) == []


def test_ctrl_c_reaches_a_caller_of_verify(tmp_path):
    cnf = pigeons(16)
    document = json.loads((VECTORS / "graph-unsatisfiable.cert.json").read_text())
    document["formula"]["sha256"] = cnf.digest
    script = f"""
import countcert_verifier, os, subprocess, sys
subprocess.Popen(f"sleep 1; kill -INT {{os.getpid()}}", shell=True)
try:
    countcert_verifier.verify({str(cnf.save(tmp_path / "f.cnf"))!r}, {json.dumps(document).encode()!r})
except KeyboardInterrupt:
    print("stopped")
"""
    assert run(sys.executable, "-c", script, timeout=60).stdout == "stopped\n"


@pytest.mark.parametrize("command", EASY)
def test_exhausted_memory(command, tmp_path):
    (tmp_path / "large.cnf").write_text("p cnf 2 0\n" + "1 2 0 " * 10_000_000)
    arguments = ["large.cnf" if word == VECTORS / "plain.cnf" else word for word in EASY[command]]
    done = run(*arguments, cwd=tmp_path, memory=500 << 20)
    assert done.returncode == 3
    assert "memory" in (done.stdout + done.stderr).lower()


def test_a_memory_limit_that_cannot_be_set_is_only_a_warning(tmp_path):
    (tmp_path / "sitecustomize.py").write_text("import resource\nresource.setrlimit = lambda *_: int('no')\n")
    (tmp_path / "f.cnf").write_text("p cnf 1 0\n")
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    done = run("countcert", "batch", tmp_path, "--memory", "1G", env=environment)
    assert (done.returncode, "memory limit could not be set" in done.stdout) == (0, True)


def test_prove_keeps_its_bounds_at_its_memory_limit(tmp_path):
    formula = hard_to_count().save(tmp_path / "f.cnf")
    done = run("countcert", "prove", formula, "--factor", "1", "--memory", "150M")
    assert (done.returncode, "memory" in done.stdout) == (3, True)
    assert run("countcert-verify", formula, tmp_path / "f.cert.json", "--max-factor", "any").returncode == 0


def test_a_run_that_is_stopped_before_its_check_is_no_success_and_replaces_nothing(tmp_path):
    formula = Cnf(3, [[1, 2]]).save(tmp_path / "f.cnf")
    run("countcert", "prove", formula)
    exact = (tmp_path / "f.cert.json").read_bytes()
    outcome = Outcome("certified")
    outcome.certificate, outcome.verdict = prove(formula, algorithm="sampled"), "certified"
    stop = threading.Event()
    stop.set()
    check(Request(formula.read_bytes(), Options()), outcome, stop)
    keep(outcome, str(tmp_path / "f.cert.json"))
    assert (outcome.status, outcome.path) == ("unchecked", str(tmp_path / "f.unchecked.cert.json"))
    assert (tmp_path / "f.cert.json").read_bytes() == exact


@pytest.mark.parametrize(("number", "status"), [(signal.SIGTERM, 3), (signal.SIGKILL, -9)])
def test_a_check_does_not_outlive_the_command(number, status, tmp_path):
    (tmp_path / "countcert-verify").write_text("#!/bin/sh\nexec sleep 600\n")
    (tmp_path / "countcert-verify").chmod(0o755)
    (scratch := tmp_path / "scratch").mkdir()
    environment = os.environ | {"PATH": f"{tmp_path}:{os.environ['PATH']}", "TMPDIR": str(scratch)}
    with subprocess.Popen([*EASY["prove"], "--check"], cwd=tmp_path, env=environment) as process:
        command = psutil.Process(process.pid)

        def sleepers():
            with suppress(psutil.NoSuchProcess):
                return [child for child in command.children(True) if child.name() == "sleep"]

        (verifier,) = wait_for(sleepers)
        process.send_signal(number)
    assert process.returncode == status
    assert wait_for(lambda: gone(verifier) and not any(scratch.iterdir()))
