"""The two DIMACS readers give the same digest, or the same refusal."""

import base64
import bz2
import gzip
import lzma
import random
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import INDEX, VECTORS, formulas

from countcert import InputError, prove
from countcert_verifier import NotVerified, verify
from countcert_verifier.kernel import dimacs
from tools.agree import by_prover, by_verifier, compare_certificates, compare_formulas, free_variables

LINES = [
    *["p cnf 4 2", "p cnf 4 3", "p pcnf 4 2 1", "p cnf", "p", "p cnf -1 0", "c", "cc ind 1", "c p", "c t"],
    *[
        "c ind 1 0",
        "c ind",
        "c p show 2 5",
        "vp 3 0 1",
        "vpx",
        "c ind -1",
        "c ind a",
        "c t pmc",
        "c t pwmc",
        "c t wmc",
    ],
    *[
        "w 1 .5",
        "wx",
        "w t pwmc",
        "c p weight",
        "c MUST MULTIPLY BY 2",
        "%",
        "% 0",
        "%%",
        "0",
        "0 0",
        "",
        "\x1a",
        "\x00",
        "\xa0",
        "\x85",
    ],
    *[
        "x",
        "x 0",
        "x1 2 0",
        "x -3 3",
        "x1 0 0",
        "xx1",
        "x5 0",
        "1 -2 0",
        "3",
        "-4 4 0 2",
        "5 0",
        "+1 0",
        "1\x0c2 0",
        "1\x1c2 0",
    ],
]
WEIGHT_LINES = [
    *[
        "p wcnf 4 2",
        "p wcnf 4 2 1",
        "w",
        "w 0 1",
        "w -0 1",
        "w -2 3",
        "w 1 1;1",
        "c weight 1 1",
        "c Wt 1 .3 x",
    ],
    *["c p weight 1 0.3 0", "c p weight -1 7/10", "c p weight -1 2", "c p weight 5 1", "c p weight 0 1 0"],
    *["c p weight 2 1 2 0", "c p weight 2 1i", "c p weight 2 0", "c p weight 3 1e-99999", "c p weight x 1"],
    *["w 1 .3 0", "w 2 -1", "w 3 2^3", "w 4 -1/3", "w -1 .5", "w 1", "c t wmc 1", "c p complex", "c p shown"],
    *["c weights", "c weights of", "c weights 1", "c weights .3 .7 1 1 +1 1. 1e0 2/2", "c p distribution 1"],
    *[
        "c MUST MULTIPLY BY 0",
        "c MUST MUTIPLY 2**1 0",
        "c MUST MULTIPLY BY -1/2",
        "c MUST MULTIPLY BY",
        "c MUST",
    ],
    *["c ind 1 2", "1 -2 0", "cr 1 2 0", "c max 1 0", "c 1 2 0", "c t mc", "c t cnf", "c p optshow 1 0"],
]


@pytest.mark.slow
@settings(max_examples=1500)
@given(
    st.booleans(),
    st.lists(st.sampled_from(LINES), max_size=6) | st.lists(st.sampled_from(WEIGHT_LINES), max_size=5),
    st.sampled_from(["\n", "\r", "\r\n"]),
    st.booleans(),
)
def test_any_lines(header, lines, end, ignore_weights):
    data = end.join(["p cnf 4 2"] * header + lines).encode()
    assert by_prover(data, ignore_weights) == by_verifier(data, ignore_weights)


@given(
    formulas(),
    st.sampled_from(["\n", "\r", "\r\n", " \n\n c \u2028 é\n"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
    st.sampled_from([bytes, gzip.compress, bz2.compress, lzma.compress]),
)
def test_how_a_file_is_saved_does_not_matter(cnf, end, encoding, pack):
    data = pack(cnf.dimacs.decode().replace("\n", end).encode(encoding))
    assert by_prover(data) == by_verifier(data) == ("read", cnf.digest, free_variables(cnf.problem), False, 0)


@pytest.mark.slow
@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress])
def test_members_of_any_size(pack):
    noise = base64.b64encode(random.Random(0).randbytes(200_000))
    parts = [b"p cnf 2 2\nc " + noise, b"", b" " * 3_000_000 + b"\n1 0", b"\n-2 0"]
    data = (b"\0" * 70_000).join(map(pack, parts))
    assert by_prover(data) == by_verifier(data) == by_verifier(b"".join(parts))
    assert by_prover(data[:-1]) == by_verifier(data[:-1]) == ("refused", 0)


@pytest.mark.slow
@pytest.mark.parametrize("vector", INDEX, ids=lambda vector: vector["name"])
def test_the_vectors(vector):
    assert compare_formulas((VECTORS / vector["formula"]).read_bytes()) is None
    assert compare_certificates((VECTORS / vector["certificate"]).read_bytes()) is None


@given(st.lists(st.lists(st.integers(-5, 5).filter(bool), min_size=1, max_size=6), max_size=3))
def test_xor_lines_count_right(xors):
    text = f"p cnf 5 {len(xors)}\n" + "".join(f"x{' '.join(map(str, xor))} 0\n" for xor in xors)
    count = sum(
        all(sum((x >> (abs(v) - 1) & 1) == (v > 0) for v in xor) % 2 for xor in xors) for x in range(32)
    )
    assert prove(text.encode(), factor=1).estimate == count


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1 -7 0\n2 0\n", "'p cnf 7 2' fits the clauses, but variables .*in no clause need a larger one"),
        ("p cnf 3 2\n1 -7 0\n2 0\n", "numbering has gaps"),
        ("p cnf 4 2\n1 -7 0\n2 0\n", "variable 7 is above the header's 4"),
        ("p cnf+ 2 1\n1 2 <= 1\n", "cardinality"),
        ("p wcnf 2 1\n", "MaxSAT"),
        ("p wcnf 2 1 9\nw 1 1\n", "MaxSAT"),
        ("p cnf 2 0\nc p weight 1 0.3;0.3 0\n", "vector"),
        ("p cnf 2 0\nw 1 0.3;0.3\n", "vector"),
        ("p cnf 2 0\nw -1 0.3\n", "literal -1 has a weight"),
        ("p inccnf\n", "incremental"),
        ("p cnf 2 1\na 1 0\n", "QDIMACS"),
        ("p cnf 2 0\nc p complex 1\n", "complex"),
        ("p cnf 2 0\nc p distribution 0.5 0.5\n", "distribution"),
        ("p cnf 2 0\nw 1 0.5\n", "variable 2 .*default_weight"),
    ],
)
def test_both_refusals_name_the_cause_and_the_way_out(text, words):
    with pytest.raises(InputError, match=words):
        prove(text.encode())
    with pytest.raises(NotVerified, match=words):
        verify(text.encode(), b"")


def test_the_first_wrong_projection_line_is_named():
    data = b"p cnf 5 1\nc ind 11\nc ind 1 25 0\n2 0\n"
    assert by_prover(data) == by_verifier(data) == ("refused", 2)


@settings(max_examples=300)
@given(st.lists(st.sampled_from([*LINES, *["1 2 0", " -3\t4 0 ", "2 2 -1 0", "0"] * 9]), max_size=12))
def test_the_verifier_reads_a_run_of_plain_lines_as_it_reads_each(lines):
    def outcome():
        try:
            return dimacs.read_dimacs("\n".join(["p cnf 4 2", *lines, ""]))
        except NotVerified as error:
            return error.message

    at_once = outcome()
    with mock.patch.object(dimacs.Reader, "read_run", return_value=False):
        assert outcome() == at_once
