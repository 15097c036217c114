"""A report on a feature model: dead, core and false-optional features, with a count and without."""

import csv
import hashlib
import re
from pathlib import Path

import pytest
from report_models import CAR, HOSTILE, Page, hostile_features, saved

from countcert import InputError, prove, report

DEAD, CORE = ["Petrol", "Tow bar", "Socket"], ["Car", "Engine", "Electric"]


def test_the_findings_and_the_lines_that_cause_them():
    made = report(saved("car.uvl", CAR))
    assert (made.answer, made.exit_status) == ("The model allows 3 configurations.", 0)
    assert (made.json["dead"], made.json["core"]) == (DEAD, CORE)
    assert made.json["false_optional"] == ["Electric", "Aerial"]
    assert made.json["rows"][-1] == {"name": "Roof", "parent": "Car", "share": "1/3", "count": "1"}
    text = Page("car.html").text
    assert 'Petrol line 20 Electric Tow bar, Socket line 19 "Tow bar" => Petrol line 20 Electric' in text
    assert "Dead: in no configuration Petrol, Tow bar, Socket Each box" in text
    assert "only a hint: countcert-verify has not checked them" in text


def test_only_a_dead_feature_that_is_not_listed_fails_the_check():
    saved("known.txt", "\ufeffPetrol\r\n\r\n Tow bar \r\nRoof\r\nRadoi\r\n")
    with pytest.warns() as warned:
        made = report(saved("car.uvl", CAR), fail_on="dead", allow_dead="known.txt")
    assert (made.exit_status, made.json["newly_dead"]) == (1, ["Socket"])
    assert "Dead-feature check Failed “Socket” is newly dead." in Page("car.html").text
    assert [str(warning.message).rpartition(": ")[2] for warning in warned] == ["'Radoi'", "Roof"]
    saved("known.txt", "\n".join(DEAD))
    assert (
        report("car.uvl", fail_on="dead", allow_dead="known.txt", certificate=made.certificate).exit_status
        == 0
    )
    assert "Dead-feature check Passed No new dead features (3 are known)." in Page("car.html").text


@pytest.mark.parametrize(
    ("model", "words"),
    [
        (CAR, "Failed “Petrol”, “Tow bar” and “Socket” are dead."),
        ("features\n  a\n", "Passed No feature is dead."),
    ],
    ids=["three", "none"],
)
def test_without_a_list_no_feature_may_be_dead(model, words):
    text = Page(report(saved("m.uvl", model), fail_on="dead").page).text
    assert words in text
    assert "The check passes if there is none." in text
    assert ("has failed, because these features are dead: Petrol, Tow bar, Socket" in text) == (model == CAR)


@pytest.mark.parametrize("algorithm", ["auto", "af"])
def test_the_check_for_dead_features_can_be_repeated_from_the_page(algorithm):
    saved("known.txt", "Tow bar\nPetrol\n")
    made = report(saved("car.uvl", CAR), fail_on="dead", allow_dead="known.txt", algorithm=algorithm)
    text = Page(made.page).text
    assert f"sha256sum car.uvl known.txt {made.certificate}" in text
    assert f"known.txt {hashlib.sha256(Path('known.txt').read_bytes()).hexdigest()}" in text
    assert "from known.txt. The check passes if each dead feature is on it. Tow bar, Petrol The" in text
    assert "this feature is dead and not on that list: Socket" in text
    _, printed = Page(made.page).run_commands(["car.uvl", "known.txt", made.certificate])
    assert re.findall(r"(?m) dead +(?:\d+ )?([A-Z].*)$", printed) == DEAD


def test_dead_and_core_need_no_count():
    prove(saved("car.uvl", CAR), algorithm="af").save("bounds.json")
    made = report("car.uvl", certificate="bounds.json", fail_on="dead", csv="car.csv")
    assert (made.exit_status, made.json["rows"], made.json["false_optional"]) == (1, None, None)
    assert (made.json["dead"], made.json["core"]) == (DEAD, CORE)
    assert 'Electric,Engine,,,"core, false-optional"' in Path("car.csv").read_text(encoding="utf-8")
    text = Page("car.html").text
    assert "1 or more false-optional" in text
    assert "Run the report again without --certificate" in text


@pytest.mark.parametrize("question", [{"weight": {"Radio": 0}}, {"show": "Roof"}])
def test_a_weight_of_0_kills_nothing_and_a_projection_hides_nothing(question):
    made = report(saved("car.uvl", CAR), **question)
    assert (made.json["dead"], made.json["core"], made.json["false_optional"]) == (DEAD, CORE, None)


def test_under_an_assumption_dead_means_dead_with_it():
    made = report(saved("car.uvl", CAR), "car.html", assume_not="Aerial")
    assert made.answer == "For the question below, the model allows 1 configuration."
    assert made.json["dead"] == [*DEAD, "Radio", "Aerial", "Roof"]
    assert "Dead: in no configuration that fits the question" in Page("car.html").text


def test_with_no_configuration_every_feature_is_dead():
    made = report(saved("car.uvl", CAR + "  Socket\n"), fail_on="dead")
    assert (made.answer, made.exit_status) == ("The model allows no configuration at all.", 1)
    assert (len(made.json["dead"]), made.json["core"], made.json["false_optional"]) == (9, [], [])


@pytest.mark.filterwarnings("ignore:in a question, digits")
def test_hostile_names_stay_text():
    made = report(saved("m.xml", hostile_features()), csv="m.csv", fail_on="dead")
    assert [row["name"] for row in made.json["rows"][1:]] == HOSTILE
    page, shown = Page("m.html"), [name.replace("\u202e", r"\u202e") for name in HOSTILE]
    assert all(name in page.text for name in shown)
    assert (page.tags.count("img"), page.tags.count("script"), "\u202e" in page.text) == (0, 1, False)
    with open("m.csv", encoding="utf-8-sig") as table:
        names = [row["name"] for row in csv.DictReader(table)][1:]
    assert names == [name if name[0] == "a" else f"'{name}" for name in shown]


@pytest.mark.parametrize(
    ("model", "options", "cause"),
    [
        (CAR, {"allow_dead": "known.txt"}, "which is not given"),
        (CAR, {"fail_on": "dead", "allow_dead": "known.txt"}, "cannot read known.txt"),
        (CAR, {"fail_on": "core"}, "takes 'dead'"),
        ("p cnf 1 0\n", {"fail_on": "dead"}, "is only for a feature model"),
    ],
    ids=["no check", "no list", "no such fault", "no features"],
)
def test_a_check_that_cannot_be_made_is_refused(model, options, cause):
    with pytest.raises(InputError, match=cause):
        report(model.encode(), **options)
