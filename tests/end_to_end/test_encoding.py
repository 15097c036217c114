"""Redirected output is in UTF-8, whatever the local code page is."""

import os

from support import run

WINDOWS = os.environ | {"PYTHONIOENCODING": "cp1252"}  # what Windows gives a pipe in Western Europe


def test_names_and_messages_outside_the_code_page_survive(tmp_path):
    (tmp_path / "m.uvl").write_text('features\n "насос"\n', encoding="utf-8")
    done = run("countcert", "sample", "m.uvl", "--format", "csv", cwd=tmp_path, env=WINDOWS, text=False)
    assert done.stdout.decode().split() == ["насос", "1"]
    for program in ["countcert", "prove"], ["countcert-translate"]:
        assert (
            "клапан.uvl" in run(*program, "клапан.uvl", cwd=tmp_path, env=WINDOWS, text=False).stderr.decode()
        )
