"""Gates that repeat an earlier one are searched once, and the verifier still finds each in the graph."""

import json
import random
from fractions import Fraction

from support import Cnf, offers

from countcert.algorithms import exact
from countcert.engines.analysis.facts import Analysis
from countcert.engines.compiler.copies import merge_copies
from countcert.engines.compiler.idle import find_definitions
from countcert.engines.effort import finish
from countcert.formula.dimacs import parse
from countcert_verifier import verify


def both(gate, *inputs):
    """Return the clauses that define the gate as the AND of the inputs."""
    return [*([-gate, x] for x in inputs), [gate, *(-x for x in inputs)]]


def repetitive(rng, inputs=4, size=11):
    """Return a random weighted circuit in which about half of the gates repeat an earlier gate."""
    shapes, clauses = [], []
    for gate in range(inputs + 1, size + 1):
        fresh = [v * rng.choice((1, -1)) for v in rng.sample(range(1, gate), 2)]
        shapes.append(rng.choice(shapes) if shapes and rng.random() < 0.5 else fresh)
        clauses += both(gate, *shapes[-1])
    for length in 2, 3:
        clauses.append([v * rng.choice((1, -1)) for v in rng.sample(range(inputs + 1, size + 1), length)])
    weights = {x: Fraction(rng.randint(1, 9), 10) for v in range(1, inputs + 1) for x in (v, -v)}
    return Cnf(size, clauses, rng.choice([None, list(range(1, size - 2))]), weights=weights)


def copies_in(cnf):
    analysis = Analysis(parse(cnf.dimacs))
    merged = merge_copies(finish(analysis.simplified.result()), finish(find_definitions(analysis)))
    return {copy: first for copy, first in merged.first.items() if copy > 0}


def test_the_count_is_kept_and_verified():
    rng, merged = random.Random(0), 0
    for cnf in [cnf for cnf in (repetitive(rng) for _ in range(60)) if cnf.models]:
        for document in offers(cnf.dimacs, exact.with_idle_gates):
            assert verify(cnf.dimacs, json.dumps(document).encode()).lower == cnf.count
            merged += bool(copies_in(cnf))
    assert merged >= 20


# 5 and 6 are the same gate, and then so are 7 and 8. The top needs one of each pair.
TWICE = [*both(5, 1, 2), *both(6, 1, 2), *both(7, 5, 3), *both(8, 6, 3), [7, 4, -1], [-8, -4, -2]]
WEIGHTS = {x: Fraction(1 + (x > 0), 3) for v in range(1, 5) for x in (v, -v)}


def test_gates_over_copies_are_copies():
    assert copies_in(Cnf(8, TWICE, weights=WEIGHTS)) == {6: 5, 8: 7}


def test_gates_that_meet_in_a_clause_stay_apart():
    assert copies_in(Cnf(8, [*TWICE, [7, -8, 4]], weights=WEIGHTS)) == {6: 5}


def test_a_counted_gate_is_no_copy_of_a_hidden_one():
    assert copies_in(Cnf(8, TWICE, list(range(1, 8)), weights=WEIGHTS)) == {6: 5}


def test_two_clauses_of_a_definition_may_become_one():
    """Gate 9 is the OR of 3 and 4. It has two redundant clauses that differ only in a copied gate."""
    nine = [[9, -3, 4], [9, -4], [-9, 3, 4], [-9, 3, 4, 5], [-9, 3, 4, 6]]
    cnf = Cnf(9, [*TWICE, *nine, [9, 1, 2]], weights=WEIGHTS)
    assert copies_in(cnf) == {6: 5, 8: 7}
    (document,) = offers(cnf.dimacs, exact.with_idle_gates)
    assert verify(cnf.dimacs, json.dumps(document).encode()).lower == cnf.count
