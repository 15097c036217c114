"""No false claim gets past the rules `idle`, `bounds` and `points`. The truth is by brute force."""

import random
from collections import Counter
from dataclasses import astuple
from fractions import Fraction
from math import exp, lgamma, log, log1p

import pytest
from support import Cnf, random_cnf

from countcert_verifier import NotVerified
from countcert_verifier.rules import points
from countcert_verifier.verify import establish
from spec.generator.points import coins
from tools.agree import all_rules, false_claim_passes, free_variables, read_problem


def words(numbers):
    return " ".join(map(str, numbers))


def signed(rng, variables):
    return [v * rng.choice((1, -1)) for v in variables]


def circuit(rng, n=5):
    """Gates, some of them damaged, under a few clauses. Also each gate's own clauses."""
    gates = {}
    for v in range(3, n + 1):
        a, b, c = signed(rng, [*rng.sample(range(1, v), 2), v])
        own = rng.choice(
            [
                [[-c, a], [-c, b], [c, -a, -b]],
                [[a, b, c], [a, -b, -c], [-a, b, -c], [-a, -b, c]],
                [[a, c], [-a, -c]],
            ]
        )
        if rng.random() < 0.1:
            own.pop()
        elif rng.random() < 0.1:
            own.append([c, b])
        gates[v] = own
    tops = [signed(rng, rng.sample(range(1, n + 1), rng.randint(1, 3))) for _ in range(rng.randint(0, 2))]
    shown = rng.choice([None, None, sorted(rng.sample(range(1, n + 1), rng.randint(1, n)))])
    weights = {}
    for v in rng.sample(range(1, n + 1), rng.choice((0, 1, 3))):
        plus, minus = (Fraction(rng.choice((-1, 0, 1, 2, 3, 5, 7)), rng.choice((1, 3))) for _ in range(2))
        weights |= {v: plus, -v: rng.choice((plus, plus, minus))}
    return Cnf(n, [c for own in gates.values() for c in own] + tops, shown, weights=weights), gates


def definitions(rng, cnf, gates):
    """Mostly the gates. Otherwise with a gap, a cycle, a repeat, or a clause that does not belong."""
    shown = set(cnf.shown or range(1, cnf.n + 1))

    def is_fit(v):
        reads = {abs(x) for clause in gates[v] for x in clause}
        return v not in shown or (reads <= shown and cnf.weights.get(v) == cnf.weights.get(-v))

    listed = [(v, list(own)) for v, own in gates.items() if rng.random() < (0.85 if is_fit(v) else 0.25)]
    if listed and rng.random() < 0.5:
        v, own = rng.choice(listed)
        other = abs(rng.choice(rng.choice(own)))
        match rng.randrange(6):
            case 0:
                rng.shuffle(listed)
            case 1:
                listed.insert(rng.randint(0, len(listed)), (other, [c for c in own if other in map(abs, c)]))
            case 2:
                own.pop(rng.randrange(len(own)))
            case 3:
                own.append(rng.choice(cnf.clauses))
            case 4:
                own.append([-x for x in rng.choice(own)])
            case 5:
                own[:] = [c for c in cnf.clauses if v in map(abs, c)]
    return listed


def careless_graph(rng, cnf, listed, slips=0.0, side="both"):
    """A tree that takes the definitions on trust, and slips now and then."""
    own, nodes, models = dict(listed), [], cnf.models
    occurring = {abs(x) for clause in cnf.clauses for x in clause}
    counted = occurring if cnf.shown is None else occurring & set(cnf.shown)

    def branch(decision, true):
        true = true | set(decision)
        left = [m for m in models if true <= m]
        unset = sorted(occurring - set(map(abs, true)))
        open_clauses = [c for c in cnf.clauses if true.isdisjoint(c)]
        idle = [v for v in unset if v in own]
        if rng.random() < slips:
            idle = [v for v in own if rng.random() < 0.8]
        covered = all(any(c in own[v] for v in idle) for c in open_clauses)
        implied, chosen, children = [], [], []
        if unset and decision and rng.random() < slips / 2:
            return f"{words(decision)}/{words(signed(rng, unset))}//"
        if covered or rng.random() < slips or (side == "above" and rng.random() < 0.3):
            return f"{words(decision)}////{words(idle)}" if idle else f"{words(decision)}///"
        choices = [v for v in unset if v in counted]
        if choices and left:
            v = rng.choice(choices)
            values = [x for x in (v, -v) if any(x in m for m in left)]
            if rng.random() < slips or (side == "below" and rng.random() < 0.3):
                values = values[:1]
            if len(values) == 2:
                nodes.append("|".join([branch([x], true) for x in values]))
            else:
                implied = values
                nodes.append(branch([], true | set(values)))
            children = [len(nodes) - 1]
        elif left:
            chosen = [x for x in sorted(rng.choice(left)) if abs(x) in unset]
        return "/".join(map(words, (decision, implied, chosen, children)))

    nodes.append(branch([], frozenset()))
    return "".join(f"{node};" for node in nodes) if models or rng.random() < slips else ""


