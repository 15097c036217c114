"""The vectors, run through the verifier's own option parser and report."""

import json
import re

import pytest
from support import ROOT, VECTORS

from countcert_verifier import NotVerified, verify
from countcert_verifier.cli import describe, parser
from spec.generator import generate

INDEX = json.loads((VECTORS / "index.json").read_text())
SPEC = (ROOT / "spec" / "format.md").read_text()


@pytest.mark.parametrize("vector", INDEX, ids=lambda vector: vector["name"])
def test_vector(vector):
    files = [str(VECTORS / vector[key]) for key in ("formula", "certificate")]
    options = vars(parser().parse_args([*files, *vector["flags"]]))
    del options["json"], options["timeout"]
    try:
        result, status = verify(**options), 0
    except NotVerified as error:
        result, status = error, error.exit_status
    assert status == vector["exit"]
    assert json.loads(describe(result, as_json=True)).items() >= vector["expect"].items()


def test_the_vectors_are_what_the_generator_makes():
    assert {path.name: path.read_bytes() for path in VECTORS.iterdir()} == generate()


def test_every_rule_of_the_spec_has_a_vector():
    assert {vector["rule"] for vector in INDEX} - {None} == set(re.findall(r"\*\*\[([a-z-]+)\]\*\*", SPEC))


def test_every_must_has_a_tag():
    rules = SPEC.replace("MUST MULTIPLY", "").partition("## 1.")[2]
    blocks = re.split(r"\n\n|\n(?=- |\d\. |\| )", rules)
    assert [block for block in blocks if "MUST" in block and "**[" not in block.rpartition("MUST")[2]] == []


def test_most_vectors_must_fail():
    assert len(INDEX) >= 120
    assert sum(vector["exit"] != 0 for vector in INDEX) > len(INDEX) / 2
