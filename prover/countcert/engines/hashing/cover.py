"""Find a set of *free* variables: every assignment to them must extend to a model.

A hash that outputs the free variables has a model in each of its cells, and so proves a lower bound.
"""

import random
from collections import Counter
from typing import NamedTuple

from ..analysis.gates import Gates
from ..effort import Work
from ..sat import Sat
from .define import Definer, Definition
from .skolem import Knowledge, Learner, Obstacle

PROBES = 24  # a probe is a random assignment to the free variables, which is tested for a model
# The first probes are skewed, so that they hit the rare cases of gates with many inputs.
BIASES = 0.0, 1.0, 0.15, 0.85


class Cover(NamedTuple):
    """Free variables, with definitions of the others that extend every assignment of them to a model."""

    free: list[int]
    definitions: list[Definition]


class CoverSearch:
    """Finds a cover by dropping candidate variables until every assignment to the rest extends to a model.

    `inputs` is a support of all the formula's variables. `derived` has the variables for which it is worth
    searching for a definition.
    """

    def __init__(self, gates: Gates, inputs: list[int], derived: set[int]) -> None:
        self.gates = gates
        # Variables in many clauses tend to be control signals, in whose terms the rest are simple.
        self.later = inputs + sorted(gates.simplified.variables, key=lambda v: -len(gates.occurs[v]))
        self.inner = Sat(gates.simplified.size, gates.clauses)
        self.known = Knowledge(self.inner, Definer(gates, self.inner), derived, {}, [])
        self.cores: list[list[int]] = []  # each is a set of literals that hold together in no model

    def run(self, candidates: list[int], least: int, seed: int) -> Work[Cover | None]:
        """Find a set of at least `least` candidate variables whose every assignment extends to a model.

        Returns these free variables with Skolem functions for all the others, or None if the search fails.
        """
        rng = random.Random(seed)
        free = list(candidates)
        dropped: list[int] = []
        probes = [probe(free, rng, bias) for bias in BIASES]
        while len(free) >= least:
            probes += [probe(free, rng, 0.5) for _ in range(PROBES - len(probes))]
            probes = yield from self.failing(probes, set(free))
            literals = {sign * v for v in free for sign in (1, -1)}
            cores = list(filter(literals.issuperset, self.cores))
            yield 5 * len(free) + 3 * len(self.cores)
            if cores:
                to_drop = most_involved(cores, rng)
            else:
                outcome = yield from self.learn(free, dropped)
                if not isinstance(outcome, Obstacle):
                    return Cover(free, outcome)
                if outcome.impossible:
                    self.cores.append((yield from self.inner.shrink(outcome.literals)))
                    continue
                to_drop = abs(outcome.literals[0])
            free.remove(to_drop)
            dropped.append(to_drop)
        return None

    def learn(self, free: list[int], dropped: list[int]) -> Work[list[Definition] | Obstacle]:
        """Learn Skolem functions that extend every assignment of the `free` variables to a model.

        Returns a definition for each other variable or, on failure, the free variables' literals that are to
        blame.
        """
        if not free:
            return []  # there is only one cell, and any model covers it
        ordering = yield from self.gates.walk([*free, *reversed(dropped), *self.later])
        if defined := set(free).difference(ordering.inputs):
            return Obstacle(sorted(defined), impossible=False)
        return (yield from Learner(self.gates, ordering, free, self.known).run())

    def failing(self, probes: list[set[int]], free: set[int]) -> Work[list[set[int]]]:
        """Return those of the trial assignments (`probes`) whose values for `free` extend to no model.

        For each such probe, an unsatisfiable core over the free variables is then among `self.cores`.
        """
        failed = []
        for values in probes:
            literals = [x for x in values if abs(x) in free]
            if not any(map(set(literals).issuperset, self.cores)):
                if (yield from self.inner.solve(literals)):
                    continue
                self.cores.append((yield from self.inner.shrink(self.inner.core())))
            failed.append(values)
        return failed


def probe(free: list[int], rng: random.Random, bias: float) -> set[int]:
    """Return a random assignment to the variables, in which each is true with probability `bias`."""
    return {v if rng.random() < bias else -v for v in free}


def most_involved(cores: list[list[int]], rng: random.Random) -> int:
    """Return the variable that is in the most cores, with ties broken at random."""
    scores = Counter(abs(literal) for core in cores for literal in core)
    return max(scores, key=lambda v: scores[v] + rng.random())
