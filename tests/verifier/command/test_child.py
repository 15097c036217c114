"""The child process: what it imports, what it can read, what it may use, and when it ends."""

import json
import multiprocessing
import os
import subprocess
import sys

import psutil
import pytest
from support import VECTORS, pigeons, run, wait_for

from countcert_verifier.command.arguments import size

FORMULA, CERT = VECTORS / "plain.cnf", VECTORS / "plain.cert.json"
DEFAULTS = {
    method: f"import multiprocessing; multiprocessing.set_start_method({method!r})"
    for method in multiprocessing.get_all_start_methods()
}
SYSTEMS = DEFAULTS | {"no fork": "import os, random; del os.fork"}
# Python imports these by itself, on its way to a module that `-m` names.
BEFORE_OUR_CODE = "import runpy, importlib.util, sys; print(*sys.modules)"


def after(setup, folder):
    """An environment in which each Python runs this first."""
    (site := folder / "startup").mkdir()
    (site / "sitecustomize.py").write_text(setup)
    return os.environ | {"PYTHONPATH": str(site)}


def with_traps(folder, but=()):
    """A stranger's folder, with a module of each name that the verifier might import."""
    (folder := folder / "sent").mkdir()
    for name in {*sys.stdlib_module_names, "jsonschema", "pysolvers"}.difference(but):
        (folder / f"{name}.py").write_text(f"open('ran', 'a').write('{name} ')")
    (folder / "ran").touch()
    return folder


@pytest.mark.parametrize("system", SYSTEMS)
def test_nothing_in_the_current_folder_is_run(system, tmp_path):
    sent = with_traps(tmp_path)
    done = run("countcert-verify", FORMULA, CERT, cwd=sent, env=after(SYSTEMS[system], tmp_path))
    assert ((sent / "ran").read_text(), done.returncode) == ("", 0)


@pytest.mark.slow
@pytest.mark.parametrize("flags", [[], ["-P"]])
@pytest.mark.parametrize("system", SYSTEMS)
def test_nor_is_it_by_the_module(system, flags, tmp_path):
    unavoidable = [] if flags else run(sys.executable, "-c", BEFORE_OUR_CODE).stdout.split()
    sent = with_traps(tmp_path, but=unavoidable)
    command = sys.executable, *flags, "-m", "countcert_verifier", FORMULA, CERT
    done = run(*command, cwd=sent, env=after(SYSTEMS[system], tmp_path))
    assert ((sent / "ran").read_text(), done.returncode) == ("", 0)


@pytest.mark.posix
def test_where_the_folder_cannot_be_kept_out_there_is_no_child(tmp_path):
    sent = with_traps(tmp_path)
    script = tmp_path / "verify.py"
    script.write_text(f"{SYSTEMS['no fork']}\nimport countcert_verifier.__main__")
    done = run(sys.executable, "-E", script, FORMULA, CERT, cwd=sent)
    assert ((sent / "ran").read_text(), done.returncode, "-P" in done.stdout) == ("", 3, True)


def test_another_module_that_imports_the_verifier_keeps_its_folder(tmp_path):
    (tmp_path / "tool").mkdir()
    (tmp_path / "tool" / "__init__.py").write_text("import countcert_verifier")
    (tmp_path / "tool" / "__main__.py").write_text("import neighbour")
    (tmp_path / "neighbour.py").write_text("print('found')")
    assert run(sys.executable, "-m", "tool", cwd=tmp_path).stdout == "found\n"


@pytest.mark.parametrize("method", DEFAULTS)
@pytest.mark.posix
def test_a_file_may_be_a_pipe_of_the_shell(method, tmp_path):
    command = f"countcert-verify <(gzip -c '{FORMULA}') <(cat '{CERT}')"
    assert run("bash", "-c", command, env=after(DEFAULTS[method], tmp_path)).returncode == 0


