"""Define a variable that earlier variables determine, as a short list of cubes over them.

A pool of models suggests each cube, as in rule learning. The solver then either confirms the cube, or returns
a model that joins the pool.
"""

import random
from itertools import cycle
from math import log

from ..analysis.gates import Gates
from ..effort import Work
from ..sat import Sat

Definition = tuple[int, list[list[int]]]  # a literal, and the cubes under which it holds
SAMPLES = 48  # the number of random models that the pool starts with
MOST_CUBES = 100  # the most cubes in a definition
LONGEST_GUESS = 8  # the most literals that the pool suggests for a cube; the solver finds longer cubes
NEARBY = 200  # this many of the nearest variables are preferred in a cube that the solver finds


class Definer:
    """Learns definitions from a growing pool of models. A set of those models is a bit mask."""

    def __init__(self, gates: Gates, sat: Sat) -> None:
        self.gates, self.sat = gates, sat
        self.models: list[list[int]] = []
        self.holds = [0] * (2 * gates.simplified.size + 1)  # for each literal, the models where it is true

    def record(self) -> Work[None]:
        """Add the solver's last model to the pool of examples from which definitions are learned."""
        model = self.sat.model()[: self.gates.simplified.size + 1]
        bit, holds = 1 << len(self.models), self.holds
        for literal in model:
            holds[literal] |= bit
        self.models.append(model)
        yield len(model) // 16

    def sample(self, free: list[int]) -> Work[None]:
        """Fill the pool of example models up to SAMPLES, with random values for `free` where possible."""
        rng = random.Random(0)
        for _ in range(SAMPLES - len(self.models)):
            self.sat.prefer([v if rng.getrandbits(1) else -v for v in self.gates.simplified.variables])
            assumed = [v if rng.getrandbits(1) else -v for v in free]
            if (yield from self.sat.solve(assumed)) or (yield from self.sat.solve()):
                yield from self.record()

    def define(self, variable: int, earlier: list[int]) -> Work[Definition | None]:
        """Return a short DNF over the `earlier` variables that defines the variable, or None on failure.

        The result is a literal of the variable, and the conjunctions under which that literal holds.
        Conjunctions are added for the two literals in turn, until those of one literal are complete.
        """
        cubes: dict[int, list[list[int]]] = {variable: [], -variable: []}
        guard = {literal: self.sat.fresh() for literal in cubes}
        found = None
        for literal in cycle(cubes):
            left = self.holds[literal]
            for cube in cubes[literal]:
                left &= ~self.matching(cube)
            if not left:
                if not (yield from self.sat.solve([guard[literal], literal])):
                    found = literal, cubes[literal]
                    break
                left = 1 << len(self.models)
                yield from self.record()
            if len(cubes[literal]) == MOST_CUBES:
                break
            values = [self.models[left.bit_length() - 1][v] for v in earlier]
            new = yield from self.cube(literal, values, left)
            if new is None:
                break
            cubes[literal].append(new)
            self.sat.add([-guard[literal], *(-x for x in new)])
        for switch in guard.values():
            self.sat.add([-switch])
        return found

    def matching(self, cube: list[int]) -> int:
        """Return the bit set of the stored example models in which all the literals of `cube` are true."""
        models = (1 << len(self.models)) - 1
        for literal in cube:
            models &= self.holds[literal]
        return models

    def cube(self, literal: int, values: list[int], wanted: int) -> Work[list[int] | None]:
        """Return a conjunction of literals from `values` that entails `literal`, or None if none is found.

        The conjunction is chosen to hold in many of the example models in the bit set `wanted`.
        """
        guess: list[int] = []
        while len(guess) < LONGEST_GUESS:
            matching = self.matching(guess)
            if not matching & self.holds[-literal]:
                if not (yield from self.sat.solve([-literal, *guess])):
                    break
                yield from self.record()
            elif best := self.highest_gain(values, matching & wanted, matching & self.holds[-literal]):
                guess.append(best)
                yield len(values) // 5
            else:
                return None
        else:
            guess = list(dict.fromkeys([*values[:NEARBY], *guess, *values]))
            if (yield from self.sat.solve([-literal, *guess])):
                return None
        core = set(self.sat.core())
        return (yield from self.sat.shrink([x for x in guess if x in core], [-literal]))

    def highest_gain(self, values: list[int], good: int, bad: int) -> int:
        """Return the literal among `values` that is true in many `good` models and in few `bad` ones.

        `good` and `bad` are bit sets of example models. The measure is FOIL's information gain. The result is
        0 if no literal is false in a bad model.
        """
        holds, goods, bads = self.holds, good.bit_count(), bad.bit_count()
        base, best, choice = log(goods / (goods + bads)), float("-inf"), 0
        for literal in values:
            if (kept_bad := holds[literal] & bad) != bad:
                kept = (holds[literal] & good).bit_count()
                gain = kept * (log(kept / (kept + kept_bad.bit_count())) - base)
                if gain > best:
                    best, choice = gain, literal
        return choice
