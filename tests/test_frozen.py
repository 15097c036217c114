"""Certificates of format 1 as first released. They must always open and verify: never regenerate them."""

import json

import pytest
from support import KINDS, ROOT

from countcert import Certificate
from countcert_verifier import verify

FOLDER = ROOT / "tests" / "frozen" / "format-1"
COUNTS = {"leak": 45, "cube": 64, "small": 5}
FILES = sorted(FOLDER.glob("*.cert.json"))


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_it_opens_whole_and_verifies(path):
    name = path.name.partition(".")[0]
    assert Certificate.load(path).model_dump() == json.loads(path.read_text())
    result = verify(FOLDER / f"{name}.cnf", path)
    assert result.lower <= COUNTS[name] <= result.upper


def test_every_kind_and_method_is_there():
    documents = [json.loads(path.read_text()) for path in FILES]
    found = {(d["algorithm"], d["witness"].get("audit", {}).get("method")) for d in documents}
    by_method = {(kind, method) for kind in KINDS[:3] for method in ("structure", "listing")}
    assert found == by_method | {("exact", None), ("sampled", None)}
