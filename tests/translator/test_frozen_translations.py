"""Certificates are tied to these clauses, so translation 1 never changes: add files, and edit none."""

import re
from pathlib import Path

import pytest

from countcert_translator import translate

FROZEN = Path(__file__).parent / "frozen"
SPEC = Path(__file__).parents[2] / "spec" / "translation.md"


@pytest.mark.parametrize("expected", sorted(FROZEN.glob("*.cnf")), ids=lambda path: path.stem)
def test_a_model_gives_the_same_bytes_for_ever(expected):
    keywords = {"mission_time": 1000} if expected.stem == "numbers.xml" else {}
    assert translate(expected.with_suffix(""), **keywords).dimacs.encode() == expected.read_bytes()


@pytest.mark.parametrize("name", ["limited.json", "whole.json"])
def test_a_list_of_cut_sets_gives_the_same_bytes_for_ever(name):
    folder = FROZEN / "cut_sets"
    translation = translate(folder / "plant.xml", cut_sets=folder / name)
    assert translation.dimacs.encode() == (folder / f"{name}.cnf").read_bytes()


@pytest.mark.parametrize("keyword", ["and_model", "but_not"])
def test_two_versions_give_the_same_bytes_for_ever(keyword):
    folder = FROZEN / "versions"
    translation = translate(folder / "old.uvl", **{keyword: folder / "new.xml"})
    assert translation.dimacs.encode() == (folder / f"{keyword}.cnf").read_bytes()


def test_the_examples_of_the_spec():
    blocks = re.findall(r"^```(?:xml|uvl|dimacs)\n(.*?)^```", SPEC.read_text(), re.DOTALL | re.MULTILINE)
    assert len(blocks) == 4
    assert [translate(model.encode()).dimacs for model in blocks[::2]] == blocks[1::2]
