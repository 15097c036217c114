"""The paper's lemmas, on sets of points small enough to try every hash of the family."""

import random
from collections import Counter
from itertools import combinations_with_replacement, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import failure, with_models

from countcert import prove
from countcert.algorithms.hash_bounds import NO_MODELS, Side, af_bounds, equal_cells_bounds
from countcert.algorithms.paper.af import largest_m
from countcert.algorithms.paper.oracles import Oracles
from countcert.algorithms.paper.stock import smallest_m
from countcert.certificate.witnesses import Listing
from countcert.engines.effort import finish
from countcert.engines.hashing.families import Tuples, polynomial, random_polynomial
from countcert.engines.hashing.setcover import isolating_hashes


def point_sets(bits, least=1):
    return st.integers(least, 2**bits).flatmap(
        lambda size: st.randoms(use_true_random=False).map(
            lambda rng: Tuples(rng.sample(range(2**bits), size), bits, 1)
        )
    )


def oracles(points):
    return Oracles(points, lambda call: None, candidates=10)


def cells(points, m, document):
    return polynomial(points, m, [int(c, 16) for c in document.coefficients]).cells.tolist()


def isolates(points, tables):
    return all(any(table.count(table[i]) == 1 for table in tables) for i in range(points.count))


def phi_stock(points, m):
    family = [polynomial(points, m, [a, 0]).cells.tolist() for a in range(2 ** max(points.width, m))]
    return any(isolates(points, tables) for tables in combinations_with_replacement(family, m))


def phi_holes(points, m):
    coefficients = product(range(2 ** max(points.width, m)), repeat=2)
    images = {frozenset(polynomial(points, m, list(c)).cells.tolist()) for c in coefficients}
    return any(len(frozenset().union(*some)) == 2**m for some in combinations_with_replacement(images, m + 1))


@given(point_sets(4), st.integers(1, 3))
def test_stock_necessary(points, m):
    """phi_stock(m) implies N <= m 2^m. The prover decides phi_stock as brute force does."""
    holds = phi_stock(points, m)
    assert points.count <= m * 2**m or not holds
    assert (finish(isolating_hashes(points, m)) is not None) == holds


@given(point_sets(6))
def test_stock_sufficient(points):
    """N <= 2^(m - 2) implies phi_stock(m)."""
    m = (points.count - 1).bit_length() + 2
    found = finish(isolating_hashes(points, m))
    assert len(found) <= m
    assert isolates(points, [cells(points, m, document) for document in found])


@given(point_sets(3), st.integers(1, 3))
def test_holes_necessary(points, m):
    """phi_holes(m) implies N >= 2^m / (m + 1). The oracle says yes only where brute force does."""
    if (hashes := finish(oracles(points).phi_holes(m))) is not None:
        assert phi_holes(points, m)
        assert 2**m / (m + 1) <= af_bounds(1, Side(0, []), Side(m, hashes), NO_MODELS).lower <= points.count


@given(point_sets(8, least=16))
def test_holes_sufficient(points):
    """N >= 2^(m + 3) implies phi_holes(m)."""
    m = points.count.bit_length() - 4
    found = finish(oracles(points).phi_holes(m))
    assert len(found) <= m + 1
    assert {cell for document in found for cell in cells(points, m, document)} == set(range(2**m))


@pytest.mark.parametrize("count", [300, 1025, 4000, 9000])
def test_the_gap_is_at_most_seven(count):
    """These sets are large enough for a poor search to leave a wider gap."""
    asked = oracles(Tuples(random.Random(count).sample(range(2**16), count), 16, 1))
    low, high = finish(largest_m(asked)), finish(smallest_m(asked))
    assert high.m > 7
    assert high.m - low.m <= 7
    bounds = af_bounds(1, high, low, NO_MODELS)
    assert bounds.lower <= count <= bounds.upper


@pytest.mark.parametrize("seed", range(5))
def test_cells_bound_the_count(seed):
    """The verifier gives l 2^m <= N <= u 2^m if every cell has from l to u models, and not otherwise."""
    rng, m = random.Random(seed), 2
    models = rng.sample(range(64), 50)
    formula = with_models(6, set(models)).dimacs
    hashing = random_polynomial(Tuples(models, 6, 1), m, rng, 6)
    sizes = [hashing.cells.tolist().count(cell) for cell in range(2**m)]
    audit = Listing(method="listing", support="1 2 3 4 5 6", to_projection="", from_projection="")

    def failure_with(least, most):
        bounds = equal_cells_bounds(m, least, most, hashing.function, audit)
        claim = {"lower": str(bounds.lower), "estimate": str(bounds.lower), "upper": str(bounds.upper)}
        claimed = {"algorithm": "equal-cells", "claim": claim, "witness": bounds.witness.model_dump()}
        return failure(formula, prove(formula, format_version=1).model_dump() | claimed)

    assert failure_with(min(sizes), max(sizes)) is None
    assert failure_with(min(sizes) + 1, max(sizes)) == failure_with(min(sizes), max(sizes) - 1) == "cell-size"


@settings(max_examples=3)
@given(st.integers(2**13 * 18, 2**18), st.integers(0, 99))
def test_equal_cells_exist(count, seed):
    """At m = floor(log N - 12 - log n), an n-wise independent hash has cells of 1024n to 16384n."""
    n, rng = 18, random.Random(seed)
    m = (count // (4096 * n)).bit_length() - 1
    sizes = Counter(random_polynomial(Tuples(rng.sample(range(2**n), count), n, 1), m, rng, n).cells.tolist())
    assert m >= 1
    assert all(1024 * n <= sizes[cell] <= 16384 * n for cell in range(2**m))


def test_the_printed_formulas_are_wrong():
    """Three 3-bit slices of nine free bits part any two models, though none is ever alone."""
    tables = [[x >> shift & 7 for x in range(512)] for shift in (0, 3, 6)]
    assert len(set(zip(*tables, strict=True))) == 512 > 3 * 2**3
    assert not isolates(Tuples(list(range(512)), 9, 1), tables)
