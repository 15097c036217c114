"""The spec and its vectors keep in step."""

import re

from support import INDEX, ROOT, VECTORS

from spec.generator import generate

SPEC = (ROOT / "spec" / "format.md").read_text()


def test_the_vectors_are_what_the_generator_makes():
    assert {path.name: path.read_bytes() for path in VECTORS.iterdir()} == generate()


def test_every_rule_of_the_spec_has_a_vector():
    assert {vector["rule"] for vector in INDEX} - {None} == set(re.findall(r"\*\*\[([a-z-]+)\]\*\*", SPEC))


def test_every_must_has_a_tag():
    rules = re.sub("MUST MUL?TIPLY", "", SPEC).partition("## 1.")[2]
    blocks = re.split(r"\n\n|\n(?=- |\d\. |\| )", rules)
    assert [block for block in blocks if "MUST" in block and "**[" not in block.rpartition("MUST")[2]] == []


def test_most_vectors_must_fail():
    assert len(INDEX) >= 120
    assert sum(vector["exit"] != 0 for vector in INDEX) > len(INDEX) / 2
