"""Every command takes a fault tree or a feature model where it takes DIMACS."""

import gzip
import json
import shutil
from fractions import Fraction

import pytest
from report_models import NUMBERED
from support import ROOT, run

from countcert import InputError, prove, sample
from countcert_translator import translate
from countcert_verifier import verify

TWO_TOPS = """<opsa-mef><define-fault-tree name="t">
<define-gate name="both"><and><basic-event name="a"/><basic-event name="b"/></and></define-gate>
<define-gate name="either"><or><basic-event name="a"/><basic-event name="b"/></or></define-gate>
</define-fault-tree></opsa-mef>"""
DATA = """<opsa-mef><model-data>
<define-basic-event name="a"><float value="0.5"/></define-basic-event>
<define-basic-event name="b">
<exponential><float value="0.001"/><system-mission-time/></exponential></define-basic-event>
</model-data></opsa-mef>"""


@pytest.fixture
def folder(tmp_path):
    for name in "bicycle.uvl", "cooling.xml":
        shutil.copy(ROOT / "examples" / name, tmp_path)
    return tmp_path


def proved_and_verified(folder, *words):
    report = json.loads(run("countcert", "prove", *words, "--json", cwd=folder).stdout)
    assert run("sh", "-c", report["verify_command"], cwd=folder).returncode == 0
    return report


@pytest.mark.slow
def test_prove_takes_a_models_own_names_and_prints_the_command_that_verifies(folder):
    report = proved_and_verified(folder, "bicycle.uvl", "--assume", "motor", "--each", "all")
    assert report["lower"] == "720"
    assert [row["name"] for row in report["each"]] == list(
        translate(folder / "bicycle.uvl").description.features
    )
    assert proved_and_verified(folder, "cooling.xml")["certificate"] == "cooling.cert.json"


@pytest.mark.slow
def test_each_top_event_has_its_own_certificate_and_the_rounding_is_told(tmp_path):
    (tmp_path / "t.xml").write_text(TWO_TOPS)
    (tmp_path / "data.xml").write_text(DATA)
    flags = "t.xml", "--with", "data.xml", "--mission-time", "100", "--top"
    both, either = (proved_and_verified(tmp_path, *flags, top) for top in ("both", "either"))
    assert float(Fraction(both["lower"])) == pytest.approx(0.047581290982)
    assert (both["certificate"], either["certificate"]) == (
        "t.top-both.100h.cert.json",
        "t.top-either.100h.cert.json",
    )
    assert "rounded" in " ".join(both["warnings"])
    with pytest.warns(UserWarning, match="rounded"):
        by_api = prove(tmp_path / "t.xml", with_files=[tmp_path / "data.xml"], top="both", mission_time=100)
    assert by_api.claim.lower == both["lower"]
    with pytest.raises(InputError, match=r"t\.xml.*both.*either"):
        prove(tmp_path / "t.xml", with_files=tmp_path / "data.xml")


def test_the_api_takes_compressed_bytes(folder):
    data = gzip.compress((folder / "bicycle.uvl").read_bytes())
    assert verify(translate(data).dimacs.encode(), prove(data)).lower == 1620
    motor = translate(data).variables["motor"]
    assert [motor in model for model in sample(data, 3, assume="motor")] == [True] * 3


def test_a_trees_flags_are_refused_for_dimacs():
    with pytest.raises(InputError, match="with_files, `top` and mission_time are for fault trees"):
        prove(b"p cnf 1 0\n", top="g")


@pytest.mark.slow
def test_a_batch_finds_models_and_passes_over_other_xml(folder):
    (folder / "pom.xml").write_text("<project/>")
    (folder / "cooling.cnf").write_text("p cnf 1 0\n")
    done = run("countcert", "batch", ".", "--format", "jsonl", "--check", cwd=folder)
    written = {row["file"]: row["certificate"] for row in map(json.loads, done.stdout.splitlines())}
    assert done.returncode == 0
    assert written == {
        "bicycle.uvl": "bicycle.cert.json",
        "cooling.cnf": "cooling.cert.json",
        "cooling.xml": "cooling.xml.cert.json",
    }


@pytest.mark.slow
def test_export_takes_a_model_and_no_command_overwrites_one(folder):
    assert run("countcert", "prove", "cooling.xml", cwd=folder).returncode == 0
    assert (
        "only-models.cnf" in run("countcert", "export", "cooling.xml", "cooling.cert.json", cwd=folder).stdout
    )
    assert (
        "would overwrite" in run("countcert", "prove", "cooling.xml", "-o", "bicycle.uvl", cwd=folder).stderr
    )


@pytest.mark.slow
def test_each_all_lists_a_trees_basic_events_and_no_gate(folder):
    report = proved_and_verified(folder, "cooling.xml", "--each", "all", "--check")
    events = translate(folder / "cooling.xml").description.basic_events
    assert [row["name"] for row in report["each"]] == list(events)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("flags", "count"),
    [
        (["--assume", "1"], "2"),
        (["--assume", "[1]"], "2"),
        (["--assume-not", "2,3"], "2"),
        (["--show", "2,3,1"], "3"),
        (["--show", "[2,3],b"], "4"),
        (["--weight", "1=0"], "4"),
    ],
)
def test_a_name_that_looks_like_numbers_means_the_feature(flags, count, tmp_path):
    (tmp_path / "m.uvl").write_text(NUMBERED)
    assert proved_and_verified(tmp_path, "m.uvl", *flags)["lower"] == count
