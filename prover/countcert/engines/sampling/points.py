"""Draw a batch of random points, and count those that extend to models (spec section 18).

A set of points is an integer with one bit for each point. `not_false[x]` is the set of points at which the
literal x is true or unassigned. A negative literal indexes that list from its end.
"""

import hashlib

from ...formula.cnf import Formula
from ..analysis.simplify import occurrences
from ..compiler.coins import binary_digits
from ..compiler.masks import members
from ..effort import Work
from ..sat import Sat

BATCH = 2**14  # the number of points in a batch
ALL_POINTS = (1 << BATCH) - 1


class Batch:
    """One batch of random assignments to the counted variables. Each call of `draw` replaces the batch."""

    def __init__(self, formula: Formula) -> None:
        self.formula = formula
        self.occurs = occurrences(formula.clauses)
        self.sat = Sat(formula.size, formula.clauses)
        self.not_false: list[int] = []

    def draw(self, seed: str) -> Work[None]:
        """Replace the stored batch by new random assignments to the counted variables, derived from the seed.

        Each variable is drawn by its weights.
        """
        formula, not_false = self.formula, [ALL_POINTS] * (2 * self.formula.size + 1)
        for v in formula.projection:
            heads, tied = 0, ALL_POINTS
            for place, digit in enumerate(
                binary_digits(formula.weights.get(v, 1), formula.weights.get(-v, 1))
            ):
                text = f"{seed} {formula.original[v]} {place}"
                ones = tied & int.from_bytes(hashlib.shake_256(text.encode()).digest(BATCH // 8), "little")
                heads, tied = (heads | tied ^ ones, ones) if digit else (heads, tied ^ ones)
                yield 10
                if not tied:
                    break
            not_false[v], not_false[-v] = heads, ALL_POINTS ^ heads
        self.not_false = not_false

    def propagate(self) -> Work[int]:
        """Propagate units in a batch of assignments, and return the bit set of those with no conflict."""
        not_false, clauses, alive = self.not_false, self.formula.clauses, ALL_POINTS
        due = bytearray([1]) * len(clauses)
        while (number := due.find(1)) >= 0:
            effort = 0
            while number >= 0:
                due[number], once, twice = 0, 0, 0
                for x in clauses[number]:
                    once, twice = once | not_false[x], twice | once & not_false[x]
                alive &= once
                unit = alive ^ alive & twice
                for x in clauses[number]:
                    if forced := unit & not_false[x] & not_false[-x]:
                        not_false[-x] ^= forced
                        for other in self.occurs[-x]:
                            due[other] = 1
                effort += 3 * len(clauses[number])
                number = due.find(1, number + 1)
            yield effort
        return alive

    def hits(self) -> Work[int]:
        """Return how many of the batch's random assignments to the counted variables extend to a model.

        The solver decides those that unit propagation leaves open.
        """
        alive, not_false, undecided = (yield from self.propagate()), self.not_false, 0
        for clause in self.formula.clauses:
            unsatisfied = alive
            for x in clause:
                unsatisfied &= not_false[-x]
            undecided |= unsatisfied
        yield 2 * len(self.formula.clauses)
        hits = (alive ^ undecided).bit_count()
        for i in members(undecided):
            point = [v if not_false[v] >> i & 1 else -v for v in self.formula.projection]
            # Bill what the point costs the verifier, which is more than it costs here.
            yield 100 + len(point) + len(self.formula.clauses) // 8
            hits += bool((yield from self.sat.solve(point)))
        return hits
