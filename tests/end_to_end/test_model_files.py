"""Every command takes a fault tree or a feature model where it takes DIMACS."""

import gzip
import json
import shutil
from fractions import Fraction

import pytest
from report_models import NUMBERED, fault_tree, gate
from support import ROOT, run

from countcert import InputError, prove, report, sample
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

GROUP = """<define-CCF-group name="valves" model="beta-factor">
<members><basic-event name="a"/><basic-event name="b"/></members>
<distribution><float value="0.1"/></distribution><factor><float value="0.2"/></factor></define-CCF-group>"""
# Its variables are valves[a], valves[*], valves[b] and c; then a, b, both and top; and last the inner OR.
VALVES = fault_tree(
    {"top": gate("and", "both", gate("or", "c", "a")), "both": gate("and", "a", "b")}, {"c": 0.5}, GROUP
).encode()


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
    with pytest.raises(InputError, match="`top` is for fault trees"):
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


@pytest.mark.parametrize("function", [prove, report, sample])
@pytest.mark.parametrize(
    ("item", "cause"),
    [
        ("a", r"group 'valves'.* so `weight` would .* 'valves\[a\]' for .* or 'valves\[\*\]' for a common"),
        ("both", "'both' is a gate.* to `assume`, for the joint .* to `each`, for"),
        ("top", "'top' is a gate"),
        ("6", "'b' is a member"),
        ("1-5", "'a' is a member"),
        ("9", "variable 9 is a part of a gate"),
    ],
)
def test_a_weight_on_what_other_events_decide_is_refused(function, item, cause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match=cause):
        function(VALVES, weight={"c": 1, item: 1})
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
@pytest.mark.parametrize("command", ["prove", "report", "sample", "batch", "export"])
def test_each_command_refuses_a_weight_on_a_member_of_a_group(command, tmp_path):
    (tmp_path / "t.xml").write_bytes(VALVES)
    prove(VALVES).save(tmp_path / "c.json")
    files = ["t.xml", "c.json"] if command == "export" else ["t.xml"]
    done = run("countcert", command, *files, "--weight", "a=1", cwd=tmp_path)
    assert (done.returncode, "'valves[a]'" in done.stdout + done.stderr) == (2, True)


def test_a_groups_own_event_gives_the_what_if():
    assert prove(VALVES, weight={"valves[a]": 1}).lower == 1 - Fraction("0.92") * Fraction("0.98")


def test_the_same_tree_as_dimacs_gets_a_warning_and_the_joint_probability():
    with pytest.warns(UserWarning, match="joint"):
        joint = prove(translate(VALVES).dimacs.encode(), weight={"a": 1})
    assert joint.lower == Fraction("0.02") + Fraction("0.98") * Fraction("0.08") ** 2


MIXED_UNITS = """<opsa-mef><define-fault-tree name="t">
<define-gate name="top"><basic-event name="a"/></define-gate>
<define-basic-event name="a"><exponential><parameter name="rate"/><parameter name="span"/></exponential>
</define-basic-event>
<define-parameter name="rate" unit="hours-1"><float value="0.1"/></define-parameter>
<define-parameter name="span" unit="years"><float value="3"/></define-parameter>
</define-fault-tree></opsa-mef>"""


@pytest.mark.slow
@pytest.mark.parametrize("command", ["prove", "report", "sample", "batch", "export"])
def test_each_command_refuses_mixed_units_unless_they_are_ignored(command, tmp_path):
    (tmp_path / "t.xml").write_text(MIXED_UNITS)
    proved = proved_and_verified(tmp_path, "t.xml", "--ignore-units", "-o", "c.json")
    assert float(Fraction(proved["lower"])) == pytest.approx(0.2591817793)
    words = ["countcert", command, *(["t.xml", "c.json"] if command == "export" else ["t.xml"])]
    refused = run(*words, cwd=tmp_path)
    assert (refused.returncode, "--ignore-units" in refused.stdout + refused.stderr) == (2, True)
    assert run(*words, "--ignore-units", cwd=tmp_path).returncode == 0


TWO_INITIATORS = "".join(
    f"""<define-initiating-event name="{name}" event-tree="after-{name}"/>
<define-event-tree name="after-{name}"><define-sequence name="damage"/><initial-state>
<collect-expression><float value="{chance}"/></collect-expression><sequence name="damage"/>
</initial-state></define-event-tree>"""
    for name, chance in {"fire": 0.25, "flood": 0.5}.items()
).join(["<opsa-mef>", "</opsa-mef>"])


@pytest.mark.slow
@pytest.mark.parametrize("command", ["prove", "report", "sample", "batch", "export"])
def test_each_command_takes_an_initiating_event(command, tmp_path):
    (tmp_path / "t.xml").write_text(TWO_INITIATORS)
    proved = proved_and_verified(tmp_path, "t.xml", "--initiating-event", "fire")
    assert (proved["lower"], proved["certificate"]) == ("1/4", "t.from-fire.cert.json")
    words = ["countcert", command, "t.xml", *([proved["certificate"]] if command == "export" else [])]
    refused = run(*words, cwd=tmp_path)
    assert (refused.returncode, "fire, flood" in refused.stdout + refused.stderr) == (2, True)
    assert run(*words, "--initiating-event", "fire", cwd=tmp_path).returncode == 0


def test_python_takes_an_initiating_event(tmp_path):
    model = TWO_INITIATORS.encode()
    assert prove(model, initiating_event="flood").lower == Fraction(1, 2)
    assert report(model, tmp_path / "page.html", initiating_event="fire").json["lower"] == "1/4"
    assert sample(model, initiating_event="fire") == [[2]]
    with pytest.raises(InputError, match="give one to initiating_event"):
        prove(model)
