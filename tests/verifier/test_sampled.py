import random
import sys
from collections import Counter

import pycryptosat
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ROOT, VECTORS, dense_formulas, failure

from countcert.engines.sampling.bounds import derived_bounds
from countcert.engines.sampling.cells import derive_rows
from countcert_verifier import cells, verify
from countcert_verifier.cli import describe
from countcert_verifier.kinds.sampled import SECURITY, bounds, challenge

HONEST = (VECTORS / "sampled-sparse.cnf").read_bytes(), (VECTORS / "sampled-sparse.cert.json").read_bytes()


def test_the_specs_test_vector():
    support = "1 2 3 4 5 6 7 8 10"
    rows = [divmod(row, 2) for row in challenge("0" * 64, support.split(), 3, 12, 7, 1)]
    assert rows == derive_rows("0" * 64, support, 3, 12, 7, 1) == [(0x1D2, 1), (0x1FA, 1), (0x45, 1)]
    assert "(`0x1d2`, 1), (`0x1fa`, 1), (`0x45`, 1)" in (ROOT / "spec" / "format.md").read_text()


@given(st.integers(0, 300), st.integers(0, 300), st.integers(0, 400), st.integers(2, 64))
def test_both_sides_derive_the_same_bounds(smallest, more, m, t):
    assert bounds(smallest, smallest + more, m, t, SECURITY) == derived_bounds(
        smallest, smallest + more, m, t
    )


def inside(point, rows):
    return all((row & (2 * point + 1)).bit_count() % 2 == 0 for row in rows)


def subspace(rng, dimension):
    points = {rng.getrandbits(12)}
    while len(points) < 2**dimension:
        direction = rng.getrandbits(12)
        points |= {x ^ direction for x in points}
    return list(points)


@pytest.mark.parametrize(
    ("shape", "m"), [("affine", 5), ("affine", 6), ("unstructured", 4), ("unstructured", 6)]
)
def test_the_tail_bounds_hold_in_simulation(shape, m):
    """At 3 bits of security, each bound may be wrong in at most 1 of 8 attempts."""
    rng, t, attempts = random.Random(m), 2, 1500
    models = subspace(rng, 6) if shape == "affine" else rng.sample(range(4096), 100)
    wrong = Counter()
    for nonce in range(attempts):
        challenges = [challenge("", list(map(str, range(12))), m, t, nonce, j) for j in range(t)]
        sizes = [sum(inside(x, rows) for x in models) for rows in challenges]
        lower, upper = bounds(min(sizes), max(sizes), m, t, 3)
        wrong.update({"lower": lower > len(models), "upper": upper < len(models)})
    assert wrong.total() > 0  # the level is weak enough for errors to show
    assert max(wrong.values()) <= attempts / 8


@pytest.mark.parametrize(
    ("few", "effort"), [(10, 1), (0, 10**6), (0, 0)], ids=["points", "gates", "xor-solver"]
)
def test_each_way_tells_whether_a_cell_is_whole(few, effort, monkeypatch):
    monkeypatch.setattr(cells, "FEW", few)
    monkeypatch.setattr(cells, "EFFORT", effort)
    seen = set()

    @settings(max_examples=120)
    @given(dense_formulas(), st.data())
    def check(cnf, data):
        support = data.draw(st.permutations(range(1, cnf.n + 1)))
        rows = data.draw(st.lists(st.integers(0, 2 ** (cnf.n + 1) - 1), max_size=4))
        points = {sum(1 << i for i, v in enumerate(support) if v in model) for model in cnf.models}
        points = {point for point in points if inside(point, rows)}
        checker = cells.Cells(cnf.read(), support, 1, trusted := [])
        assert checker.has_no_other(rows, points)
        assert not any(checker.has_no_other(rows, points - {point}) for point in sorted(points)[:3])
        seen.update(trusted)

    check()
    assert seen == (set() if effort else {"cryptominisat"})


@pytest.fixture
def hard_cells(monkeypatch):
    monkeypatch.setattr(cells, "EFFORT", 0)


def test_cells_need_no_xor_solver(monkeypatch):
    monkeypatch.setitem(sys.modules, "pycryptosat", None)
    assert verify(*HONEST, max_factor=None).trusted_solvers == []


def test_the_verdict_names_the_last_resort(hard_cells):
    result = verify(*HONEST, max_factor=None)
    assert '"trusted_solvers": ["cryptominisat"]' in describe(result, as_json=True)
    assert "c trusted: CryptoMiniSat" in describe(result, as_json=False)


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
