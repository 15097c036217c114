"""The public function, its messages and its limits."""

import base64
import bz2
import gzip
import json
import logging
import lzma
import math
import random
import re
from fractions import Fraction

import pytest
from support import VECTORS, failure

from countcert_verifier import NotVerified, verify
from countcert_verifier.command.digits import as_decimal
from countcert_verifier.command.keywords import read_request
from countcert_verifier.command.printing import as_text
from countcert_verifier.command.report import examine
from countcert_verifier.kernel import files
from countcert_verifier.kernel.numerals import long_int, product
from countcert_verifier.rules import graph
from countcert_verifier.rules.sampled import challenges
from spec.generator import suite, witnesses

FORMULA, CERT = VECTORS / "plain.cnf", VECTORS / "plain.cert.json"


def message(formula, certificate):
    with pytest.raises(NotVerified) as raised:
        verify(formula, certificate)
    return raised.value.message


def test_paths_and_bytes_give_the_same_result():
    result = verify(FORMULA, str(CERT))
    assert result == verify(FORMULA.read_bytes(), CERT.read_bytes())
    assert (result.algorithm, result.deterministic) == ("equal-cells", True)
    assert (result.lower, result.estimate, result.upper) == (4, 4, 4)


@pytest.mark.parametrize("factor", [1.4, "1.4", Fraction(7, 5)])
def test_a_factor_is_taken_as_written(factor):
    formula, certificate = VECTORS / "claim-weaker.cnf", VECTORS / "factor-decimal.cert.json"
    assert verify(formula, certificate, max_factor=factor).upper == 63


def test_a_refusal_names_the_format_or_the_argument():
    assert "MaxSAT" in message(b"p wcnf 1 1\n1 1 0\n", CERT)
    assert "QDIMACS" in message(b"p cnf 1 1\ne 1 0\n1 0\n", CERT)
    assert "formula: expected a path or bytes" in message([[1, 2]], CERT)
    with pytest.raises(NotVerified, match="max_factor: expected a number from 1 up"):
        verify(FORMULA, CERT, max_factor=0)


def test_the_defaults_are_the_strict_ones():
    assert "wider than `max_factor`" in message(
        VECTORS / "claim-weaker.cnf", VECTORS / "factor-upper.cert.json"
    )
    assert "`ignore_weights`" in message(b"c t wmc\n" + FORMULA.read_bytes(), CERT)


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


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (b"c\np cnf 2 1\n1 3 0\n", "line 3: variable 3 is above"),
        (b"p cnf 2 1\r\r1 x 0\r", "line 3: expected an integer, found 'x'"),
        (CERT.read_bytes(), "line 1: this looks like a certificate"),
        (b"p cnf 1 0\np edge 1 0\n", "line 2: expected the header"),
        (b"c\nc t pmc\np cnf 2 0\n", "line 2: a projection is announced"),
        (b"c\nc ind 3 0\np cnf 2 0\n", "line 2: shown variable 3"),
        (b"p cnf 2 0\nc p weight 1 0 0\nc p weight 2 0.5 0\n", "line 2: literal 1 has a weight"),
        (b"p cnf 2 0\nw -1 0.5\nw 2 1\nw -2 1\n", "line 2: literal -1 has a weight"),
    ],
)
def test_a_refusal_names_its_line(text, words):
    assert words in message(text, CERT)


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress])
def test_a_member_may_span_many_blocks(pack):
    noise = base64.b64encode(random.Random(0).randbytes(200_000))
    packed = pack(b"c " + noise + b"\n" + FORMULA.read_bytes())
    assert verify(packed, CERT).upper == 4
    assert "damaged" in message(packed[:-1], CERT)


def test_a_missing_file_is_named(tmp_path):
    assert re.search("No such file.*nothing.cnf", message(tmp_path / "nothing.cnf", CERT))


def test_only_oddities_are_warned_of(caplog):
    with caplog.at_level(logging.WARNING):
        for name in "plain", "clause-count", "glued-comment", "end-mark":
            verify(VECTORS / f"{name}.cnf", CERT)
        for name in "xor", "weight-hidden":
            verify(VECTORS / f"{name}.cnf", VECTORS / f"{name}.cert.json")
    assert caplog.messages == [
        "c warning: the header says 7 clauses, the file has 2",
        "c warning: the weights of variables that are not counted are ignored",
    ]


