"""Files as other tools write them give the same formula as the standard's form."""

import pytest

from countcert_translator import translate
from tests.translator.writing import apply, event, featureide, gate, group, parameter, refusal, tree, uvl, xml

RATE = xml("parameter", name="rate", unit="hours-1")
DEFINITIONS = [
    gate("top", apply("or", xml("event", name="vanne-é", type="basic-event"), "x"), role="public"),
    event("vanne-é", apply("exponential", RATE, xml("system-mission-time", unit="hours"))),
    parameter("rate", 0.001, unit="hours-1"),
    group("beta-factor", "xy", 0.1, [0.2]),
]
STANDARD = tree(*DEFINITIONS).decode()


def dimacs(text, encoding="utf-8"):
    return translate(text.encode(encoding), mission_time=10).dimacs


@pytest.mark.parametrize(
    "text",
    [
        STANDARD.replace("opsa-mef", "open-psa"),
        xml("open-psa", *DEFINITIONS),
        xml("opsa-mef", *DEFINITIONS),
        STANDARD.replace("system-mission-time", "mission-time"),
    ],
)
def test_the_dialect_of_xfta(text):
    assert dimacs(text) == dimacs(STANDARD)


def test_a_further_file_and_an_include_may_have_the_root_of_xfta(tmp_path):
    (tmp_path / "m.xml").write_text(xml("opsa-mef", *DEFINITIONS[:2], xml("include", file="a.xml")), "utf-8")
    (tmp_path / "a.xml").write_text(xml("open-psa", DEFINITIONS[2]))
    (tmp_path / "b.xml").write_text(xml("open-psa", DEFINITIONS[3]))
    found = translate(tmp_path / "m.xml", with_files=[tmp_path / "b.xml"], mission_time=10)
    assert found.dimacs == dimacs(STANDARD)


@pytest.mark.parametrize("value", ["basic-event", "public", "hours-1", "hours", "beta-factor", "rate", "x"])
@pytest.mark.parametrize("places", [1, 2])
def test_white_space_around_an_attributes_value_changes_nothing(value, places):
    padded = STANDARD.replace(f'"{value}"', f'" {value} "', places)
    assert padded != STANDARD
    assert dimacs(padded).partition("\np cnf")[2] == dimacs(STANDARD).partition("\np cnf")[2]


def test_names_that_differ_only_in_their_padding_stay_apart():
    events = event("a", 0.1), event(" a", 0.2)
    assert "c p weight 1 0.2 0" in translate(tree(gate("top", " a"), *events)).dimacs
    assert "unknown event 'a '" in refusal(tree(gate("top", "a "), *events))


@pytest.mark.parametrize("encoding", ["utf8", "UTF8", "utf_8", "utf-8-sig", "utf16"])
def test_other_spellings_of_an_encoding(encoding):
    assert dimacs(f"<?xml version='1.0' encoding='{encoding}'?>{STANDARD}", encoding) == dimacs(STANDARD)


def test_the_colours_of_an_older_featureide_file_change_nothing():
    plain = featureide(xml("and", xml("feature", name="A"), name="R"))
    colours = xml("colorSchemes", xml("colorscheme", name="Night")).encode()
    assert translate(plain.replace(b"<struct>", colours + b"<struct>")).dimacs == translate(plain).dimacs


@pytest.mark.parametrize("bounds", ["[1..1]", "[1]", "[ 1 .. 1 ]"])
def test_a_feature_that_has_exactly_one_copy_is_a_plain_feature(bounds):
    marked = uvl([f"A cardinality {bounds} {{abstract}}", "B"])
    assert translate(marked).dimacs == translate(uvl(["A {abstract}", "B"])).dimacs


def test_an_import_that_is_never_used_is_not_opened():
    assert translate(b"imports\n absent as a\n" + uvl("AB")).dimacs == translate(uvl("AB")).dimacs


@pytest.mark.parametrize(
    "name", ["Long-Wave", "12V", "12", "USB-3", "v1.2", "C++", "A/C", "Tow bar", "a.b-c"]
)
def test_a_name_that_lacks_its_quotes_is_told_so(name):
    assert "needs double quotes" in refusal(uvl([name, "B"]))
    assert "needs double quotes" in refusal(uvl([f'"{name}"', "B"], f"{name} => B"))
    assert "needs double quotes" in refusal(uvl([f'"{name}"', "B"], f"B => {name}"))


def test_an_attribute_as_an_operand_is_named_as_one():
    assert "'A.sweet' is an attribute of 'A'" in refusal(uvl(["A {sweet true}", "B"], "B & !A.sweet"))
