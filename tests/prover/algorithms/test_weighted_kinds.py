"""The searches that weigh (idle gates, two graphs and points), verified and held to brute force."""

import json
import random
from fractions import Fraction
from itertools import product
from math import inf, prod

import pytest
from support import ROOT, Cnf, hard_to_count, offers, pigeons, random_cnf, random_weights, run

from countcert import Certificate, FactorNotReached, InputError, prove
from countcert.algorithms import bounds, exact, points
from countcert.commands.explain import explanation
from countcert.engines.effort import SECOND, OutOfReach
from countcert.formula.dimacs import parse
from countcert.portfolio.forms import Forms
from countcert.portfolio.options import Options, make_options
from countcert.portfolio.portfolio import Portfolio, Standing
from countcert.portfolio.searches import SEARCHES, Purpose, Search
from countcert.portfolio.solve import solve
from countcert_verifier import verify
from examples.generate import Builder

pytestmark = pytest.mark.filterwarnings("ignore:weights are ignored")


def checked(cnf, document):
    result = verify(cnf.dimacs, json.dumps(document).encode(), max_factor=None)
    assert result.lower <= cnf.count <= result.upper
    assert Certificate.model_validate(document).model_dump() == document
    return result


def fault_tree(rng, inputs=5, gates=6):
    built = Builder()
    known = built.new(inputs)
    for _ in range(gates):
        below = [x * rng.choice((1, -1)) for x in rng.sample(known, rng.randint(2, 3))]
        known.append(built.differ(*below[:2]) if rng.random() < 0.2 else built.both(*below))
    weights = {x: Fraction(rng.randint(1, 9), 10) for v in known[:inputs] for x in (v, -v)}
    weights |= dict.fromkeys((known[-2], -known[-2]), Fraction(3))
    shown = rng.choice([None, known[: inputs + 3]])
    return Cnf(built.variables, [*built.clauses, known[-3:]], shown, weights=weights)


def with_weights(rng, n):
    cnf = random_cnf(rng, n)
    cnf.weights = {x: abs(weight) for x, weight in random_weights(rng, n).items()}
    return cnf


def hard_and_weighted(weight):
    cnf = hard_to_count()
    cnf.weights = {1: weight, -1: 2}
    return cnf.dimacs


def test_idle_gates_keep_the_count():
    rng, idle = random.Random(0), 0
    for cnf in [fault_tree(rng) for _ in range(60)]:
        for document in offers(cnf.dimacs, exact.with_idle_gates):
            result = checked(cnf, document)
            if document["algorithm"] == "exact":
                assert result.lower == result.upper
                assert ("idle" in result.rules) == (document["version"] == 3)
                idle += "idle" in result.rules
    assert idle >= 30


def test_only_a_wide_circuit_is_searched_by_its_inputs(monkeypatch):
    cnf = fault_tree(random.Random(0), inputs=7, gates=7)
    assert offers(cnf.dimacs, exact.by_inputs) == []
    monkeypatch.setattr(exact, "USELESS_WIDTH", 2)
    (document,) = offers(cnf.dimacs, exact.by_inputs)
    assert checked(cnf, document).lower == cnf.count


def test_an_older_verifier_can_be_served():
    cnf = fault_tree(random.Random(1))
    assert offers(cnf.dimacs, exact.with_idle_gates, format_version=2) == []
    assert prove(cnf.dimacs, format_version=2, factor=2).version == 2
    with pytest.raises(InputError, match="bounds needs format 3"):
        prove(cnf.dimacs, algorithm="bounds", format_version=2)


@pytest.mark.parametrize("weighted", [False, True])
def test_two_graphs_close_in_on_the_count(weighted, monkeypatch):
    monkeypatch.setattr(bounds, "LEVELS", [bounds.Level(2, 2, SECOND, flips=2), bounds.Level(3, 3, SECOND)])
    rng, apart = random.Random(2), 0
    for cnf in [(with_weights if weighted else random_cnf)(rng, 9) for _ in range(40)]:
        results = [
            checked(cnf, document) for document in offers(cnf.dimacs, bounds.run, Forms.wide, factor=1)
        ]
        assert results[-1].lower == results[-1].upper
        apart += sum(0 < result.lower < result.upper for result in results)
    assert apart >= 40


def test_points_are_within_their_factor():
    rng, drawn = random.Random(3), 0
    for cnf in [with_weights(rng, 8) for _ in range(30)] + [fault_tree(rng) for _ in range(10)]:
        if cnf.count:
            certificate = prove(cnf.dimacs, algorithm="points", factor=1.8)
            assert certificate.factor <= Fraction(9, 5)
            drawn += not checked(cnf, certificate.model_dump()).deterministic
    assert drawn >= 20
    assert "random assignments, drawn by their weights" in "".join(explanation(certificate))


def test_the_first_batch_of_an_exact_run_has_a_budget(monkeypatch):
    formula = with_weights(random.Random(3), 8).dimacs
    assert [document["algorithm"] for document in offers(formula, points.one_batch)] == ["points"]
    monkeypatch.setattr(points, "SECOND", 1)
    assert offers(formula, points.one_batch) == []


