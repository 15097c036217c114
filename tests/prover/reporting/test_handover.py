"""A page's commands work in a new folder that holds only the files that are handed on."""

import os
import re
from pathlib import Path

import pytest
from report_models import Page, fault_tree, gate, saved

from countcert import report

INCLUDE = '<include file="parts/b.xml"/>'


def data(name):
    event = f'<define-basic-event name="{name}"><float value="0.5"/></define-basic-event>'
    return f"<opsa-mef><model-data>{event}</model-data></opsa-mef>"


@pytest.mark.posix
def test_the_files_have_bare_names_and_an_include_keeps_its_folder(tmp_path):
    for folder in "plant/parts", "east", "west", "out":
        os.makedirs(folder)
    tree = fault_tree({"top": gate("and", "a", "b", "c", "d"), "other": gate("not", "a")}, {"a": 0.5})
    files = {
        "my tree.xml": saved("plant/my tree.xml", tree.replace("</opsa-mef>", f"{INCLUDE}</opsa-mef>")),
        "parts/b.xml": saved("plant/parts/b.xml", data("b")),
        "data.xml": saved("east/data.xml", data("c")),
        "2/data.xml": saved("west/data.xml", data("d")),
    }
    made = report(
        tmp_path / files["my tree.xml"],
        tmp_path / "out/t.html",
        with_files=[tmp_path / "east/data.xml", "west/data.xml"],
        top="top",
        weight="a=0.2",
        at_least=0.02,
    )
    files[Path(made.certificate).name] = made.certificate
    files |= {Path(made.json[key]).name: made.json[key] for key in ("cut_sets_file", "cut_sets_certificate")}
    page = Page(made.page)
    sums, verdict, on_cut_sets = page.run_commands(files)
    assert [line.split("  ")[1] for line in sums.splitlines()] == list(files)
    assert all(" ".join(reversed(line.split("  "))) in page.text for line in sums.splitlines())
    assert verdict.startswith("s VERIFIED BOUNDS 1/40 <= count <= 1/40\n")
    assert "c threshold: --at-least 0.02" in verdict
    assert on_cut_sets.startswith("s VERIFIED BOUNDS 0 <= count <= 0\n")
    assert re.search("digest: (.*)", on_cut_sets)[1] in page.text
    assert re.search("digest: (.*)", verdict)[1] in page.text
    assert "with the subfolders that the names show, and run the commands below in that folder" in page.text
    assert not re.search(f"{tmp_path.name}|plant/|east/|west/|out/", page.source)


@pytest.mark.parametrize("file", ["a\u3000b.uvl", "-m.uvl", "long" * 40 + ".uvl"])
@pytest.mark.posix
def test_unusual_names_survive_in_the_commands_and_in_the_spreadsheet(file):
    saved(file, 'features\n  r\n    optional\n      "Option\xa0A"\n      b\n')
    made = report(file, "p.html", csv="t.csv", assume="Option\xa0A")
    sums, verdict = Page("p.html").run_commands([file, made.certificate])
    assert (len(sums.splitlines()), verdict.splitlines()[0]) == (2, "s VERIFIED BOUNDS 2 <= count <= 2")
    assert "Option\xa0A,r," in Path("t.csv").read_text(encoding="utf-8")


def test_a_model_from_a_pipe_gets_a_name_to_be_saved_under():
    made = report(b"p cnf 2 1\n1 2 0\n")
    page = Page(made.page)
    assert "piped-file (it came through a pipe, so save it under this name)" in page.text
    files = {"piped-file": saved("f", "p cnf 2 1\n1 2 0\n"), made.certificate: made.certificate}
    assert page.run_commands(files)[1].startswith("s VERIFIED BOUNDS 3 <= count <= 3")
