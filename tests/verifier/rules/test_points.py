"""The rule `points`: its coins, its propagation, and its bounds against the binomial."""

import random
from collections import Counter
from dataclasses import astuple
from fractions import Fraction
from math import exp, lgamma, log, log1p

import pytest
from support import Cnf, random_cnf

from countcert_verifier.rules import points
from spec.generator.points import coins
from tests.verifier.circuits import behind_a_unit, circuit, document, outcome


@pytest.mark.parametrize(
    "chance", ["0", "1", "1/2", "3/8", "1/3", "1/1000", "999/1000", f"{2**70 - 1}/{2**71}"]
)
def test_the_coins_are_those_of_one_point_at_a_time(chance):
    above, below = Fraction(chance).as_integer_ratio()
    drawn = points.coins("seed", 6 * above, 6 * below)
    assert [bool(drawn >> i & 1) for i in range(points.BATCH)] == coins("seed", Fraction(chance))
    assert abs(drawn.bit_count() - points.BATCH * above / below) < 300


def test_all_points_at_once_end_as_each_does_alone(monkeypatch):
    monkeypatch.setattr(points, "ALL", 2**200 - 1)
    rng, asked = random.Random(3), []
    for _ in range(300):
        cnf = random_cnf(rng, 7)
        cnf.shown = rng.sample(range(1, 8), rng.randint(0, 4))
        formula = cnf.read()
        models = Cnf(formula.size, formula.clauses).models
        drawn = points.draw(formula, "seed")
        each = [{v if drawn[v] >> i & 1 else -v for v in formula.projection} for i in range(200)]
        assert points.count_hits(formula, drawn) == sum(any(map(x.issubset, models)) for x in each)
        asked.append("oracle" in vars(formula))
    assert 50 <= sum(asked) <= 280


def test_what_points_are_taken_to_show_is_true(monkeypatch):
    monkeypatch.setattr(points, "BATCH", 256)  # each point that is left open takes a solver
    monkeypatch.setattr(points, "ALL", 2**256 - 1)
    rng, seen = random.Random(4), Counter()
    for _ in range(200):
        cnf, _ = circuit(rng)
        file, steps = behind_a_unit(rng, cnf) if rng.random() < 0.25 else (cnf, [])
        witness = {"batches": rng.randint(1, 2)}
        code = outcome(file, document(file, "points", witness, steps))
        negative = any(w < 0 and (cnf.shown is None or abs(x) in cnf.shown) for x, w in cnf.weights.items())
        assert code == ("witness" if negative else "taken")
        seen[code] += 1
    assert seen["taken"] >= 120
    assert seen["witness"] >= 10


def derived(monkeypatch, hits, batches):
    """The verifier's `low` and `high`, where so many points are hits."""
    n = batches * points.BATCH
    shares = [min(max(hits - j * points.BATCH, 0), points.BATCH) for j in range(batches)]
    monkeypatch.setattr(points, "draw", lambda *_: {})
    monkeypatch.setattr(points, "count_hits", lambda *_: shares.pop())
    formula = Cnf(1, [[1]], weights={1: n - 1, -1: 1}).read()  # so that T = n
    witness = {"batches": batches}
    return astuple(points.audit(formula, {"formula": {"sha256": ""}, "witness": witness}, []))


def bits_of_tail(n, mean, start, direction):
    """-log2 of the binomial's mass from `start` outwards, summed until the terms no longer matter."""
    p = mean / n
    logs = []
    for k in range(start, n + 1 if direction > 0 else -1, direction):
        logs.append(lgamma(n + 1) - lgamma(k + 1) - lgamma(n - k + 1) + k * log(p) + (n - k) * log1p(-p))
        if logs[-1] < logs[0] - 30:
            break
    return -(max(logs) + log(sum(exp(term - max(logs)) for term in logs))) / log(2)


@pytest.mark.slow
@pytest.mark.parametrize("batches", [1, 16])
def test_the_tail_bounds_against_the_binomial(batches, monkeypatch):
    """The worst mean that a bound excludes is the bound itself."""
    n, lower, upper, before = batches * points.BATCH, [], [], (0, 0)
    for hits in [*range(300), *range(300, n, n // 97), n - 1, n]:
        low, high = derived(monkeypatch, hits, batches)
        assert before[0] <= low <= hits <= high
        assert before[1] <= high <= n
        before = low, high
        lower += [bits_of_tail(n, low, hits, 1)] if low > 0 else []
        upper += [bits_of_tail(n, high, hits, -1)] if high < n else []
    assert 81 <= min(lower) < 92
    assert 81 <= min(upper) < 110