def test_points_settle_a_threshold_with_no_model_among_them():
    rare = Cnf(20, [[v, v + 1] for v in range(1, 20)], weights=dict.fromkeys(range(1, 21), Fraction(1, 100)))
    certificate = prove(rare.dimacs, algorithm="points", at_most="1e-3")
    assert verify(rare.dimacs, certificate, at_most="1e-3", max_factor="any").lower == 0
    with pytest.raises(InputError, match="not deterministic"):
        prove(rare.dimacs, algorithm="points", deterministic=True)


@pytest.mark.slow
def test_a_weighted_count_is_exact_unless_bounds_are_asked_for():
    rng = random.Random(4)
    clauses = [[v * rng.choice((1, -1)) for v in rng.sample(range(1, 81), 6)] for _ in range(300)]
    formula = Cnf(80, clauses, weights={1: Fraction(1, 3)}).dimacs
    assert prove(formula, factor=1.8).algorithm == "points"
    with pytest.raises(FactorNotReached) as raised:
        prove(formula, timeout=2, factor=1.8, deterministic=True)
    assert verify(formula, raised.value.best, max_factor="any").algorithm == "bounds"
    assert best_after(formula, 2 * SECOND)["algorithm"] == "points"
    assert best_after(formula, 2 * SECOND, deterministic=True)["algorithm"] == "bounds"


def best_after(formula, effort, **options):
    """The certificate of a run that is cut short, by effort and not by the clock."""
    updates = []

    def alarm(context):
        context.host.end = effort
        yield 0

    with pytest.raises(OutOfReach):
        rows = SEARCHES | {Purpose.GRAPH: [Search(alarm, Forms.first, "", 0, 1), *SEARCHES[Purpose.GRAPH]]}
        solve(parse(formula), Options(**options), updates.append, rows)
    return [update.certificate for update in updates if update.certificate][-1].model_dump()


def test_a_run_that_is_cut_short_keeps_the_small_upper_bound_of_a_rare_event():
    """The points have no model among them, and so no lower bound. The graphs have one, and no upper."""
    cnf = hard_to_count()
    cnf.weights = dict.fromkeys(range(1, cnf.n + 1), Fraction(1, 2))
    rare = Portfolio(parse(cnf.dimacs), Options(), lambda _: None)
    by_graphs = Standing(None, factor=10**30, certain=True, upper=1, stopgap=False)
    by_points = Standing(None, factor=inf, certain=False, upper=Fraction(1, 100), stopgap=False)
    assert rare.improves(by_points, by_graphs)
    assert not rare.improves(by_graphs, by_points)
    assert rare.improves(by_graphs._replace(upper=Fraction(1, 90)), by_points)
    assert not rare.improves(by_points, by_graphs._replace(factor=4))
    from_below = Portfolio(parse(cnf.dimacs), make_options(at_least="1e-9"), lambda _: None)
    assert not from_below.improves(by_points, by_graphs)


def test_with_a_negative_weight_only_the_exact_count_is_offered():
    with pytest.raises(FactorNotReached, match=r"time limit.*negative weight, only the exact") as raised:
        prove(hard_and_weighted(-1), factor=16, timeout=2)
    assert raised.value.best is None
    with pytest.raises(InputError, match="only the exact count"):
        prove(hard_and_weighted(-1), algorithm="bounds")


def test_a_run_that_finds_no_model_in_time_still_has_bounds(tmp_path):
    formula = pigeons(16).save(tmp_path / "f.cnf")
    done = run("countcert", "prove", formula, "--timeout", "2")
    assert (done.returncode, done.stdout.splitlines()[0]) == (3, "s UNKNOWN")
    result = verify(formula, tmp_path / "f.cert.json", max_factor="any")
    assert (result.lower, result.upper) == (0, 2 ** (16 * 17))


def test_a_batch_does_not_take_bounds_for_a_weighted_count(tmp_path):
    formula = Cnf(3, [[1, 2, 3]], weights={1: Fraction(1, 3)}).save(tmp_path / "f.cnf")
    prove(formula, algorithm="points").save(tmp_path / "f.cert.json")
    for flags, status in (["--factor", "16"], "skipped"), ([], "certified"):
        report = json.loads(run("countcert", "batch", formula, "--format", "jsonl", *flags).stdout)
        assert report["status"] == status
    assert report["lower"] == report["upper"] == "10/3"


def test_the_cooling_example_is_the_chance_of_its_top_event():
    train = 1 - Fraction("0.996") * Fraction("0.999")
    two_trains = sum(
        prod(train if down else 1 - train for down in state)
        for state in product((False, True), repeat=3)
        if sum(state) >= 2
    )
    causes = Fraction("0.01") * Fraction("0.03") ** 2, Fraction("1e-6"), two_trains, Fraction("2e-6")
    path = ROOT / "examples" / "cooling.cnf"
    assert verify(path, prove(path)).upper == 1 - prod(1 - cause for cause in causes)
