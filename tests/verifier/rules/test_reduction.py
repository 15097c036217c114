"""Whatever reduction is accepted keeps the count, and the prover's replay leaves the same formula."""

import random
from collections import Counter
from itertools import product
from math import prod

import pytest
from pydantic import TypeAdapter
from support import Cnf, random_cnf, random_weights

from countcert.certificate.steps import Step
from countcert.engines.reduction.replay import apply_step
from countcert.formula.dimacs import parse
from countcert_verifier import NotVerified
from countcert_verifier.kernel.oracle import Oracle
from countcert_verifier.rules.reduction import replay
from spec.generator.reductions import ECHELON, count, drop, eliminate, units
from spec.generator.suite import words

STEP = TypeAdapter(Step)


def scaled_count(formula):
    oracle = Oracle(formula.size, formula.clauses)
    points = product(*((v, -v) for v in formula.projection))
    models = (point for point in points if not oracle.refutes(point))
    return formula.scale * sum(prod(formula.weights.get(x, 1) for x in model) for model in models)


def random_step(rng, formula):
    """Near enough to right that many are accepted."""
    names = {literal: name for name, literal in formula.names.items()}
    variables = [x for x in names if x > 0]
    some = rng.sample(variables, min(rng.randint(1, 2), len(variables)))
    match rng.randrange(4):
        case 0:
            return units(" ".join(names[v * rng.choice((1, -1))] for v in some))
        case 2:
            clauses = rng.sample(formula.clauses, min(len(some), len(formula.clauses)))
            return drop("".join(" ".join(map(names.get, clause)) + ";" for clause in clauses))
        case 1:
            return count(" ".join(names[v] for v in set(formula.projection).symmetric_difference(some)))
    return eliminate(" ".join(map(names.get, some)))


def named(clauses, name):
    return {frozenset(map(name, clause)) for clause in clauses}


@pytest.mark.slow
@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_any_accepted_reduction_keeps_the_count(seed, weighted):
    rng, accepted = random.Random(seed), Counter()
    for _ in range(40):
        cnf = random_cnf(rng, rng.randint(2, 7))
        cnf.xors = [
            [rng.randint(1, cnf.n) * rng.choice((1, -1)) for _ in range(rng.randint(1, 4))]
            for _ in range(rng.randint(0, 3))
        ]
        cnf.weights = random_weights(rng, cnf.n) if weighted else {}
        posed, first, problem, truth = cnf.problem, cnf.read(), parse(cnf.dimacs), cnf.count
        steps, formula, theirs = [], first, problem
        for turn in range(16):
            step = ECHELON if turn == 0 and rng.random() < 0.7 else random_step(rng, formula)
            try:
                formula = replay(posed, first, [*steps, step])
            except NotVerified:
                continue
            steps.append(step)
            accepted[step["step"]] += truth != 0
            assert scaled_count(formula) == truth * posed.weights.divisor, (cnf, steps)
            theirs = apply_step(STEP.validate_python(step), theirs, problem)
            names = {x: name for name, x in formula.names.items()}
            assert named(formula.clauses, names.get) == named(theirs.clauses, lambda x, f=theirs: f.pack([x]))
            assert weighted or formula.scale == theirs.scale
    assert min(accepted[name] for name in ("echelon", "units", "count", "eliminate", "drop")) >= 5


def test_a_hostile_list_of_eliminations_ends_at_the_limit():
    """Each elimination in a random formula multiplies its clauses."""
    rng = random.Random(0)
    clauses = [[v * rng.choice((1, -1)) for v in rng.sample(range(1, 301), 3)] for _ in range(1200)]
    cnf = Cnf(300, clauses, [])
    with pytest.raises(NotVerified, match="over the limit") as raised:
        replay(cnf.problem, cnf.read(), [eliminate(words(list(range(1, 301))))])
    assert raised.value.exit_status == 3
