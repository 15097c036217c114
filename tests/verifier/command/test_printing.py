"""The verdict as text."""

import json
import signal
import subprocess
from decimal import Context
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import VECTORS

from countcert_verifier import __version__, verify
from countcert_verifier.command.explain import digits
from spec.generator import weights
from spec.generator.reductions import NOTHING, graph
from spec.generator.suite import CHOICE, CONFLICT, EITHER, Cnf, counting, encode
from spec.generator.verdicts import claiming
from tests.verifier.outputs import printed

FORMULA, CERT = VECTORS / "plain.cnf", VECTORS / "plain.cert.json"


def told(formula, document, **options):
    text = formula.canonical if isinstance(formula, Cnf) else formula
    return printed(text, encode(document), **options).splitlines()


def all_free(variables):
    return graph(Cnf(variables, []), NOTHING, 2**variables)


@given(st.integers(-(10**900), 10**900), st.integers(2, 10**900), st.integers(1, 600))
def test_rounding_from_the_leading_digits_is_rounding(above, below, power):
    value = Fraction(above, below) * Fraction(7, 3) ** power
    exactly = Context(prec=6).divide(*value.as_integer_ratio())
    assert value.denominator == 1 or Fraction(digits.rounded(value, 6)) == exactly


@given(st.fractions(), st.fractions().filter(bool), st.integers(0, 600))
def test_a_quotient_is_written_in_lowest_terms(value, whole, power):
    whole = abs(whole) * Fraction(21, 10) ** power
    assert digits.in_lowest_terms(value, whole) == str(value / whole)
    assert digits.in_lowest_terms(value) == str(value)


def test_no_row_of_the_table_is_written_out_in_full(monkeypatch):
    written, as_decimal = [], digits.as_decimal
    monkeypatch.setattr(digits, "as_decimal", lambda value: written.append(value) or as_decimal(value))
    lines = told(*all_free(1000), each="all")
    assert lines[-1].split() == ["c", "1000", "5.35754e+300", "0.5"]
    assert set(written) == {2**1000, 1}


@pytest.mark.posix
def test_ctrl_c_ends_a_table_that_nobody_reads(tmp_path):
    cnf, document = all_free(10_000)
    (tmp_path / "f.cnf").write_bytes(cnf.canonical)
    (tmp_path / "c").write_text(json.dumps(document))
    command = "countcert-verify", "f.cnf", "c", "--each", "all"
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, cwd=tmp_path) as process:
        assert process.stdout.read(2) == b"s "
        process.send_signal(signal.SIGINT)
        assert (process.wait(60), process.stderr.read()) == (3, b"")


def test_with_no_model_every_row_is_dead():
    rows = told(*graph(CONFLICT, "", 0), each="all")[-2:]
    assert [row.split()[1:] for row in rows] == [["1", "0", "-", "dead"], ["2", "0", "-", "dead"]]


def test_only_a_table_without_weights_has_marks():
    cnf, halves = Cnf(2, [[1], [-2]]), weights.given("1:1/2 -1:1/2")
    plain = told(*graph(cnf, "/1 -2//;", 1), each="all")
    assert [row.split()[3:] for row in plain[-2:]] == [["1", "core"], ["0", "dead"]]
    weighted = told(cnf.canonical + weights.lines(halves), weights.graph(cnf, halves, "/1 -2//;"), each="all")
    assert [row.split()[3:] for row in weighted[-2:]] == [["1"], ["0"]]


@pytest.mark.parametrize(
    ("demand", "ending"),
    [
        ({"at_most": "39"}, "the count violates the threshold"),
        ({"at_least": "50"}, "its bounds do not settle the threshold"),
        ({"max_factor": "1"}, "its bounds are too wide"),
    ],
)
def test_an_unmet_demand_is_told_from_bad_evidence(demand, ending):
    assert told(*claiming(40, 45, 50), **demand)[:2] == [
        "s NOT VERIFIED",
        f"c the certificate holds, but {ending}",
    ]
    assert "holds" not in "".join(told(*claiming(46, 46, 50), **demand))


def test_a_broken_threshold_keeps_the_table():
    cnf, document = graph(EITHER, "1///|-1/2//;", 3)
    met, broken = (told(cnf, document, each="all", at_most=most) for most in "32")
    assert broken[3:-1] == met[1:-1]
    assert broken[-2].split() == ["c", "2", "2", "0.666667"]
    met, broken = (
        json.loads(printed(cnf.canonical, encode(document), each="all", at_most=most, json=True))
        for most in "32"
    )
    message = "violated: 3 <= count <= 3"
    assert broken == met | {"verdict": "rejected", "error": "at-most", "gate": "violated", "message": message}


def test_a_verdict_names_the_formula_that_was_read_and_the_verifier():
    result = verify(CHOICE.canonical, encode(counting(CHOICE)))
    assert (result.digest, result.verifier_version) == (CHOICE.digest, __version__)
    verifier = f"c verifier: countcert-verify {__version__}"
    for certified in CHOICE, EITHER:
        assert told(CHOICE, counting(certified))[-2:] == [f"c formula digest: {CHOICE.digest}", verifier]
    unread = json.loads(printed(CHOICE.canonical, b"", json=True))
    assert (unread["digest"], unread["verifier_version"]) == (None, __version__)


def test_the_verdict_says_how_sure_it_is():
    certain = printed(FORMULA, CERT)
    assert certain.startswith(
        "s VERIFIED BOUNDS 4 <= count <= 4\nc exactly 4\nc equal-cells: certain\nc rules: hashing\n"
    )
    likely = printed(VECTORS / "sampled.cnf", VECTORS / "sampled.cert.json", max_factor=None)
    assert "c sampled: not certain" in likely
    vast = printed(VECTORS / "claim-vast.cnf", VECTORS / "claim-vast.cert.json")
    assert "c exactly 3.69069577e+903 (to 9 digits)" in vast
