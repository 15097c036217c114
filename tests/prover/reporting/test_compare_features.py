"""The comparison of two versions of a feature model."""

import json
import os
import random
import re
from pathlib import Path

import pytest
import yaml
from report_models import CAR, Page, hostile_features, saved
from support import ROOT, run

from countcert import InputError, compare
from countcert.engines.effort import OutOfReach
from countcert.reporting.comparing import differences, products, versions
from countcert.reporting.request import NoReport
from tests.translator.test_versions import random_pair
from tests.translator.writing import featureide, uvl, xml

KETTLE = "features\n kettle\n  alternative\n   glass\n   steel\n  optional\n   light\n   timer\n"
STRICTER = KETTLE + "constraints\n light => glass\n"
LARGER = KETTLE + "   filter\n"


def compared(old, new, **keywords):
    old, new = (text if isinstance(text, bytes) else text.encode() for text in (old, new))
    return compare(old, new, "p.html", **keywords)


def numbers(made):
    return [made.json[key] for key in ("kept", "lost", "gained")]


@pytest.mark.parametrize(
    "seed", [*range(3), *(pytest.param(n, marks=pytest.mark.slow) for n in range(3, 40))]
)
def test_a_random_pair_against_brute_force(seed):
    old, new = random_pair(random.Random(seed))
    before, after = old.configurations, new.configurations
    made = compared(old.text, new.text, fail_on="lost")
    assert numbers(made) == [str(len(part)) for part in (before & after, before - after, after - before)]
    assert made.exit_status == bool(before - after)
    for key, part in ("lost_example", before - after), ("gained_example", after - before):
        assert frozenset(made.json[key]) in part if part else made.json[key] is None
    if before and after:
        newly_core = frozenset.intersection(*after) - frozenset.intersection(*before)
        assert set(made.json["newly_core"]) == newly_core
        gone = frozenset.union(*before) - frozenset.union(*after) - set(made.json["removed"])
        assert set(made.json["newly_dead"]) - set(made.json["added"]) == gone


def test_a_stricter_model_names_the_line_and_its_commands_work_in_another_folder():
    os.mkdir("before")
    files = {"m.uvl": saved("before/m.uvl", KETTLE), "2/m.uvl": saved("m.uvl", STRICTER)}
    made = compare("before/m.uvl", "m.uvl", fail_on="lost")
    assert (made.answer, numbers(made)) == ("The edit only removes products.", ["6", "2", "0"])
    assert (made.exit_status, made.page) == (1, "m.changes.html")
    assert made.json["lost_rules"] == [{"file": "m.uvl", "line": 10, "text": "light => glass"}]
    page = Page(made.page)
    assert "The new version rules it out: line 10 light => glass" in page.text
    assert "steel 50% 33.33% -16.67" in page.text.replace("%", "% ").replace("  ", " ")
    assert "before/" not in page.source
    sums, example, none_gained, old, new = page.run_commands(
        files | {name: name for name in made.json["files"]}
    )
    if os.name == "posix":  # Wine's certutil prints nothing.
        assert all(line.split()[0] in page.text for line in sums.splitlines())
        assert len(sums.splitlines()) == 6
    assert example == ""
    for printed, count in (none_gained, 0), (old, 8), (new, 6):
        assert printed.startswith(f"s VERIFIED BOUNDS {count} <= count <= {count}\n")
    (lost,) = (name for name in made.json["files"] if name.endswith(".lost.json"))
    assert f"--but-not 2/m.uvl --configuration {lost}" in page.text.replace("\\ ", "")
    assert (
        run("countcert-translate", "before/m.uvl", "--but-not", "m.uvl", "--configuration", lost).returncode
        == 0
    )


def test_the_same_model_in_another_format_changes_nothing():
    struct = xml("or", xml("feature", name="b"), xml("feature", name="a"), name="R")
    made = compared(uvl("ab", kind="or"), featureide(struct), fail_on="lost")
    assert (made.answer, numbers(made), made.exit_status) == (
        "The edit changes no product.",
        ["3", "0", "0"],
        0,
    )


def test_an_edit_that_does_both_has_a_count_of_what_is_kept():
    old, new = saved("a.uvl", KETTLE), saved("b.uvl", LARGER + "constraints\n !timer\n glass\n")
    made = compare(old, new, "p.html")
    assert (made.answer, numbers(made)) == ("The edit both removes and adds products.", ["2", "6", "2"])
    assert made.exit_status == 0
    lists = [made.json[key] for key in ("added", "removed", "newly_dead", "newly_core")]
    assert lists == [["filter"], [], ["steel", "timer"], ["glass"]]
    page = Page("p.html")
    assert "timer line 11 !timer" in page.text
    assert page.run_commands([old, new, *made.json["files"]])[-1].startswith(
        "s VERIFIED BOUNDS 2 <= count <= 2"
    )


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        (CAR, CAR.replace("Engine", "Motor"), "may have renamed “Engine” to “Motor”"),
        (
            KETTLE,
            KETTLE + "  mandatory\n   lid\n",
            "Every product of the new version has “lid”, which the old one lacks",
        ),
        (uvl("a", "a"), uvl("a", "!a"), "the old version has “a”, which no product of the new one has"),
        (
            uvl("ab", "a <=> b"),
            uvl("ab", "a <=> !b"),
            "old version, line 7 a <=> b new version, line 7 a <=> !b",
        ),
        (KETTLE, KETTLE + "constraints\n !kettle\n", "The new version allows no product at all"),
    ],
)
def test_where_nothing_is_kept_the_page_says_why(old, new, reason):
    assert compared(old, new).json["kept"] == "0"
    assert reason in Page("p.html").text.partition("Why nothing is kept")[2]


