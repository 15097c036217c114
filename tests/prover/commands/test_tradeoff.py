"""`countcert tradeoff`: its figures, its choice of parameters, and what it says when it falls short."""

import json
import re

import pytest
from support import ROOT, Cnf, in_a_shell, run

from countcert import InputError
from countcert.commands.tradeoff import exit_status
from countcert.commands.tradeoff_table import comparison_lines
from countcert.portfolio.options import Options, make_options
from countcert.running import verifier_check
from countcert.running.messages import Request
from countcert.tradeoff import compare
from examples.generate import majority, ring


def quantified(document, n):
    """Write out the variables of the paper's audit query one by one, and count them."""
    witness = document["witness"]
    bits = range(n * witness.get("copies", 1))

    def vectors(*names):
        return [(name, bit) for name in names for bit in bits]

    match document["algorithm"]:
        case "stock":  # for all z1 z2 ..., and for all h_1 ... h_(v-1) there are z1 z2 ...
            coefficients = [f"h{i}.{c}" for i in range(1, witness["m"]) for c in "ab"]
            names = vectors("z1", "z2", *coefficients, "z1'", "z2'")
        case "equal-cells":  # for all alpha y_1 ... y_(u+1) there are z_1 ... z_l
            ys = [f"y{i}" for i in range(1, int(witness["u"]) + 2)]
            zs = [f"z{i}" for i in range(1, int(witness["l"]) + 1)]
            names = [("alpha", bit) for bit in range(witness["m"])] + vectors(*ys, *zs)
        case "af":  # for all z1 z2 ..., and for all alpha there is z ...
            names = vectors("z1", "z2", "z") + [("alpha", bit) for bit in range(witness["c_low"])]
    return len(set(names))


def row(lines, label):
    (found,) = (line for line in lines if line.startswith(f"{label}  "))
    return re.split("  +", found.removeprefix(label).strip())


def test_the_tables_audit_variables_are_the_papers(tmp_path):
    (tmp_path / "f.cnf").write_text(ring(6))
    done = run("countcert", "tradeoff", "f.cnf", "--keep", "kept", "--trace", cwd=tmp_path)
    lines = done.stdout.splitlines()
    names = "stock", "equal-cells", "af", "af-3-copies"
    kept = [json.loads((tmp_path / "kept" / f"f.{name}.cert.json").read_text()) for name in names]
    assert (done.returncode, row(lines, "result")) == (0, ["verified"] * 4)
    assert row(lines, "audit variables") == [str(quantified(document, 6)) for document in kept]
    assert row(lines, "copies") == ["1", "1", "1", "3"]
    assert row(lines, "lower bound") == [document["claim"]["lower"] for document in kept]
    assert "the cheapest audit is AFCounter's." in done.stdout
    assert "Stock ran with 1 copy, since the paper's 3 are out of reach" in done.stdout
    assert "EqualCellsCounter ran with l = 3 and u = 48" in done.stdout

    # Each loop of the pseudocode counts up from m = 1, and stops at its first change of answer.
    stock, cells, *afs = (document["witness"] for document in kept)
    sigma2 = [stock["m"], 0, *(af["c_high"] for af in afs)]
    sigma3 = [0, cells["m"], *(af["c_low"] + 1 for af in afs)]
    assert row(lines, "Sigma_2 calls") == list(map(str, sigma2))
    assert row(lines, "Sigma_3 calls") == list(map(str, sigma3))
    assert len(done.stderr.splitlines()) == sum(sigma2 + sigma3)
    assert in_a_shell(lines[-1].partition("again: ")[2], cwd=tmp_path).returncode == 0


@pytest.mark.slow
def test_json_with_a_projection_and_given_parameters(tmp_path):
    cnf = Cnf(9, [[1, 2, 7], [-2, 3, -8], [4, -5, 9], [-1, -4], [5, 6, 7], [-7, 3]], shown=[1, 2, 3, 4, 5])
    flags = "--json", "--copies", "2", "--cell-min", "2", "--cell-max", "9", "--seed", "5", "--keep", tmp_path
    report = json.loads(run("countcert", "tradeoff", cnf.save(tmp_path / "f.cnf"), *flags).stdout)
    assert (report["n"], report["cheapest"]) == (5, ["af"])
    assert [(r["algorithm"], r["copies"]) for r in report["runs"]] == [
        ("stock", 2),
        ("equal-cells", 1),
        ("af", 2),
    ]
    assert (report["runs"][1]["l"], report["runs"][1]["u"]) == (2, 9)
    for entry in report["runs"]:
        content = (tmp_path / entry["certificate"]).read_bytes()
        assert entry["audit_variables"] == quantified(json.loads(content), 5)
        assert entry["certificate_bytes"] == len(content)
        assert int(entry["lower"]) <= cnf.count <= int(entry["upper"])


@pytest.mark.slow
def test_the_corrected_query_has_a_second_model_for_each_hash():
    """With 2 copies of 4 variables a model has 8 bits. Stock has m = 4, and AFCounter 5 and 6."""
    stock, cells, af = compare(Request(majority().encode(), Options())).runs
    assert stock.audit.corrected == (1 + 4) * 8 + 3 * 2 * 8 + (1 + 3) * 8
    assert af.audit.corrected == (1 + 5) * 8 + 6 + 8
    assert cells.audit.corrected == cells.audit.variables
    assert stock.departure == af.departure == ""


@pytest.mark.slow
def test_the_bundled_example_shows_the_papers_point():
    report = json.loads(run("countcert", "tradeoff", ROOT / "examples" / "ring.cnf", "--json").stdout)
    assert [entry["audit_variables"] for entry in report["runs"]] == [160, 1711, 38]
    assert all(int(entry["lower"]) <= 120 <= int(entry["upper"]) for entry in report["runs"])
    assert (
        "audit variables         160               1711         38"
        in (ROOT / "docs" / "paper.md").read_text()
    )


@pytest.mark.slow
def test_an_algorithm_that_is_out_of_reach_says_why_and_the_others_run():
    comparison = compare(Request(ring(14).encode(), Options()))
    lines = comparison_lines(comparison)
    assert row(lines, "result") == ["out of reach", "verified", "verified"]
    assert any("Stock is out of reach: with 14 variables in 1 copy" in line for line in lines)
    assert exit_status(comparison) == 0


@pytest.mark.slow
def test_a_time_limit_that_nothing_meets():
    done = run("countcert", "tradeoff", "-", "--timeout", "1e-9", input=ring(40))
    assert (done.returncode, done.stdout.count("out of reach")) == (3, 6)


@pytest.mark.slow
def test_a_formula_with_no_model():
    lines = comparison_lines(compare(Request(b"p cnf 1 2\n1 0\n-1 0\n", Options())))
    assert row(lines, "upper bound") == ["0"] * 3
    assert any("The formula has no model" in line for line in lines)


@pytest.mark.slow
def test_a_rejected_certificate_gives_no_figures(monkeypatch):
    monkeypatch.setattr(
        verifier_check, "run_verifier", lambda *_: verifier_check.Answer(1, {"message": "false"})
    )
    comparison = compare(Request(majority().encode(), Options()))
    assert (exit_status(comparison), comparison.cheapest) == (1, [])
    assert not any("bound" in line for line in comparison_lines(comparison))


def test_weights_are_refused_with_the_flag_that_ignores_them():
    with pytest.raises(InputError, match="add --ignore-weights"):
        compare(Request(b"p cnf 2 1\nc p weight 1 0.3 0\n1 2 0\n", make_options()))
