"""Paths, compression, and the limit on size."""

import base64
import bz2
import gzip
import lzma
import random
import re

import pytest
from support import VECTORS, failure

from countcert_verifier import verify
from countcert_verifier.kernel import files
from tests.verifier.refusals import message

FORMULA, CERT = VECTORS / "plain.cnf", VECTORS / "plain.cert.json"


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress])
def test_a_member_may_span_many_blocks(pack):
    noise = base64.b64encode(random.Random(0).randbytes(200_000))
    packed = pack(b"c " + noise + b"\n" + FORMULA.read_bytes())
    assert verify(packed, CERT).upper == 4
    assert "damaged" in message(packed[:-1], CERT)


def test_a_missing_file_is_named(tmp_path):
    assert re.search("cannot read the formula: .*nothing.cnf", message(tmp_path / "nothing.cnf", CERT))


@pytest.mark.posix
def test_a_file_ends_at_its_limit(monkeypatch, tmp_path):
    with open(tmp_path / "large", "wb") as file:
        file.truncate(2**40)
    assert "limit" in message(tmp_path / "large", CERT)
    size = len(CERT.read_bytes())
    monkeypatch.setattr(files, "MAX_BYTES", size)
    assert verify(FORMULA, CERT).upper == 4
    for pack in bytes, gzip.compress:
        assert [failure(FORMULA, pack(CERT.read_bytes() + more)) for more in (b"", b" ")] == [None, "json"]
    assert "limit" in message("/dev/zero", CERT)
