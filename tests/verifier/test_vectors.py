"""The vectors, run through the verifier's own option parser and report."""

import json

import pytest
from support import VECTORS

from countcert_verifier import NotVerified, verify
from countcert_verifier.cli import describe, parser

INDEX = json.loads((VECTORS / "index.json").read_text())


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
