"""Gaussian elimination over GF(2)."""

import random

from countcert_verifier.kernel.bit_sets import members
from countcert_verifier.kernel.echelon import echelon


def test_the_echelon_form_is_reduced_and_has_the_same_span():
    def span(rows):
        return {0} if not rows else {x ^ y for x in span(rows[1:]) for y in (0, rows[0])}

    rng = random.Random(0)
    for _ in range(200):
        rows = [rng.getrandbits(6) for _ in range(rng.randint(0, 6))]
        solved = echelon(rows)
        assert span(list(solved.values())) == span(rows)
        for pivot, row in solved.items():
            assert [i for i in members(row) if i in solved] == [pivot] == members(row)[-1:]
