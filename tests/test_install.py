"""Every way to install, each into a new environment. These tests need a package index."""

import os
import re
import shutil
import sys

import pytest
import yaml
from support import ROOT, VECTORS, run

LEFT_OUT = shutil.ignore_patterns(".git", ".venv", "build", "dist", "__pycache__", ".*_cache", ".hypothesis")


def succeed(*command, **options):
    done = run(*command, timeout=900, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture
def clone(tmp_path):
    """The working tree, as a git repository of its own."""
    folder = shutil.copytree(ROOT, tmp_path / "clone", ignore=LEFT_OUT)
    git = "git", "-C", folder, "-c", "user.name=test", "-c", "user.email=test@example.invalid"
    for arguments in "init -q", "add -A", "commit -qm all --no-gpg-sign":
        succeed(*git, *arguments.split())
    return folder


@pytest.fixture
def shell(tmp_path):
    """Runs a line with a new environment first on PATH, in a folder that has the leak example."""
    succeed(sys.executable, "-m", "venv", tmp_path / "env")
    work = tmp_path / "work"
    work.mkdir()
    shutil.copy(ROOT / "examples" / "leak.cnf", work)
    path = os.pathsep.join([str(tmp_path / "env" / "bin"), os.path.dirname(shutil.which("git")), os.defpath])
    return lambda line, **more: run(
        "bash", "-ec", line, cwd=work, env=os.environ | {"PATH": path} | more, timeout=900
    )


def test_make_demo(clone):
    assert "s VERIFIED BOUNDS" in succeed("make", "demo", f"PYTHON={sys.executable}", cwd=clone)


@pytest.mark.parametrize("source", ["wheel", "sdist", "git"])
def test_the_root_package(source, clone, shell):
    requirement = f"git+{clone.as_uri()}"
    if source != "git":
        succeed(sys.executable, "-m", "build", f"--{source}", "--outdir", clone.parent / "dist", clone)
        (requirement,) = (clone.parent / "dist").iterdir()
    assert shell(f"pip install -q '{requirement}'").returncode == 0
    shutil.rmtree(clone)
    assert "c o checked by countcert-verify" in shell("countcert prove leak.cnf --check").stdout
    assert re.search(
        r"^0 of \d{3} vectors passed", shell("countcert conformance -- true").stdout, re.MULTILINE
    )


def test_the_verifier_alone(clone, shell):
    assert shell(f"pip install -q '{clone}/verifier'").returncode == 0
    installed = set(re.findall(r"^[\w-]+", shell("pip freeze").stdout, re.MULTILINE))
    assert "countcert-verifier" in installed
    assert installed.isdisjoint({"countcert", "typer", "pydantic", "numpy", "pycryptosat"})
    assert shell(f"countcert-verify '{VECTORS}'/plain.{{cnf,cert.json}}").returncode == 0
    assert shell(f"countcert-verify '{VECTORS}'/sampled-sparse.{{cnf,cert.json}}").returncode == 0


def test_the_ci_recipe(clone, shell):
    workflow = yaml.safe_load(
        re.search(r"```yaml\n(.*?)```", (ROOT / "docs" / "ci.md").read_text(), re.DOTALL)[1]
    )
    install, gate = (step["run"] for step in workflow["jobs"]["verify"]["steps"] if "run" in step)
    work = clone.parent / "work"
    succeed("countcert", "prove", work / "leak.cnf", "--algorithm", "sampled", "--factor", "2")
    commit = succeed("git", "-C", clone, "rev-parse", "HEAD").strip()
    assert shell(install, COUNTCERT_GIT=f"{clone.as_uri()}@{commit}").returncode == 0
    assert shell(gate).returncode == 0
    (work / "leak.cnf").write_text("p cnf 21 0\n")
    succeed("countcert", "prove", work / "leak.cnf")
    assert "at-most" in shell(gate).stdout