def document(cnf, kind, witness, steps=()):
    problem = cnf.problem
    formula = {"sha256": problem.digest(3), "free_variables": free_variables(problem)}
    return {
        "version": 3,
        "algorithm": kind,
        "formula": formula | ({"weighted": True} if cnf.weights else {}),
        "claim": {"lower": str(-(10**99)), "estimate": "0", "upper": str(10**99)},
        "reduction": list(steps),
        "witness": witness,
    }


def outcome(cnf, certificate):
    """The code of the refusal. A witness that is taken must show nothing false."""
    try:
        establish(cnf.problem, cnf.digest, certificate, all_rules())
    except NotVerified as error:
        return error.code
    assert not false_claim_passes(cnf.dimacs, cnf.count, certificate), (cnf, certificate)
    return "taken"


def behind_a_unit(rng, cnf):
    """A file that a step turns into the formula. The unit is entailed, or its negation weighs 0."""
    u = cnf.n + 1
    clauses = [[*clause, -u] if rng.random() < 0.3 else clause for clause in cnf.clauses]
    is_free = rng.random() < 0.5
    weights = cnf.weights | {u: Fraction(2, 3), -u: Fraction(0 if is_free else 5)}
    shown = cnf.shown and [*cnf.shown, u]
    clauses.append([u, 1] if is_free else [u])
    return Cnf(u, clauses, shown, weights=weights), [{"step": "units", "literals": str(u)}]


@pytest.mark.parametrize("kind", ["exact", "bounds"])
def test_what_graphs_with_definitions_are_taken_to_show_is_true(kind):
    rng, seen = random.Random(kind), Counter()
    for _ in range(1200):
        cnf, gates = circuit(rng)
        listed, slips = definitions(rng, cnf, gates), rng.choice((0, 0, 0.1, 0.3))
        fields = {"nodes": "both"} if kind == "exact" else {"below": "below", "above": "above"}
        witness = {key: careless_graph(rng, cnf, listed, slips, side) for key, side in fields.items()}
        has_idle = any("////" in nodes for nodes in witness.values())
        witness["definitions"] = "".join("|".join([str(v), *map(words, own)]) + ";" for v, own in listed)
        file, steps = behind_a_unit(rng, cnf) if rng.random() < 0.25 else (cnf, [])
        code = outcome(file, document(file, kind, witness, steps))
        seen[code] += 1
        if code == "taken" and has_idle:
            weights = cnf.weights.values()
            marks = {"idle": 1, "reduced": steps, "projected": cnf.shown, "zero": 0 in weights}
            seen.update(mark for mark, holds in marks.items() if holds)
    assert seen["idle"] >= 100, seen
    expected = "reduced", "projected", "zero", "definition", "graph", "not-model", "not-implied"
    assert min(seen[key] for key in expected) >= 3, seen


@pytest.mark.parametrize("line", ["1 -1 2 0", "x1 1 2 0", "x1 -1 2 0"])
def test_a_clause_with_both_signs_defines_nothing(line):
    """Its two rests would clash, and contradict each other. So F must never have such a clause."""
    from_file = Cnf(2, []).dimacs.replace(b" 0\n", f" 2\n1 2 0\n{line}\n".encode())
    clauses = read_problem(from_file)[0].formula().clauses
    assert all(len(set(map(abs, clause))) == len(clause) for clause in clauses)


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
        asked.append("_oracle" in vars(formula))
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
