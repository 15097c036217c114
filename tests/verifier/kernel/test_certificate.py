"""A certificate is read strictly."""

import pytest
from support import VECTORS, failure

from tests.verifier.refusals import message

FORMULA, CERT = VECTORS / "plain.cnf", VECTORS / "plain.cert.json"


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("json-duplicate", "duplicate key 'lower'"),
        ("json-nan", "NaN is not"),
        ("json-fraction", "0.0 is not an integer"),
        ("unknown-key", "'note' was unexpected"),
        ("version-unknown", "format version 1000 is unknown"),
        ("padded-claim", "$.claim.lower"),
    ],
)
def test_each_fault_of_a_certificate_has_its_message(name, words):
    assert words in message(FORMULA, VECTORS / f"{name}.cert.json")


def test_deep_nesting_is_refused():
    assert {
        failure(FORMULA, b'{"claim":' + b"[" * depth + b"]" * depth + b"}") for depth in (6, 900, 60_000)
    } <= {"json", "schema"}
