"""The public function, and its messages."""

import json
import logging
from fractions import Fraction

import pytest
from support import VECTORS

from countcert_verifier import NotVerified, verify
from tests.verifier.refusals import message

FORMULA, CERT = VECTORS / "plain.cnf", VECTORS / "plain.cert.json"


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


def test_without_a_temporary_folder_it_says_what_to_do(monkeypatch, tmp_path):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "absent"))
    assert "set TMPDIR" in message(FORMULA, CERT)
