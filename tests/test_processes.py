"""Signals, dead workers, exhausted memory, full disks and closed pipes, for both commands."""

import json
import os
import resource
import signal
import subprocess

import psutil
import pytest
from support import VECTORS, pigeons, run, wait_for

from examples.generate import overflow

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
    document["formula"]["sha256"] = cnf.read().sha256
    cert.write_text(json.dumps(document))
    yield ["countcert", "prove", formula] if request.param == "prove" else ["countcert-verify", formula, cert]
    assert json.loads(cert.read_text()) == document
    assert sorted(tmp_path.iterdir()) == [cert, formula]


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
        ("solver", signal.SIGKILL, {3}),
        ("command", signal.SIGTERM, {3, -15}),
        ("command", signal.SIGKILL, {-9}),
    ],
)
def test_no_signal_leaves_a_process_or_a_traceback(endless, victim, number, statuses):
    with subprocess.Popen(
        endless, stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True
    ) as process:
        command = psutil.Process(process.pid)
        (solver,) = wait_for(
            lambda: [child for child in command.children(True) if child.cpu_times().user > 0.5]
        )
        os.kill({"group": -process.pid, "solver": solver.pid, "command": process.pid}[victim], number)
        _, errors = process.communicate(timeout=120)
    assert process.returncode in statuses
    assert errors == b""
    assert wait_for(lambda: gone(solver))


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


@pytest.mark.parametrize("command", EASY)
def test_exhausted_memory(command, tmp_path):
    (tmp_path / "large.cnf").write_text("p cnf 2 0\n" + "1 2 0 " * 10_000_000)
    arguments = ["large.cnf" if word == VECTORS / "plain.cnf" else word for word in EASY[command]]
    done = run(*arguments, cwd=tmp_path, memory=500 << 20)
    assert done.returncode == 3
    assert "memory" in (done.stdout + done.stderr).lower()
