"""The trees from goatd, and the search that uses them."""

import json
import random
from itertools import combinations

import pytest
from support import Cnf, offers, random_cnf

from countcert.algorithms import exact
from countcert.engines.compiler import compilation, goatd_trees
from countcert.engines.compiler.goatd_trees import best_goatd_tree
from countcert.engines.effort import finish
from countcert_verifier import verify

pytest.importorskip("goatd", reason="goatd has no wheel for this system")

SIDE = 6
CELLS = list(range(1, SIDE**2 + 1))
GRID = [(v, v + 1) for v in CELLS if v % SIDE] + [(v, v + SIDE) for v in CELLS[:-SIDE]]


@pytest.fixture
def always(monkeypatch):
    """Make the search use a tree from goatd even for a small formula."""
    monkeypatch.setattr(exact, "WIDE", 2)
    monkeypatch.setattr(exact, "MARGIN", -100)
    monkeypatch.setattr(compilation, "NARROW", 2)
    monkeypatch.setattr(goatd_trees, "MOST_CUTS", 1)
    monkeypatch.setattr(goatd_trees, "STEPS", 1)


def test_the_tree_is_a_decomposition_and_the_same_each_time(monkeypatch):
    monkeypatch.setattr(goatd_trees, "MOST_CUTS", 3)
    tree = finish(best_goatd_tree(CELLS, GRID))
    assert tree == finish(best_goatd_tree(CELLS, GRID))
    assert all(any(bag.issuperset(edge) for bag in tree.bags.values()) for edge in GRID)
    assert all(tree.bags[child] - {child} <= tree.bags[parent] for child, parent in tree.links)
    assert tree.width <= SIDE + 4


def test_a_tree_that_is_no_better_is_not_returned():
    assert finish(best_goatd_tree(CELLS, GRID, to_beat=SIDE)) is None


def test_a_graph_with_too_many_edges_gets_none():
    variables = list(range(1, 251))
    assert finish(best_goatd_tree(variables, list(combinations(variables, 2)))) is None


def test_the_search_along_it_is_verified(always):
    rng, found = random.Random(0), 0
    for cnf in [cnf for cnf in (random_cnf(rng, 8) for _ in range(16)) if cnf.models]:
        for document in offers(cnf.dimacs, exact.by_goatd_tree):
            assert verify(cnf.dimacs, json.dumps(document).encode()).lower == cnf.count
            found += 1
    assert found >= 6


def test_without_goatd_the_search_leaves_at_once(always, monkeypatch):
    ring = Cnf(6, [[v, v % 6 + 1] for v in range(1, 7)]).dimacs
    assert len(offers(ring, exact.by_goatd_tree)) == 1
    monkeypatch.setattr(exact, "find_spec", lambda _: None)
    assert offers(ring, exact.by_goatd_tree) == []


def test_goatd_is_not_asked_about_a_formula_that_is_too_dense(always, monkeypatch):
    monkeypatch.setattr(exact, "WIDEST", 4)
    monkeypatch.setattr(exact, "best_goatd_tree", None)
    assert offers(Cnf(6, [[1, 2, 3, 4, 5, 6]]).dimacs, exact.by_goatd_tree) == []