def test_text_from_a_file_stays_text():
    nasty = "\x1b[2J\ns VERIFIED BOUNDS 1 <= count <= 1\u2028\x9b"
    certificate = json.dumps(json.loads(CERT.read_text()) | {nasty: 1}).encode()
    for text in message(FORMULA, certificate), message(b"p cnf 1 1\n\x1b[2J 0\n", CERT):
        assert text.isascii()
        assert text.isprintable()
        assert "VERIFIED" not in text


def test_a_long_message_shows_that_it_is_cut():
    with pytest.raises(NotVerified, match=r"\d\.\.\.$"):
        verify(FORMULA, CERT, assume="9" * 999)


def test_deep_nesting_is_refused():
    assert {
        failure(FORMULA, b'{"claim":' + b"[" * depth + b"]" * depth + b"}") for depth in (6, 900, 60_000)
    } <= {"json", "schema"}


def test_a_listing_ends_at_its_limits():
    def code(copies, m=0):
        cnf, document = witnesses.af(
            suite.EITHER, suite.listing("1 2"), (m, ["1;" * m]), (0, []), (0, 9), copies
        )
        return failure(cnf.canonical, document)

    assert (code(2), code(14), code(64), code(1, 2**14 + 1)) == ("not-isolated", "limit", "limit", "limit")
    vast = suite.Cnf(40, [list(range(1, 41))])
    _, document = witnesses.af(vast, suite.listing(suite.words(vast.counted)), (0, []), (0, []), (0, 9), 64)
    assert failure(vast.canonical, document) == "limit"


@pytest.mark.parametrize(
    ("kind", "limit", "name"), [(graph, "MAX_SET_BITS", "graph"), (challenges, "MAX_ROW_BITS", "sampled")]
)
def test_graphs_and_cells_end_at_their_limits(kind, limit, name, monkeypatch):
    monkeypatch.setattr(kind, limit, 19)
    formula = VECTORS / "sampled.cnf" if kind is challenges else FORMULA
    assert failure(formula, (VECTORS / f"{name}.cert.json").read_bytes()) == "limit"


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


def test_long_numbers_are_read_printed_and_multiplied_as_python_would():
    rng = random.Random(0)
    for digits in 1, 600, 601, 1203, 4000:
        text = "".join(rng.choices("123456789", k=digits))
        assert long_int("00" + text) == int(text)
        assert (long_int("+" + text), long_int("-" + text)) == (int(text), -int(text))
        assert (str(as_decimal(int(text))), str(as_decimal(-int(text)))) == (text, f"-{text}")
    assert long_int("1" + "0" * 20_000 + "7") == 10**20_001 + 7
    assert [product(range(1, n + 1)) for n in range(40)] == [math.factorial(n) for n in range(40)]


def test_the_verdict_says_how_sure_it_is():
    certain = as_text(examine(FORMULA, CERT, read_request()), {})
    assert certain.startswith(
        "s VERIFIED BOUNDS 4 <= count <= 4\nc exactly 4\nc equal-cells: certain\nc rules: hashing\n"
    )
    likely = examine(VECTORS / "sampled.cnf", VECTORS / "sampled.cert.json", read_request(max_factor=None))
    assert "c sampled: not certain" in as_text(likely, {})
    vast = examine(VECTORS / "claim-vast.cnf", VECTORS / "claim-vast.cert.json", read_request())
    assert "c exactly 3.69069577e+903 (to 9 digits)" in as_text(vast, {})


def test_vast_numbers_from_the_user_end_in_their_own_codes():
    assert failure(FORMULA.read_bytes() + b"c MUST MULTIPLY BY 2**99999999", CERT.read_bytes()) == "limit"
    wide = (VECTORS / "factor-no-lower.cert.json").read_bytes()
    assert failure(VECTORS / "claim-weaker.cnf", wide, max_factor="2^20000") == "factor"


def test_without_a_temporary_folder_it_says_what_to_do(monkeypatch, tmp_path):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "absent"))
    assert "set TMPDIR" in message(FORMULA, CERT)
