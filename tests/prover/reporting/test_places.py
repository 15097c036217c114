"""A report replaces no input and no certificate, and leaves no stale page behind."""

import os
from pathlib import Path

import pytest
from report_models import CAR, fault_tree, gate, saved

from countcert import InputError, NoReport, prove, report
from countcert.formula.models import Reading
from countcert.running.certificate_paths import certificate_name


def contents():
    return {path.name: path.read_bytes() for path in Path().iterdir()}


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"output": "car.txt"}, "overwrite its input car.txt"),
        ({"output": "link.html"}, "overwrite its input car.txt"),
        ({"csv": "known.txt", "fail_on": "dead", "allow_dead": "known.txt"}, "overwrite its input known.txt"),
        ({"output": "other.uvl"}, "overwrite the model other.uvl"),
        ({"output": "proof"}, "looks like a certificate"),
        ({"csv": "proof", "certificate": "proof"}, "looks like a certificate"),
        ({"output": "x", "csv": "./x"}, "a file of their own"),
        ({"output": "x", "certificate": "x"}, "a file of their own"),
        ({"output": "no/page.html"}, "there is no folder no"),
        ({"certificate": "no/c.json"}, "there is no folder no"),
        ({"output": "."}, "it is a folder"),
        ({"csv": "-"}, "needs a name"),
        ({"output": None}, "car.html exists, and is not a report"),
    ],
)
@pytest.mark.posix
def test_a_wrong_place_is_refused_and_nothing_changes(options, cause):
    for name in "car.txt", "other.uvl", "known.txt", "car.html":
        saved(name, CAR)
    os.symlink("car.txt", "link.html")
    prove("car.txt").save("proof")
    before = contents()
    with pytest.raises(InputError, match=cause):
        report("car.txt", **{"output": "page.html"} | options)
    assert contents() == before


def test_an_included_file_is_an_input_too():
    saved("part.inc", '<define-basic-event name="b"><float value="0.5"/></define-basic-event>')
    include = '<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="part.inc"/>'
    saved("t.xml", fault_tree({"top": gate("or", "a", "b")}, {"a": 0.5}, include))
    with pytest.raises(InputError, match=r"overwrite its input part\.inc"):
        report("t.xml", "part.inc")


@pytest.mark.filterwarnings("ignore:there is no c.json")
def test_a_failed_run_leaves_no_page_that_looks_like_its_own_and_loses_nothing():
    report(saved("car.uvl", CAR), csv="car.csv", certificate="c.json")
    before = contents()
    saved("car.uvl", CAR + "  Roof\n")
    with pytest.warns() as warned, pytest.raises(NoReport, match="rejects") as caught:
        report("car.uvl", csv="car.csv", certificate="c.json")
    assert (caught.value.exit_status, caught.value.json["error"]) == (1, "digest")
    assert "is now car.stale.html" in " ".join(str(warning.message) for warning in warned)
    after = contents()
    assert set(after) == {"car.uvl", "c.json", "car.stale.html", "car.stale.csv"}
    assert [after[name] for name in ("c.json", "car.stale.html", "car.stale.csv")] == [
        before[name] for name in ("c.json", "car.html", "car.csv")
    ]


@pytest.mark.slow
def test_a_new_run_replaces_the_page_and_keeps_the_earlier_certificate():
    first = report(saved("f.cnf", "p cnf 2 1\n1 2 0\n"), csv="f.csv")
    assert report("f.cnf", csv="f.csv").certificate == first.certificate
    second = report(saved("f.cnf", "p cnf 2 1\n1 0\n"), csv="f.csv")
    assert set(contents()) == {"f.cnf", "f.html", "f.csv", first.certificate, second.certificate}
    assert first.certificate != second.certificate
    assert "The number of solutions is 2." in Path("f.html").read_text(encoding="utf-8")


@pytest.mark.posix
def test_a_new_page_keeps_the_permissions_of_the_earlier_one_and_touches_no_other_file():
    first = report(saved("f.cnf", "p cnf 2 1\n1 2 0\n"), csv="f.csv")
    os.chmod("f.html", 0o600)
    os.chmod("f.csv", 0o640)
    saved("f.stale.html", "another run's")
    report("f.cnf", csv="f.csv", certificate=first.certificate)
    assert [os.stat(name).st_mode & 0o777 for name in ("f.html", "f.csv")] == [0o600, 0o640]
    assert contents().keys() == {"f.cnf", "f.html", "f.csv", "f.stale.html", first.certificate}


def test_top_events_whose_names_look_alike_in_ascii_get_files_of_their_own():
    tops = ["冷却", "電源", "a b", "a/b", "a_b", "x" * 70, "x" * 71]
    names = {certificate_name("t.xml", reading=Reading(top=top)) for top in tops}
    assert len(names) == len(tops)
    assert {"t.top-a_b.cert.json", "t.top-冷却.cert.json"} <= names
