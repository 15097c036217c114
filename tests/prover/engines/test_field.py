"""Polynomial hashes: the arithmetic against SymPy's, and independence by exhaustion."""

import random
from collections import Counter
from itertools import combinations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sympy.polys.domains import ZZ
from sympy.polys.galoistools import gf_add, gf_irreducible_p, gf_mul, gf_rem

from countcert.engines.hashing import field
from countcert.engines.hashing.families import Tuples, polynomial, random_affine
from countcert_verifier.rules.hashing import functions
from countcert_verifier.rules.hashing.by_listing import MODULI


def to_sympy(number):
    return [int(digit) for digit in f"{number:b}".lstrip("0")]


def sympy_value(coefficients, x, modulus):
    value = []
    for coefficient in coefficients:
        value = gf_add(
            gf_rem(gf_mul(value, to_sympy(x), 2, ZZ), to_sympy(modulus), 2, ZZ), to_sympy(coefficient), 2, ZZ
        )
    return int("0" + "".join(map(str, value)), 2)


def by_verifier(document, m, points, width):
    columns = [sum((x >> i & 1) << j for j, x in enumerate(points)) for i in range(width)]
    outputs = functions.evaluate(document, m, functions.Points(columns, (1 << len(points)) - 1))
    return [sum((column >> j & 1) << i for i, column in enumerate(outputs)) for j in range(len(points))]


def test_irreducibility():
    for candidate in range(2, 600):
        assert field.is_irreducible(candidate) == gf_irreducible_p(to_sympy(candidate), 2, ZZ)
    assert gf_irreducible_p(to_sympy(field.modulus(75)), 2, ZZ)


def test_the_specs_moduli_are_the_least_irreducible():
    for width, text in enumerate(MODULI, 1):
        least = next(p for p in range(2**width, 2 ** (width + 1)) if gf_irreducible_p(to_sympy(p), 2, ZZ))
        assert int(text, 16) == least == field.modulus(width)


@given(st.sampled_from([1, 2, 3, 8, 18, 61, 62, 70]), st.integers(1, 5), st.randoms(use_true_random=False))
def test_both_sides_evaluate_as_sympy_does(width, terms, rng):
    points, coefficients = ([rng.getrandbits(width) for _ in range(k)] for k in (4, terms))
    m, modulus = min(width, 20), field.modulus(width)
    expected = [sympy_value(coefficients, x, modulus) % 2**m for x in points]
    function = polynomial(Tuples(points, width, 1), m, coefficients)
    assert (
        function.cells.tolist() == by_verifier(function.function.model_dump(), m, points, width) == expected
    )
    assert field.multiply(*points[:2], modulus) == sympy_value([points[0], 0], points[1], modulus)


def test_affine_hashes_agree_on_copies():
    models = [1, 300, 511]
    function = random_affine(Tuples(models, 9, 2), 7, random.Random(0))
    points = [first | second << 9 for first, second in product(models, repeat=2)]
    assert function.cells.tolist() == by_verifier(function.function.model_dump(), 7, points, 18)


@pytest.mark.parametrize(
    ("width", "m", "terms"), [(1, 1, 2), (2, 1, 2), (3, 2, 2), (4, 2, 2), (4, 4, 2), (3, 2, 3), (2, 2, 4)]
)
def test_a_family_of_k_terms_is_k_wise_independent(width, m, terms):
    points = Tuples(list(range(2**width)), width, 1)
    family = [polynomial(points, m, list(c)).cells.tolist() for c in product(range(2**width), repeat=terms)]
    for chosen in combinations(range(2**width), terms):
        outcomes = Counter(tuple(cells[x] for x in chosen) for cells in family)
        assert len(outcomes) == 2 ** (m * terms)
        assert len(set(outcomes.values())) == 1
