"""Finding a circuit's inputs."""

import random

import pytest
from support import Cnf

from countcert.engines.analysis.facts import Analysis
from countcert.engines.effort import finish
from countcert.formula.dimacs import parse


@pytest.mark.parametrize("seed", range(3))
def test_the_inputs_are_found_however_the_variables_are_numbered(seed):
    """The gates are multiplexers.

    Unlike those of an AND, their clauses do not show which variable is the output.
    """
    rng, clauses = random.Random(seed), []
    number = [0, *rng.sample(range(1, 61), 60)]
    for gate in range(11, 61):
        out, select, a, b = (number[v] for v in (gate, *rng.sample(range(1, 11), 3)))
        clauses += [[-select, -a, out], [-select, a, -out], [select, -b, out], [select, b, -out]]
    _, ordering = finish(Analysis(parse(Cnf(60, clauses).dimacs)).gates.result())
    assert set(ordering.inputs) == set(number[1:11])
