"""No command runs a program just because it is in the current folder."""

import os
import sys
from pathlib import Path

import pytest
from support import ROOT, run

from countcert.running.programs import find_program


@pytest.fixture(autouse=True)
def among_impostors(tmp_path, monkeypatch):
    """Each impostor says that all is verified, and leaves a mark."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", os.pathsep.join(["", ".", os.environ["PATH"]]))
    for name in "countcert-verify", "only-here":
        Path(name).write_text("#!/bin/sh\necho > ran\necho {}\n")
        Path(name).chmod(0o755)
        Path(f"{name}.bat").write_text("@echo > ran\n@echo {}\n")


def test_the_check_runs_the_installed_verifier():
    done = run("countcert", "prove", ROOT / "examples" / "majority.cnf", "--check", "-o", "c.json")
    assert "checked by countcert-verify" in done.stdout
    assert not os.path.exists("ran")


def test_conformance_does_not_look_in_the_current_folder():
    done = run("countcert", "conformance", "--", "only-here")
    assert (done.returncode, "no such program on PATH" in done.stderr, os.path.exists("ran")) == (
        2,
        True,
        False,
    )


def test_on_windows_only_an_exe_file_in_an_absolute_folder_is_found(tmp_path, monkeypatch):
    os.mkdir("bin")
    for name in "tool.exe", "bin/tool.exe", "bin/script.bat":
        Path(name).touch(0o755)
    monkeypatch.setenv("PATH", os.pathsep.join([".", str(tmp_path / "bin")]))
    monkeypatch.setattr(sys, "platform", "win32")
    assert (find_program("tool"), find_program("script")) == (str(tmp_path / "bin" / "tool.exe"), None)
