"""No false claim gets past the rules `idle` and `bounds`. The truth is by brute force."""

import random
from collections import Counter

import pytest
from support import Cnf

from spec.generator.suite import words
from tests.verifier.circuits import behind_a_unit, circuit, document, outcome, signed
from tools.agree import read_problem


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


@pytest.mark.slow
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
