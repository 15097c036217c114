"""Certificates of each format as first released. They must always open and verify: never regenerate them."""

import json
from fractions import Fraction

import pytest
from support import KINDS, ROOT

from countcert import Certificate
from countcert_verifier import verify

COUNTS = {
    "leak": 45,
    "cube": 64,
    "small": 5,
    "mixed": 576,
    "parity": 256,
    "scaled": 40,
    "risk": Fraction(1544, 25),
    "tree": Fraction(7, 25),
    "both": Fraction(14, 3),
    "loose": 1813,
}
QUESTIONS = {
    "scaled.asked.cert.json": ({"assume": "first", "show": "1-2"}, 16),
    "tree.asked.cert.json": ({"assume": 3, "weight": {1: 0}}, Fraction(3, 50)),
    "loose.af.cert.json": ({"assume_not": 2}, 833),
    "loose.sampled.cert.json": ({"assume_not": 2}, 833),
}
FILES = sorted((ROOT / "tests" / "frozen").glob("*/*.cert.json"))


def documents(version):
    return [json.loads(path.read_text()) for path in FILES if path.parent.name == f"format-{version}"]


@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_it_opens_whole_and_verifies(path):
    name = path.name.partition(".")[0]
    asked, count = QUESTIONS.get(path.name, ({}, COUNTS[name]))
    assert Certificate.load(path).model_dump() == json.loads(path.read_text())
    result = verify(path.with_name(f"{name}.cnf"), path, **asked)
    assert result.lower <= count <= result.upper


def test_every_kind_and_method_is_there():
    found = {(d["algorithm"], d["witness"].get("audit", {}).get("method")) for d in documents(1)}
    by_method = {(kind, method) for kind in KINDS[:3] for method in ("structure", "listing")}
    assert found == by_method | {("exact", None), ("sampled", None)}


def test_all_that_format_2_adds_is_there():
    assert {(d["version"], d["algorithm"]) for d in documents(2)} == {(2, kind) for kind in KINDS}
    steps = {step["step"] for d in documents(2) for step in d["reduction"]}
    assert steps == {"echelon", "units", "count", "eliminate", "drop"}
    assert any("weighted" in d["formula"] and d["reduction"] for d in documents(2))


def test_all_that_format_3_adds_is_there():
    kinds = {"exact", "bounds", "points", "sampled", "af"}
    assert {(d["version"], d["algorithm"]) for d in documents(3)} == {(3, kind) for kind in kinds}
    assert any("definitions" in d["witness"] for d in documents(3))
    assert any("question" in d for d in documents(3))
