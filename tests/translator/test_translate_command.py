"""`countcert-translate`: its streams, its flags and its exit status."""

import gzip
import os
import pickle
import subprocess
import sys

import pytest

from countcert_translator import ModelError, translate
from countcert_translator.errors import Place
from tests.translator.writing import apply, event, gate, tree, uvl, xml


def run(*arguments, data=b"", **keywords):
    return subprocess.run(["countcert-translate", *arguments], input=data, capture_output=True, **keywords)


def test_a_compressed_pipe_gives_utf_8_in_any_locale():
    model = uvl(["緑茶"])
    done = run("-", data=gzip.compress(model), env=os.environ | {"PYTHONIOENCODING": "ascii", "LC_ALL": "C"})
    assert (done.returncode, done.stdout, done.stderr) == (0, translate(model).dimacs.encode(), b"")


def test_the_flags_of_a_tree_and_an_output_file(tmp_path):
    timed = event("a", apply("div", xml("system-mission-time"), 100))
    (tmp_path / "m.xml").write_bytes(tree(gate("one", "a"), gate("two", "a")))
    (tmp_path / "data.xml").write_text(xml("opsa-mef", xml("model-data", timed)))
    done = run(
        "m.xml", "--with", "data.xml", "--top", "two", "--mission-time", "25", "-o", "m.cnf", cwd=tmp_path
    )
    assert (done.returncode, done.stdout) == (0, b"")
    assert done.stderr.splitlines() == [b"countcert-translate: note: the mission time is 25 hours"]
    assert {"c 2 two", "c p weight 1 0.25 0"} <= set((tmp_path / "m.cnf").read_text().splitlines())


def test_a_refusal_is_one_printable_line_and_leaves_the_output_alone(tmp_path):
    (tmp_path / "m.cnf").write_text("earlier")
    done = run("-", "-o", "m.cnf", data=uvl("A", '"\x1b[2J"'), cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, b"")
    assert done.stderr.splitlines() == [b"countcert-translate: -: line 6: unknown feature '\\x1b[2J'"]
    assert (tmp_path / "m.cnf").read_text() == "earlier"


def test_an_output_that_cannot_be_written_or_is_the_model_is_refused(tmp_path):
    (tmp_path / "m.uvl").write_bytes(uvl("A"))
    for output, cause in ("./m.uvl", b"would replace"), ("absent/m.cnf", b"cannot write"):
        done = run("m.uvl", "-o", output, cwd=tmp_path)
        assert done.returncode == 2
        assert cause in done.stderr
    assert (tmp_path / "m.uvl").read_bytes() == uvl("A")


@pytest.mark.posix
def test_a_full_disk_leaves_the_earlier_output_whole(tmp_path):
    (tmp_path / "m.cnf").write_text("earlier")
    command = ["sh", "-c", "ulimit -f 1; countcert-translate - -o m.cnf"]
    model = uvl([f"feature{number}" for number in range(200)])
    done = subprocess.run(command, input=model, capture_output=True, cwd=tmp_path)
    assert (done.returncode, b"cannot write" in done.stderr) == (2, True)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"m.cnf": "earlier"}


@pytest.mark.posix
def test_the_output_keeps_its_permissions_and_its_link(tmp_path):
    (tmp_path / "real.cnf").touch(mode=0o600)
    (tmp_path / "link.cnf").symlink_to("real.cnf")
    assert run("-", "-o", "link.cnf", data=uvl("A"), cwd=tmp_path).returncode == 0
    assert (tmp_path / "real.cnf").read_text() == translate(uvl("A")).dimacs
    assert (tmp_path / "real.cnf").stat().st_mode & 0o777 == 0o600


def test_it_runs_with_nothing_but_the_standard_library():
    folder = os.path.dirname(os.path.dirname(sys.modules["countcert_translator"].__file__))
    command = [sys.executable, "-S", "-m", "countcert_translator", "-"]
    done = subprocess.run(command, input=uvl("A"), capture_output=True, cwd=folder)
    assert done.stdout == translate(uvl("A")).dimacs.encode()


def test_a_refusal_can_be_sent_to_another_process():
    assert str(pickle.loads(pickle.dumps(ModelError(Place("m.uvl", 3), "why")))) == "m.uvl: line 3: why"
