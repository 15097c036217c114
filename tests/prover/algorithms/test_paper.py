"""`--paper`: the paper's copies, families, thresholds and estimates."""

import json
from math import isqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import Cnf, failure, formulas, run, with_models

from countcert import FactorNotReached, InputError, prove
from countcert.algorithms import listed
from countcert_verifier import verify
from examples.generate import overflow, ring


def by_paper(cnf, algorithm):
    certificate = prove(cnf.dimacs, algorithm=algorithm, paper=True)
    result = verify(cnf.dimacs, certificate.to_json().encode())
    assert result.lower <= cnf.count <= result.upper
    return certificate


@settings(max_examples=20)
@given(st.sets(st.integers(0, 15), min_size=1, max_size=15))
def test_stock_on_four_variables(points):
    cnf = with_models(4, points)
    certificate = by_paper(cnf, "stock")
    witness = certificate.witness
    assert (witness.copies, len(witness.isolating)) == (2, witness.m)
    assert {function.modulus for function in witness.isolating} == {"11b"}
    assert certificate.estimate == isqrt(2**witness.m)

    wider = certificate.model_dump()
    wider["witness"] |= {
        "m": witness.m + 1,
        "isolating": [f | {"modulus": "11b"} for f in wider["witness"]["isolating"]],
    }
    if witness.m < 8:  # one more bit still isolates, but is not the smallest
        assert failure(cnf.dimacs, wider) == "not-smallest"


@settings(max_examples=25)
@given(formulas(5))
def test_af(cnf):
    witness = by_paper(cnf, "af").witness
    if cnf.count:
        assert witness.c_high - witness.c_low <= 7
        assert (len(witness.isolating), len(witness.covering)) == (witness.c_high, witness.c_low + 1)
        assert {len(function.coefficients) for function in witness.isolating + witness.covering} == {2}


def test_af_on_many_variables_and_few_models():
    chain = Cnf(100, [[1, 2], *([sign * v, -sign * (v + 1)] for v in range(2, 100) for sign in (1, -1))])
    certificate = prove(chain.dimacs, paper=True)
    assert (certificate.algorithm, certificate.witness.copies) == ("af", 7)
    assert verify(chain.dimacs, certificate.to_json().encode()).lower <= 3 <= certificate.upper


@settings(max_examples=15)
@given(formulas(8))
def test_equal_cells_counts_small_sets_exactly(cnf):
    certificate = by_paper(cnf, "equal-cells")
    assert (certificate.witness.m, certificate.factor) == (0, 1)


@pytest.mark.slow
def test_equal_cells_with_a_hash():
    certificate = by_paper(Cnf(16, [[1, 2], [3, 4], list(range(1, 17))]), "equal-cells")
    witness = certificate.witness
    assert (witness.m, witness.l, witness.u) == (1, str(1024 * 16), str(16384 * 16))
    assert len(witness.hash.coefficients) == 16
    assert certificate.estimate == 1024 * 16 * 2


@pytest.mark.parametrize("algorithm", ["af", "equal-cells", "stock"])
def test_what_is_out_of_reach_is_refused_with_its_numbers(algorithm):
    with pytest.raises(FactorNotReached, match=r"2\^\d+"):
        prove(overflow(30).encode(), algorithm=algorithm, paper=True)


def test_oracle_calls_are_reported(tmp_path):
    formula = with_models(4, {1, 2, 4, 8, 15}).save(tmp_path / "f.cnf")
    calls = json.loads(run("countcert", "prove", formula, "--paper", "--json").stdout)["oracle_calls"]
    witness = json.loads((tmp_path / "f.cert.json").read_text())["witness"]
    assert calls["total"] == calls["decided"] + calls["searched"] == witness["c_low"] + 1 + witness["c_high"]
    (tmp_path / "f.cert.json").unlink()
    done = run("countcert", "prove", formula, "--paper", "--algorithm", "stock", "--copies", "1", "--trace")
    assert "c o the hashes come from the paper's search" in done.stdout
    assert "c o oracle calls: 2 (2 decided, 0 searched for)" in done.stdout
    assert done.stderr.splitlines() == [  # one hash of one bit isolates at most 2 of the 5 models
        "c o Sigma_2 oracle, phi_stock(1): no (the number of models rules it out)",
        "c o Sigma_2 oracle, phi_stock(2): yes (hashes were found)",
    ]


@pytest.mark.parametrize(
    "keywords", [{"algorithm": "af", "copies": 1}, {"algorithm": "equal-cells", "cell_min": 4}]
)
def test_each_seed_gives_its_own_certificate_and_the_default_is_0(keywords):
    formula = ring(8).encode()
    default, zero, one = (prove(formula, paper=True, seed=seed, **keywords) for seed in (None, 0, 1))
    assert default == zero != one
    assert verify(formula, one).lower <= 44 <= one.upper


@pytest.mark.parametrize(
    ("sizes", "expected"),
    [
        ({"cell_min": 2}, ("2", "32")),
        ({"cell_max": 48}, ("3", "48")),
        ({"cell_min": 3, "cell_max": 9}, ("3", "9")),
    ],
)
def test_a_missing_cell_size_keeps_the_papers_ratio(sizes, expected):
    witness = prove(ring(8).encode(), algorithm="equal-cells", paper=True, **sizes).witness
    assert (witness.l, witness.u) == expected


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"copies": 0}, "from 1 up"),
        ({"copies": 1.5}, "whole number"),
        ({"copies": 65}, "at most 64"),
        ({"seed": -1}, "from 0 up"),
        ({"seed": 0, "paper": False}, "vary the paper's search"),
        ({"copies": 1, "algorithm": "equal-cells"}, "makes no copies"),
        ({"cell_min": 2}, "are for EqualCellsCounter"),
        ({"cell_min": 9, "cell_max": 8, "algorithm": "equal-cells"}, "is above"),
    ],
)
def test_bad_parameters_are_refused(keywords, message):
    with pytest.raises(InputError, match=message):
        prove(ring(4).encode(), **{"paper": True} | keywords)


def test_no_listing_is_written_that_a_verifier_may_give_up_on(monkeypatch):
    monkeypatch.setattr(listed, "LISTING_BITS", 3 * 2**16)
    with pytest.raises(FactorNotReached, match="a support of 4 variables is too large"):
        prove(with_models(4, {1, 2}).dimacs, paper=True)


@pytest.mark.parametrize(
    ("name", "kind"), [("AFCounter", "af"), ("EqualCellsCounter", "equal-cells"), ("Stock", "stock")]
)
def test_an_algorithm_can_be_asked_for_by_the_papers_name(name, kind):
    assert prove(with_models(4, {1, 2}).dimacs, algorithm=name).algorithm == kind
