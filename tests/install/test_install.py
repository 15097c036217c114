"""Every way to install, each into a new environment. These tests need a package index."""

import os
import re
import shlex
import shutil
import sys
from importlib.util import find_spec

import pytest
import yaml
from support import ROOT, VECTORS, run

LEFT_OUT = shutil.ignore_patterns(".git", ".venv", "build", "dist", "__pycache__", ".*_cache", ".hypothesis")
pytestmark = pytest.mark.slow
UV = sys.executable, "-m", "uv", "--system-certs", "pip"


@pytest.fixture(autouse=True)
def thrifty_installers(monkeypatch, tmp_path_factory):
    """pip compiles no modules ahead of their use, and uv keeps its downloads for this run alone."""
    monkeypatch.setenv("PIP_COMPILE", "0")
    monkeypatch.setenv("UV_CACHE_DIR", str(tmp_path_factory.getbasetemp() / "uv-cache"))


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
    succeed(sys.executable, "-m", "venv", "--without-pip", tmp_path / "env")
    (packages,) = (tmp_path / "env").glob("lib/*/site-packages")
    (packages / "pip").symlink_to(os.path.dirname(find_spec("pip").origin))  # installing it takes seconds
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
    if source != "wheel":  # once is enough for pip's slow search for the same dependencies
        succeed(*UV, "install", "--python", clone.parent / "env/bin/python", "-r", clone / "pyproject.toml")
    assert shell(f"python -m pip install -q '{requirement}'").returncode == 0
    shutil.rmtree(clone)
    assert "c o checked by countcert-verify" in shell("countcert prove leak.cnf --check").stdout
    assert "<style>:root" in shell("countcert report leak.cnf && cat leak.html").stdout
    assert re.search(
        r"^0 of \d{4} vectors passed", shell("countcert conformance -- true").stdout, re.MULTILINE
    )


def test_the_verifier_alone(clone, shell):
    assert shell(f"python -m pip install -q '{clone}/verifier'").returncode == 0
    installed = set(re.findall(r"^[\w-]+", shell("python -m pip freeze").stdout, re.MULTILINE))
    assert "countcert-verifier" in installed
    assert installed.isdisjoint({"countcert", "rich", "pydantic", "numpy", "pycryptosat"})
    assert shell(f"countcert-verify '{VECTORS}'/plain.{{cnf,cert.json}}").returncode == 0
    sampled = f"'{VECTORS}'/sampled-sparse.{{cnf,cert.json}}"
    assert shell(f"countcert-verify {sampled} --max-factor any").returncode == 0


def test_the_translator_alone(clone, shell):
    assert shell(f"python -m pip install -q '{clone}/translator'").returncode == 0
    assert re.findall(r"^[\w-]+", shell("python -m pip freeze").stdout, re.MULTILINE) == [
        "countcert-translator"
    ]
    frozen = ROOT / "tests" / "translator" / "frozen"
    assert (
        shell(f"countcert-translate '{frozen}/groups.uvl'").stdout == (frozen / "groups.uvl.cnf").read_text()
    )


def test_the_ci_recipe(clone, shell):
    workflow = yaml.safe_load(
        re.search(r"```yaml\n(.*?)```", (ROOT / "docs" / "ci.md").read_text(), re.DOTALL)[1]
    )
    install, gate = (step["run"] for step in workflow["jobs"]["verify"]["steps"] if "run" in step)
    work = clone.parent / "work"
    (work / "examples").mkdir()
    formula = (work / "leak.cnf").rename(work / "examples" / "leak.cnf")
    proving = re.search(r"^\$ (countcert prove .*)", (ROOT / "docs" / "ci.md").read_text(), re.MULTILINE)[1]
    assert gate.startswith(succeed(*shlex.split(proving), cwd=work).rpartition("verify with: ")[2].strip())
    commit = succeed("git", "-C", clone, "rev-parse", "HEAD").strip()
    assert shell(install, COUNTCERT_GIT=f"{clone.as_uri()}@{commit}").returncode == 0
    assert shell(gate).returncode == 0
    formula.write_text("p cnf 21 0\n")
    assert "digest" in shell(gate).stdout
    assert run(*shlex.split(proving), cwd=work).returncode == 1
    assert "at-most: violated" in shell(gate).stdout


@pytest.mark.parametrize(
    ("platform", "wheels_only", "newest"),
    [
        pytest.param("x86_64-manylinux_2_28", True, (5, 14), id="RHEL 8"),
        pytest.param("x86_64-manylinux_2_31", True, (5, 14), id="Ubuntu 20.04"),
        pytest.param("x86_64-unknown-linux-musl", False, (5, 11), id="Alpine"),
        pytest.param("x86_64-manylinux_2_35", True, (5, 17), id="Ubuntu 22.04"),
    ],
)
def test_older_systems_can_resolve_it(platform, wheels_only, newest):
    flags = "--python-platform", platform, "--python-version", "3.12"
    binary = "--only-binary", ":all:"
    assert "python-sat==" in succeed(*UV, "compile", ROOT / "verifier" / "pyproject.toml", *flags, *binary)
    pinned = succeed(*UV, "compile", ROOT / "pyproject.toml", *flags, *(binary if wheels_only else ()))
    assert tuple(map(int, re.search(r"pycryptosat==(\d+)\.(\d+)", pinned).groups())) >= newest


def test_the_lowest_versions_that_are_declared(clone, shell):
    python = clone.parent / "env" / "bin" / "python"
    succeed(
        *UV, "install", "--python", python, "--resolution", "lowest-direct", "-r", clone / "pyproject.toml"
    )
    succeed(*UV, "install", "--python", python, "--no-deps", clone)
    assert "pydantic==2.7.0" in shell("python -m pip freeze").stdout
    missing = shell("countcert prove")
    assert (missing.returncode, "Missing argument" in missing.stderr) == (2, True)
    for flags in "--algorithm sampled --factor 4", "--algorithm af --show 1-5":
        assert "c o checked by" in shell(f"countcert prove leak.cnf --check {flags}").stdout
    assert (
        shell("countcert explain leak.cert.json && countcert batch . && countcert batch -h").returncode == 0
    )
    script = "from countcert_verifier import verify; from countcert_verifier.rules.sampled import cells; "
    script += "import sys; cells.EFFORT = 0; "
    script += "print(verify(*sys.argv[1:], max_factor=None).trusted_solvers)"
    assert (
        "cryptominisat" in shell(f"python -c '{script}' '{VECTORS}'/sampled-sparse.{{cnf,cert.json}}").stdout
    )
