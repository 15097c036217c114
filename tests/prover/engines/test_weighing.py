"""A graph whose weights are too long for a verifier is not weighed."""

import json

import pytest
from support import offers

from countcert.algorithms import exact
from countcert.engines.compiler import weighing
from countcert.engines.effort import OutOfReach, finish
from countcert.formula.dimacs import parse
from countcert.portfolio import race
from countcert.portfolio.options import make_options
from countcert.portfolio.solve import solve
from countcert_verifier import NotVerified, verify
from countcert_verifier.rules import graph


def wide_or(events):
    weights = "".join(f"c p weight {v} 0.001 0\n" for v in range(1, events + 1))
    return f"p cnf {events} 1\n{weights}{' '.join(map(str, range(1, events + 1)))} 0\n".encode()


@pytest.mark.parametrize(("limit", "is_too_long"), [(190_000, True), (210_000, False)])
def test_the_prover_and_the_verifier_agree_on_which_weights_are_too_long(limit, is_too_long, monkeypatch):
    """The graph is a chain of 200 nodes, whose weights have 10, 20, ..., 2,000 bits."""
    formula = wide_or(200)
    (document,) = offers(formula, exact.by_numbers)
    monkeypatch.setattr(weighing, "WEIGHT_BITS", limit)
    monkeypatch.setattr(graph, "MAX_TALLY_BITS", limit)
    nodes = document["witness"]["nodes"].split(";")[:-1]
    assert finish(weighing.has_long_weights(nodes, parse(formula))) == is_too_long
    if is_too_long:
        with pytest.raises(NotVerified, match="limit"):
            verify(formula, json.dumps(document).encode())
    else:
        assert verify(formula, json.dumps(document).encode()).lower > 0


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_run_ends_with_bounds_if_its_graph_is_too_heavy(jobs, monkeypatch):
    monkeypatch.setattr(weighing, "WEIGHT_BITS", 1000)
    monkeypatch.setattr(race, "SINGLE_CORE_EFFORT", 0)
    formula, updates = wide_or(200), []
    with pytest.raises(OutOfReach, match="weights in the decision graph are over the limit"):
        solve(parse(formula), make_options(jobs=jobs), updates.append)
    best = [update.certificate for update in updates if update.certificate][-1]
    result = verify(formula, bytes(best), max_factor=2)
    assert result.lower < 1 - 0.999**200 < result.upper
