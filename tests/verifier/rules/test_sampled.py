"""The rule `sampled`: its cells, its bounds, and its last resort."""

import random
import sys
from collections import Counter
from dataclasses import astuple

import pycryptosat
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ROOT, VECTORS, Cnf, dense_formulas, failure

from countcert.engines.sampling.bounds import betting_bounds, derived_bounds
from countcert.engines.sampling.cells import derive_rows, seed_lines
from countcert_verifier import verify
from countcert_verifier.rules import Rules
from countcert_verifier.rules.sampled import cells, tails
from countcert_verifier.rules.sampled.challenges import challenges
from countcert_verifier.rules.sampled.tails import bounds
from tests.verifier.outputs import printed

HONEST = (VECTORS / "sampled-sparse.cnf").read_bytes(), (VECTORS / "sampled-sparse.cert.json").read_bytes()


def document(support, m, t, nonce, version=1):
    witness = {"support": support, "m": m, "nonce": nonce, "cells": [""] * t}
    return {"version": version, "formula": {"sha256": "0" * 64}, "witness": witness}


def test_the_specs_test_vector():
    support = "1 2 3 4 5 6 7 8 10"
    rows = list(challenges(document(support, 3, 12, 7), []))[1]
    assert rows == derive_rows(seed_lines(1, "0" * 64, [], support, 3, 12, 7), 1, 3, 9)
    assert [divmod(row, 2) for row in rows] == [(0x1D2, 1), (0x1FA, 1), (0x45, 1)]
    unwrapped = " ".join((ROOT / "spec" / "format.md").read_text().split())
    assert "(`0x1d2`, 1), (`0x1fa`, 1), (`0x45`, 1)" in unwrapped


@given(st.lists(st.integers(0, 300), min_size=2, max_size=40), st.integers(0, 400))
def test_both_sides_derive_the_same_bounds(sizes, m):
    assert astuple(bounds(sizes, m, 1)) == derived_bounds(min(sizes), max(sizes), m, len(sizes))
    assert astuple(bounds(sizes, m, 2)) == betting_bounds(sizes, m)


def inside(point, rows):
    return all((row & (2 * point + 1)).bit_count() % 2 == 0 for row in rows)


def subspace(rng, dimension):
    points = {rng.getrandbits(12)}
    while len(points) < 2**dimension:
        direction = rng.getrandbits(12)
        points |= {x ^ direction for x in points}
    return list(points)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("shape", "m"), [("affine", 5), ("affine", 6), ("unstructured", 4), ("unstructured", 6)]
)
@pytest.mark.parametrize(("version", "t", "bits"), [(1, 2, 3), (2, 5, 2)])
def test_the_tail_bounds_hold_in_simulation(shape, m, version, t, bits, monkeypatch):
    """At so few bits of security errors show. In format 2 the prover stops wherever that gives one."""
    monkeypatch.setattr(tails, "SECURITY", bits)
    rng, attempts = random.Random(m), 1500 // t
    models = subspace(rng, 6) if shape == "affine" else rng.sample(range(4096), 100)
    wrong = Counter()
    for nonce in range(attempts):
        derived = challenges(document("1 " * 12, m, t, nonce, version), [])
        sizes = [sum(inside(x, rows) for x in models) for rows in derived]
        lowers, uppers = zip(*(astuple(bounds(sizes[:k], m, version)) for k in range(2, t + 1)), strict=True)
        wrong.update({"lower": max(lowers) > len(models), "upper": min(uppers) < len(models)})
    assert wrong.total() > 0
    assert max(wrong.values()) <= attempts / 2**bits


@pytest.mark.parametrize(
    ("few", "effort"), [(10, 1), (0, 10**6), (0, 0)], ids=["points", "gates", "xor-solver"]
)
def test_each_way_tells_whether_a_cell_is_whole(few, effort, monkeypatch):
    monkeypatch.setattr(cells, "FEW_FREE", few)
    monkeypatch.setattr(cells, "EFFORT", effort)
    seen = set()

    @settings(max_examples=120)
    @given(dense_formulas(), st.data())
    def check(cnf, data):
        support = data.draw(st.permutations(range(1, cnf.n + 1)))
        rows = data.draw(st.lists(st.integers(0, 2 ** (cnf.n + 1) - 1), max_size=4))
        points = {sum(1 << i for i, v in enumerate(support) if v in model) for model in cnf.models}
        points = {point for point in points if inside(point, rows)}
        checker = cells.Cells(cnf.read(), support, rules := Rules([], may_believe=True))
        assert checker.has_no_other(rows, points)
        assert not any(checker.has_no_other(rows, points - {point}) for point in sorted(points)[:3])
        seen.update(rules.believed)

    check()
    assert seen == (set() if effort else {"cryptominisat"})


@pytest.fixture
def hard_cells(monkeypatch):
    monkeypatch.setattr(cells, "EFFORT", 0)


def test_cells_need_no_xor_solver(monkeypatch):
    monkeypatch.setitem(sys.modules, "pycryptosat", None)
    assert verify(*HONEST, max_factor=None).trusted_solvers == []


def test_the_verdict_names_the_last_resort(hard_cells):
    assert '"trusted_solvers": ["cryptominisat"]' in printed(*HONEST, max_factor=None, json=True)
    assert "c trusted: CryptoMiniSat" in printed(*HONEST, max_factor=None)


def test_the_last_resort_refutes_by_itself():
    cnf = Cnf(2, [[1, 2], [-1, -2]])
    checker = cells.Cells(cnf.read(), [1, 2], Rules([], may_believe=True))
    equal, unequal = 0b110, 0b111
    assert checker.xor_solver_refutes(cnf.clauses, [equal])
    assert not checker.xor_solver_refutes(cnf.clauses, [unequal])


def test_the_last_resort_can_be_forbidden(hard_cells, monkeypatch):
    monkeypatch.delattr(pycryptosat, "Solver")
    assert verify(*HONEST, max_factor=None, trust_no_solver=True).trusted_solvers == []


def test_hard_cells_without_pycryptosat_say_what_to_do(hard_cells, monkeypatch):
    monkeypatch.setitem(sys.modules, "pycryptosat", None)
    assert failure(*HONEST) == "missing-solver"


@pytest.mark.parametrize("answer", [None, True])
def test_only_unsatisfiable_is_believed_of_the_xor_solver(answer, hard_cells, monkeypatch):
    class Broken(pycryptosat.Solver):
        def solve(self):
            return answer, None

    monkeypatch.setattr(pycryptosat, "Solver", Broken)
    assert failure(*HONEST) is None
    assert failure(HONEST[0], (VECTORS / "sampled-sparse-left-out.cert.json").read_bytes()) == "missing-model"


def test_each_cell_gets_the_whole_effort_however_many_they_are(monkeypatch):
    efforts, with_gates = [], cells.Cells.with_gates

    def watched(self, clauses, cell, effort):
        efforts.append(effort)
        return with_gates(self, clauses, cell, effort)

    monkeypatch.setattr(cells.Cells, "with_gates", watched)
    verify(*HONEST, max_factor=None)
    assert len(efforts) > 1
    assert set(efforts) == {cells.EFFORT}