@pytest.mark.slow
@pytest.mark.parametrize("system", SYSTEMS)
def test_either_file_may_be_standard_input(system, tmp_path):
    env = after(SYSTEMS[system], tmp_path)
    assert run("countcert-verify", "-", CERT, input=FORMULA.read_text(), env=env).returncode == 0
    assert run("countcert-verify", FORMULA, "-", input=CERT.read_text(), env=env).returncode == 0


def endless(folder):
    """Files whose check would stay in the solver for ever."""
    cnf = pigeons(16)
    document = json.loads((VECTORS / "graph-unsatisfiable.cert.json").read_text())
    document["formula"]["sha256"] = cnf.digest
    (folder / "c.json").write_text(json.dumps(document))
    return cnf.save(folder / "f.cnf"), folder / "c.json"


@pytest.mark.slow
@pytest.mark.parametrize("system", SYSTEMS)
def test_the_child_ends_when_the_command_is_killed(system, tmp_path):
    command = ["countcert-verify", *endless(tmp_path)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=after(SYSTEMS[system], tmp_path)) as process:
        parent = psutil.Process(process.pid)
        (child,) = wait_for(lambda: [c for c in parent.children(True) if c.cpu_times().user > 0.5])
        process.kill()
        try:
            process.communicate(timeout=60)  # the pipe stays open for as long as the child lives
        except subprocess.TimeoutExpired:
            child.kill()
            raise


def verdict(*arguments, **options):
    done = run("countcert-verify", *arguments, "--json", **options)
    return done.returncode, json.loads(done.stdout)


@pytest.mark.parametrize(
    ("text", "megabytes"), [("64", 64), ("500M", 500), ("500 MiB", 500), ("4G", 4096), ("1.5gb", 1536)]
)
def test_a_size(text, megabytes):
    assert size(text) == megabytes << 20


@pytest.mark.parametrize("text", ["63", "0.01G", "-4G", "4T", "inf", "much", ""])
def test_what_is_no_size_is_bad_usage(text):
    status, report = verdict(FORMULA, CERT, "--memory", text)
    assert (status, report["error"]) == (2, "usage")


@pytest.mark.slow
@pytest.mark.parametrize("system", SYSTEMS)
def test_the_least_memory_is_enough_for_a_small_check_and_not_for_a_large(system, tmp_path):
    env = after(SYSTEMS[system], tmp_path)
    status, report = verdict(FORMULA, CERT, "--memory", "64M", env=env)
    assert (status, report["warnings"]) == (0, [])
    (tmp_path / "f.cnf").write_text("p cnf 2 0\n" + "1 2 0 " * 2_000_000)
    status, report = verdict(tmp_path / "f.cnf", CERT, "--memory", "64M", env=env)
    assert (status, report["verdict"], report["error"]) == (3, "unknown", "memory")


@pytest.mark.parametrize(("flags", "code"), [(["--memory", "100M"], "memory"), ([], "aborted")])
@pytest.mark.posix
def test_the_solver_may_be_what_runs_out(flags, code, tmp_path):
    """It makes room for each variable up to the largest, and aborts the process if it cannot."""
    greedy = (
        "import pysolvers as p; add = p.cadical300_add_cl; p.cadical300_add_cl = lambda s, _: add(s, [10**9])"
    )
    status, report = verdict(FORMULA, CERT, *flags, env=after(greedy, tmp_path), memory=500 << 20)
    assert (status, report["error"]) == (3, code)


@pytest.mark.parametrize(
    "setup",
    ["import resource; resource.setrlimit = lambda *_: int('no')", "import sys; sys.platform = 'freebsd'"],
)
@pytest.mark.posix
def test_a_cap_that_cannot_be_enforced_is_a_warning(setup, tmp_path):
    status, report = verdict(FORMULA, CERT, "--memory", "1G", env=after(setup, tmp_path))
    assert (status, report["warnings"]) == (0, ["--memory cannot be enforced here"])
