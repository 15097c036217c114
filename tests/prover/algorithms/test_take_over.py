"""When one search along a tree decomposition replaces another."""

from itertools import islice

import pytest
from support import Cnf

from countcert.algorithms import exact
from countcert.engines.effort import finish
from countcert.formula.dimacs import parse
from countcert.portfolio.forms import Forms
from countcert.portfolio.options import make_options
from countcert.portfolio.portfolio import Portfolio

SIDE = 12
CELLS = range(1, SIDE**2 + 1)
GRID = Cnf(SIDE**2, [[v, v + 1] for v in CELLS if v % SIDE] + [[v, v + SIDE] for v in CELLS[:-SIDE]])


def forms_of(formula):
    return Forms(Portfolio(parse(formula), make_options(factor=1), lambda _: None))


def is_running(search):
    """Give the search a few steps, and return whether it took them all."""
    return len(list(islice(search, 3))) == 3


@pytest.mark.parametrize(
    ("at_once", "progress", "is_replaced"), [(False, 0.4, False), (False, 0.6, True), (True, 0, True)]
)
def test_a_search_that_may_be_better_has_to_overtake_the_earlier_one(at_once, progress, is_replaced):
    context = forms_of(GRID.dimacs).base

    def search(progress, at_once):
        whole = finish(exact.new_compilation(context, context.greedy_trees.of, {}))
        whole.progress = lambda: progress
        return exact.take_over(context, whole, at_once)

    earlier = search(0.5, at_once=True)
    assert is_running(earlier)
    assert is_running(search(progress, at_once))
    assert is_running(earlier) != is_replaced


def test_the_sums_of_xor_lines_are_not_taken_for_a_fault_tree():
    lines = [f"x{' '.join(map(str, range(first, first + 10)))} 0\n" for first in range(1, 30, 2)]
    weights = [f"c p weight {v} 0.3 0\n" for v in range(1, 39)]
    forms = forms_of("".join(["p cnf 38 15\n", *weights, *lines]).encode())
    assert finish(forms.base.definitions.result())
    assert finish(forms.circuit()) is None
