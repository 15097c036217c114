"""`explain` shows the parameters and the hashes of the paper's kinds."""

import pytest
from support import ROOT

from countcert import Certificate, prove
from countcert.certificate.witnesses import Af, Affine, CellStructure, EqualCells, Listing, Polynomial, Stock
from countcert.commands.explain import explanation
from countcert.commands.hash_lines import AFFINE, POLYNOMIAL, hash_lines, parameter_line
from examples.generate import majority

HINTS = {"to_projection": "", "from_projection": ""}
LISTING = Listing(method="listing", support="4 7", **HINTS)


def affine(rows):
    return Affine(family="affine", rows=rows)


def polynomial(*coefficients):
    return Polynomial(family="polynomial", modulus="13", coefficients=list(coefficients))


def test_af_has_both_numbers_and_both_lists():
    isolating, covering = [polynomial("d", "0"), polynomial("a", "1", "f")], [affine("1 -3;4;")]
    witness = Af(copies=2, c_high=3, c_low=2, isolating=isolating, covering=covering, audit=LISTING)
    assert parameter_line(witness) == "Parameters: c_high = 3, c_low = 2, copies = 2."
    assert hash_lines(witness) == [
        "Below, x has the bits x1, x2, ...: the variables 4 7, in one copy after another.",
        "Isolating hashes, of c_high bits:",
        "  d * x + 0 mod 13",
        "  a * x^2 + 1 * x + f mod 13",
        "Covering hashes, of c_low bits:",
        "  x1 ^ ~x3, x4",
        AFFINE,
        POLYNOMIAL,
    ]


def test_equal_cells_by_structure_has_the_bits_that_bound_a_cell():
    audit = CellStructure(method="structure", definitions="", covering_rows="", isolating_rows="9;", **HINTS)
    witness = EqualCells(m=1, l="1", u="2", hash=affine("5;"), audit=audit)
    assert parameter_line(witness) == "Parameters: m = 1, l = 1, u = 2, copies = 1."
    assert hash_lines(witness)[:-1] == [
        "Below, x1 is variable 1, and so on.",
        "The hash, of m bits:",
        "  x5",
        "More bits, with which it isolates:",
        "  x9",
    ]


def test_one_cell_has_no_hash_to_show():
    assert hash_lines(EqualCells(m=0, l="5", u="5", hash=affine(""), audit=LISTING)) == []


def test_long_hashes_and_long_lists_are_cut_and_say_so():
    witness = Stock(copies=1, m=500, isolating=[affine("1 2;" * 500)] * 25, audit=LISTING)
    lines = hash_lines(witness)
    assert parameter_line(witness) == "Parameters: m = 500, copies = 1."
    assert (lines[2].endswith(" ..."), lines[-2]) == (True, "  ... and 15 more")
    assert max(map(len, lines)) < 100


def test_an_explanation_has_them():
    certificate = Certificate.load(ROOT / "tests" / "frozen" / "format-1" / "small.af.cert.json")
    lines = explanation(certificate)
    assert {parameter_line(certificate.witness), *hash_lines(certificate.witness)} < set(lines)
    assert sum(" mod " in line for line in lines) > 1


@pytest.mark.parametrize(
    ("keywords", "complexity", "origin"),
    [
        ({"algorithm": "af", "paper": True}, "3 * n * copies + c_low = 30 ", "from the paper's search, in"),
        (
            {"algorithm": "stock", "paper": True},
            "2 * (m - 1) * n * copies = 80 ",
            "from the paper's search, in",
        ),
        ({"algorithm": "equal-cells", "paper": True}, "m + (l + u + 1) * n = 44 ", "no hash is used"),
        ({"algorithm": "af"}, "3 * n * copies + c_low = 13 ", "from the formula's structure"),
        ({"algorithm": "af", "factor": 2}, "3 * n * copies + c_low = ", "random XORs"),
    ],
)
def test_an_explanation_has_the_audit_complexity_and_the_origin_of_the_hashes(keywords, complexity, origin):
    text = "\n".join(explanation(prove(majority().encode(), **keywords)))
    assert complexity in text
    assert origin in text
