"""The 2QBF check, listing, and Stock's smallest m, each against brute force."""

import random
from contextlib import nullcontext
from itertools import chain, combinations, starmap

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import Cnf, dense_formulas, literals, with_models

from countcert.engines.hashing.field import multiply
from countcert_verifier import NotVerified
from countcert_verifier.kernel import oracle
from countcert_verifier.kernel.claim import Bounds
from countcert_verifier.rules.hashing import listing
from countcert_verifier.rules.hashing.by_listing import can_cover, one_copy, stock
from countcert_verifier.rules.hashing.by_structure import Structure
from countcert_verifier.rules.hashing.qbf import Candidate, Circuit, Definition, covers
from spec.generator import suite, witnesses
from tests.verifier.rows import cell, rows_over


def right_definitions(cnf, rows):
    """For each variable, its value in a model of each cell, as a function of the rows' own variables."""
    read = {abs(x) for row in rows for x in row}
    chosen = {frozenset(x for x in model if abs(x) in read): model for model in cnf.models}
    return [
        (v, [list(key) for key, model in chosen.items() if v in model])
        for v in range(1, cnf.n + 1)
        if v not in read
    ]


@pytest.mark.slow
@pytest.mark.parametrize("definitions", ["missing", "right", "wrong"])
def test_covers(definitions):
    seen = set()

    @settings(max_examples=150)
    @given(dense_formulas(), st.data())
    def check(cnf, data):
        rows = data.draw(rows_over(cnf.n))
        any_cubes = st.lists(st.lists(literals(cnf.n), max_size=3), max_size=3)
        hints = {
            "missing": [],
            "right": right_definitions(cnf, rows),
            "wrong": data.draw(st.lists(st.tuples(literals(cnf.n), any_cubes), max_size=8)),
        }
        truth = len({cell(rows, model) for model in cnf.models}) == 2 ** len(rows)
        seen.add(truth)
        assert covers(cnf.read(), rows, list(starmap(Definition, hints[definitions]))) == truth

    check()
    assert seen == {True, False}


def test_a_clause_that_holds_by_definition_is_one_that_cannot_be_false():
    seen = set()

    @settings(max_examples=200)
    @given(st.data())
    def check(data):
        cubes = data.draw(st.lists(st.lists(literals(3), min_size=1, max_size=2), min_size=1, max_size=2))
        cells = Circuit(3)
        candidate = Candidate(cells, Cnf(4, [[1, 2, 3, 4]]).read(), set())
        candidate.follow([[1], [2], [3]], [Definition(4, cubes)])
        clause = set(candidate.values(data.draw(st.lists(literals(4), min_size=2, max_size=4))))
        if candidate.holds_by_definition(clause):
            assert cells.refutes([-x for x in clause])
            seen.add(candidate.value[4] in clause)

    check()
    assert seen == {True, False}


def test_definitions_settle_2_to_the_60_cells_in_one_round(monkeypatch):
    pairs = [(v, v + 60) for v in range(1, 61)]
    cnf = Cnf(120, [clause for a, b in pairs for clause in ([a, b], [-a, -b])])
    rounds, model = [], oracle.Oracle.model

    def counted(self, assumptions=()):
        assumptions = list(assumptions)
        if len(assumptions) == 60:
            rounds.append(assumptions)
        assert len(rounds) <= 1
        return model(self, assumptions)

    monkeypatch.setattr(oracle.Oracle, "model", counted)
    audit = witnesses.structure("".join(f"{b}|-{a};" for a, b in pairs))
    Structure(cnf.read(), audit, 1).require_covering([suite.affine("".join(f"{a};" for a, _ in pairs))], 60)
    assert len(rounds) == 1


@pytest.mark.parametrize("batch", [2, 3, 400])
def test_listing_finds_each_model_once(batch, monkeypatch):
    monkeypatch.setattr(listing, "MODELS_AT_ONCE", batch)
    points = set(random.Random(batch).sample(range(128), 70))
    found = sorted(chain(*listing.list_models(with_models(7, points).read(), list(range(1, 8)))))
    assert found == sorted(f"{x:07b}"[::-1] for x in points)


@settings(max_examples=300)
@given(st.lists(st.integers(0, 255), max_size=7), st.integers(0, 255), st.integers(0, 4))
def test_set_cover(sets, wanted, picks):
    bits = [1 << i for i in range(8) if wanted >> i & 1]
    options = combinations(sets, min(picks, len(sets)))
    truth = any(all(any(members & bit for members in option) for bit in bits) for option in options)
    assert can_cover(wanted, sets, picks) == truth


@given(st.sets(st.integers(0, 15), min_size=1, max_size=15))
def test_stock_accepts_the_smallest_m_alone(points):
    def isolating(m):
        family = {a: {x: multiply(a, x, 0x13) % 2**m for x in points} for a in range(16)}
        alone = {
            a: {x for x in points if [*cells.values()].count(cells[x]) == 1} for a, cells in family.items()
        }
        return next(
            (some for some in combinations(alone, m) if set().union(*map(alone.get, some)) == points), None
        )

    smallest = next(m for m in range(1, 5) if isolating(m))
    for m in range(smallest, 5):
        hashes = [witnesses.polynomial("13", f"{a:x}", "0") for a in isolating(m)]
        _, document = witnesses.stock(suite.EITHER, suite.listing("1 2 3 4"), m, hashes, (0, 0))
        with pytest.raises(NotVerified, match="not-smallest") if m > smallest else nullcontext():
            bounds = stock(with_models(4, points).read(), document["witness"])
            assert bounds.lower <= len(points) <= bounds.upper


def test_set_cover_is_exact():
    assert not can_cover(0b11111, [0b00111, 0b01011, 0b10011], 2)
    assert can_cover(0b111111, [0b011011, 0b000111, 0b111000], 2)


@given(st.integers(0, 2**200), st.integers(1, 64))
def test_roots_round_inwards(root, copies):
    power = root**copies
    assert one_copy(Bounds(power, power), copies) == Bounds(root, root)
    assert one_copy(Bounds(power + 1, (root + 1) ** copies - 1), copies) == Bounds(root + 1, root)