def out_of_time(*_):
    raise NoReport("no certificate was found: the time is up")


@pytest.mark.parametrize(
    ("new", "answer", "known", "status"),
    [(STRICTER, "only removes", [None, None, "0"], 1), (LARGER, "only adds", [None, "0", None], 0)],
)
def test_the_check_needs_no_count(new, answer, known, status, monkeypatch):
    monkeypatch.setattr(versions, "verified_count", out_of_time)
    made = compared(KETTLE, new, fail_on="lost")
    assert (made.answer, numbers(made), made.exit_status) == (f"The edit {answer} products.", known, status)
    assert made.json["newly_dead"] is None
    assert (
        "The old version's exact count, shares and dead and core features are not known"
        in Page("p.html").text
    )


def test_a_search_that_runs_out_of_time_passes_nothing(monkeypatch):
    def no_answer(*_):
        raise OutOfReach("the time is up")

    monkeypatch.setattr(differences, "some_solution", no_answer)
    made = compared(KETTLE, STRICTER, fail_on="lost")
    assert (numbers(made), made.exit_status) == (["6", "2", "0"], 1)  # The counts settle it.
    monkeypatch.setattr(products, "count_exactly", out_of_time)
    made = compared(KETTLE, STRICTER, fail_on="lost")
    assert (made.answer, made.exit_status) == (
        "It is not known whether the edit removes or adds products.",
        3,
    )
    monkeypatch.setattr(versions, "verified_count", out_of_time)
    with pytest.raises(NoReport, match="nothing was verified"), pytest.warns(match="p.stale.html"):
        compared(KETTLE, STRICTER)


@pytest.mark.parametrize("lie", [None, ["kettle", "glass"], ["kettle"]])
def test_a_prover_that_lies_about_a_lost_product_is_caught(lie, monkeypatch):
    monkeypatch.setattr(differences, "some_solution", lambda *_: lie)
    with pytest.raises(NoReport, match="rejects") as raised:
        compared(KETTLE, STRICTER, fail_on="lost")
    assert (raised.value.exit_status, os.listdir()) == (1, [])


@pytest.mark.filterwarnings("ignore:in the old version, in a question")
def test_hostile_names_are_only_text():
    compared(hostile_features(), KETTLE)
    assert not {"img", "i"} & set(Page("p.html").tags)


@pytest.mark.parametrize(
    ("old", "keywords", "message"),
    [
        (ROOT / "examples/cooling.xml", {}, "old version is a fault tree and the new one is a feature model"),
        (ROOT / "examples/ring.cnf", {}, "DIMACS cannot be compared"),
        (b"", {}, "the old version: <old> is empty"),
        (b"features\n a\nconstraints\n b\n", {}, "the old version: <old>: line 4"),
        (KETTLE.encode(), {"fail_on": "worse"}, "takes 'lost' for a feature model"),
        (KETTLE.encode(), {"fail_on": "dead"}, "takes 'lost' or 'worse'"),
        (KETTLE.encode(), {"max_order": 2}, "are for fault trees"),
    ],
)
def test_what_cannot_be_compared_is_refused(old, keywords, message):
    with pytest.raises(InputError, match=message):
        compare(old, KETTLE.encode(), "p.html", **keywords)
    assert os.listdir() == []


def test_the_page_never_replaces_either_version():
    with pytest.raises(InputError, match="would overwrite its input"):
        compare(saved("old.txt", KETTLE), saved("new.uvl", KETTLE), "old.txt")
    assert Path("old.txt").read_text() == KETTLE


@pytest.mark.posix
def test_the_command_reads_pipes_and_its_log_has_the_cause():
    saved("old.uvl", KETTLE)
    saved("new.uvl", STRICTER)
    done = run("bash", "-c", "countcert compare <(cat old.uvl) new.uvl --fail-on lost")
    assert done.returncode == 1
    assert done.stdout.startswith("The edit only removes products.\nKept: 6. Lost: 2. Gained: 0.")
    assert "The new version rules it out:\n  line 10: light => glass\n" in done.stdout
    assert "piped-file (it came through a pipe" in Page("new.changes.html").text
    refused = run("countcert", "compare", "-", "-", "--json")
    assert (refused.returncode, json.loads(refused.stdout)["page"]) == (2, None)


@pytest.mark.posix
def test_the_workflow_of_the_manual_fails_on_a_loss_and_keeps_its_files(tmp_path):
    (block,) = re.findall(
        r"```yaml\n(name: lost products.*?)```", (ROOT / "docs/ci.md").read_text(), re.DOTALL
    )
    _, base, *_, check, upload = yaml.safe_load(block)["jobs"]["compare"]["steps"]
    for folder, text in (base["with"]["path"], KETTLE), (".", STRICTER):
        os.makedirs(f"{folder}/examples")
        saved(f"{folder}/examples/bicycle.uvl", text)
    assert run("bash", "-ec", check["run"]).returncode == 1
    assert [len(list(tmp_path.glob(path))) for path in upload["with"]["path"].split()] == [1, 4]
