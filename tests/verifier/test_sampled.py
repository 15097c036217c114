import random
import sys
from collections import Counter

import pycryptosat
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import ROOT, VECTORS, failure

from countcert.sampling.bounds import derived_bounds
from countcert.sampling.cells import derive_rows
from countcert_verifier.kinds.sampled import SECURITY, bounds, challenge

HONEST = (VECTORS / "sampled.cnf").read_bytes(), (VECTORS / "sampled.cert.json").read_bytes()


def test_the_specs_test_vector():
    support = "1 2 3 4 5 6 7 8 10"
    rows = challenge("0" * 64, support.split(), 3, 12, 7, 1)
    assert rows == derive_rows("0" * 64, support, 3, 12, 7, 1) == [(0x1D2, 1), (0x1FA, 1), (0x45, 1)]
    assert "(`0x1d2`, 1), (`0x1fa`, 1), (`0x45`, 1)" in (ROOT / "spec" / "format.md").read_text()


@given(st.integers(0, 300), st.integers(0, 300), st.integers(0, 400), st.integers(2, 64))
def test_both_sides_derive_the_same_bounds(smallest, more, m, t):
    assert bounds(smallest, smallest + more, m, t, SECURITY) == derived_bounds(
        smallest, smallest + more, m, t
    )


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
        cells = [challenge("", list(map(str, range(12))), m, t, nonce, j) for j in range(t)]
        sizes = [
            sum(all((x & row).bit_count() % 2 == bit for row, bit in rows) for x in models) for rows in cells
        ]
        lower, upper = bounds(min(sizes), max(sizes), m, t, 3)
        wrong.update({"lower": lower > len(models), "upper": upper < len(models)})
    assert wrong.total() > 0  # the level is weak enough for errors to show
    assert max(wrong.values()) <= attempts / 8


def test_without_pycryptosat_it_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "pycryptosat", None)
    assert failure(*HONEST) == "missing-solver"


def test_an_unknown_from_the_xor_solver_is_no_proof(monkeypatch):
    class Undecided(pycryptosat.Solver):
        def solve(self):
            return None, None

    assert failure(*HONEST) is None
    monkeypatch.setattr(pycryptosat, "Solver", Undecided)
    assert failure(*HONEST) == "aborted"
