"""A command for Windows gives cmd.exe and PowerShell the words that were meant."""

import json
import os
import sys
from pathlib import Path

import pytest
from report_models import Page
from support import ROOT, in_a_shell, run

from countcert import report
from countcert.display.shell import on_one_line
from countcert.display.windows_shell import needs_powershell, quote, statement
from countcert.formula.models import Reading
from countcert.running.verify_command import verify_command, windows_lines

WORDS = ["2^20", "a b", "it's", "pumps[*]=1", "насос", "x&y|z>w", "(a)", "a,b", "C:\\my files\\", ""]


def test_a_power_has_double_quotes_for_every_shell():
    assert on_one_line([["--at-most", "2^20"]]) == statement(["--at-most", "2^20"]) == '--at-most "2^20"'


def test_each_word_arrives_as_it_is(tmp_path):
    """A POSIX shell reads double quotes as cmd.exe does, so this runs everywhere."""
    (tmp_path / "show.py").write_text("import json, sys; print(json.dumps(sys.argv[1:]))")
    done = in_a_shell(statement(["python", "show.py", *WORDS]), cwd=tmp_path)
    assert json.loads(done.stdout) == WORDS


@pytest.mark.parametrize(
    ("word", "written"),
    [
        ("%PATH%", '"$([char]37)PATH$([char]37)"'),
        ('a" & b', '"a$([char]34) & b"'),
        ("$x\xa0", '"$([char]36)x$([char]160)"'),
        ("\U000e0001", '"$([char]56128)$([char]56321)"'),
    ],
)
def test_what_a_shell_would_act_on_is_written_by_its_number(word, written):
    assert quote(word) == written and needs_powershell(written)


def test_on_windows_the_printed_command_has_no_pipe_and_ends_in_a_file(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    command = verify_command("my tree.xml", "t.cert.json", ["--at-most", "2^-9"], Reading(top="g"))
    assert command.split(" && ") == [
        'countcert-translate --top g -o t.cert.json.formula "my tree.xml"',
        'countcert-verify --at-most "2^-9" t.cert.json.formula t.cert.json',
    ]
    assert windows_lines([["sha256sum", "a", "b c"]])[1] == 'certutil -hashfile "b c" SHA256'


def test_the_command_that_prove_prints_runs_in_this_shell(tmp_path):
    (tmp_path / "моя модель.uvl").write_text(
        'features\n r\n  optional\n   "насос 1"\n   b\n', encoding="utf-8"
    )
    flags = "--assume", "насос 1", "--at-least", "2^1", "--json"
    command = json.loads(run("countcert", "prove", "моя модель.uvl", *flags, cwd=tmp_path).stdout)[
        "verify_command"
    ]
    assert in_a_shell(command, cwd=tmp_path).stdout.startswith("s VERIFIED BOUNDS 2 <=")


def test_a_page_has_both_forms_and_those_for_windows_check_the_same(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("my tree.xml").write_bytes((ROOT / "examples" / "cooling.xml").read_bytes())
    made = report("my tree.xml", at_most="2^-13")
    page = Page(made.page)
    sums, *checks = page.commands_for("windows")
    assert len(page.commands_for("command")) == 1 + len(checks) == 3
    assert sums.count("certutil") == len(os.listdir()) - 1  # every file but the page
    count, cut_sets = (in_a_shell(check).stdout for check in checks)
    assert count.startswith(f"s VERIFIED BOUNDS {made.json['lower']}") and '--at-most "2^-13"' in count
    assert cut_sets.startswith("s VERIFIED BOUNDS 0 <= count <= 0")
