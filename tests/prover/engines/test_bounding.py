"""Choosing clauses for the upper graph, and fixing variables for the lower graph."""

import random

from support import Cnf, hard_to_count

from countcert.algorithms.bounds import Level, TwoGraphs
from countcert.algorithms.context import Context
from countcert.engines.analysis.facts import Analysis
from countcert.engines.bounding.beliefs import Beliefs
from countcert.engines.bounding.lower import Decimation, core_of
from countcert.engines.bounding.upper import Bags, elimination_order
from countcert.engines.compiler.goatd_trees import tree_from_order
from countcert.engines.effort import SECOND, finish
from countcert.engines.reduction.forms import Form
from countcert.formula.dimacs import parse
from countcert.portfolio.options import Options
from countcert.portfolio.portfolio import Portfolio


def test_the_clauses_that_are_admitted_stay_within_the_width():
    clauses = parse(hard_to_count().dimacs).clauses
    order = finish(elimination_order(clauses))
    bags = Bags(order)
    admitted = [clause for clause in clauses if bags.admit(clause)]
    assert 50 < len(admitted) < len(clauses)
    assert tree_from_order(order, [*admitted, *((v,) for v in order)]).width == bags.width


def test_the_width_is_raised_until_enough_clauses_fit():
    long = [tuple(range(1, 41))]
    bags = Bags(finish(elimination_order(long)))
    assert finish(bags.admit_enough(long)) == long
    assert bags.width >= 40


def test_decimation_keeps_the_pinned_literals_and_a_model_and_leaves_no_core():
    formula = parse(hard_to_count().dimacs)
    whole = finish(Analysis(formula).simplified.result())
    pinned = [-whole.model[whole.variables[0]]]
    part = finish(Decimation(formula, whole).run(6, 3, pinned))
    assert set(pinned) <= set(part.units) <= set(part.model)
    assert all(not set(part.model).isdisjoint(clause) for clause in formula.clauses)
    assert finish(core_of(part.clauses, 6)) == {}


def test_a_choice_that_costs_nearly_all_the_models_is_taken_back(monkeypatch):
    """All other variables imply variable 1, and belief propagation is patched to set variable 1 to false."""
    rng = random.Random(0)
    clauses = [[1, -v] for v in range(2, 41)]
    clauses += [[-v for v in rng.sample(range(2, 41), 4)] for _ in range(40)]
    problem = parse(Cnf(40, clauses).dimacs)
    log_odds = Beliefs.log_odds
    monkeypatch.setattr(Beliefs, "log_odds", lambda self, rounds: [0, -30, *log_odds(self, rounds)[2:]])
    context = Context(Portfolio(problem, Options(), lambda _: None), Form(problem))
    graphs = TwoGraphs(context, finish(context.analysis.simplified.result()))
    assert finish(graphs.run_level(Level(4, 3, SECOND), [])) == []
    assert graphs.lower.weight == 1
    assert finish(graphs.run_level(Level(4, 3, SECOND, flips=1), [])) == [1]
    assert graphs.lower.weight > 2**16


def test_long_weights_do_not_make_a_count_huge():
    def is_huge(cnf):
        problem = parse(cnf.dimacs)
        context = Context(Portfolio(problem, Options(), lambda _: None), Form(problem))
        return TwoGraphs(context, finish(context.analysis.simplified.result())).is_huge

    assert is_huge(Cnf(1100, [[v, v + 1] for v in range(1, 1100)]))
    weights = dict.fromkeys(range(1, 61), "0.123457")
    assert not is_huge(Cnf(60, [[v, v + 1] for v in range(1, 60)], weights=weights))
