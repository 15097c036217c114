"""The algorithm `points`: bound the count by the fraction of random assignments that extend to models.

The number of batches is part of the seed, so an attempt cannot add points to an earlier one. Each attempt
plans its number of batches from what the earlier attempts found, and draws all its points anew.
"""

import hashlib
from math import ceil, isqrt

from ..certificate.witnesses import Points
from ..engines.effort import SECOND, OutOfReach, Task, Work, high_if, limited, with_priority
from ..engines.sampling.cells import step_lines
from ..engines.sampling.points import BATCH, Batch
from ..formula.cnf import Formula
from ..formula.numerals import product
from .claims import ProvedBounds
from .context import Context

MOST_BATCHES, MOST_WORK, MOST_VARIABLES = 2**16, 2**28, 2**18  # spec section 18
SHORT_ATTEMPT = 15 * SECOND  # an attempt that should reach the goal within this effort gets a high priority
GROWTH = 4  # the factor by which the batches grow between attempts, if no short attempt would reach the goal
# The hits in all attempts together. The last attempt has most of them, so its bounds differ by less than a
# factor of 2.
ENOUGH_HITS = 3000


def run(context: Context) -> Work[None]:
    """Submit bounds on the count from the fraction of ever more random assignments that are models.

    It goes on until the caller stops it, or raises OutOfReach at the limit on batches of assignments.
    """
    most = most_batches(context.formula)
    counter, batches, is_final = PointCounter(context), 1, False
    while batches <= most:
        attempt = Task(counter.attempt(batches))
        yield from with_priority(attempt.result(), high_if(is_final))
        planned = counter.plan(batches + 1, most)
        is_final = planned is not None and planned * attempt.spent / batches < SHORT_ATTEMPT
        batches = planned if planned and is_final else min(planned or most + 1, GROWTH * batches)
    raise OutOfReach("too few random points are models to reach the goal")


def one_batch(context: Context) -> Work[None]:
    """Submit bounds on the count from one batch of random assignments, in case exact counting times out.

    The search gives up if testing the assignments needs much work from the solver.
    """
    if most_batches(context.formula):
        yield from limited(PointCounter(context).attempt(1), SECOND)


def a_few_batches(context: Context) -> Work[None]:
    """Submit bounds on the count from ever more random assignments, in case exact counting times out.

    The search stops once the bounds are tight, or one sample has taken more than about a second's work.
    """
    counter, batches = PointCounter(context), 1
    while batches <= most_batches(context.formula) and counter.hits < ENOUGH_HITS:
        attempt = Task(counter.attempt(batches))
        yield from attempt.result()
        if attempt.spent > SECOND:
            return
        batches *= GROWTH


def most_batches(formula: Formula) -> int:
    """Return how many batches of random assignments the spec allows, or 0 if the formula is too large."""
    literals = sum(map(len, formula.clauses))
    return min(MOST_BATCHES, MOST_WORK // max(literals, 1)) if formula.size <= MOST_VARIABLES else 0


class PointCounter:
    """Makes attempts with random points, and keeps the totals of points and hits over all attempts.

    A hit is a point that extends to a model.
    """

    def __init__(self, context: Context) -> None:
        self.context, self.batch = context, Batch(context.formula)
        # The prover factors out a weight that both literals of a variable share. A verifier rounds the bounds
        # with that weight still in them, so it is put back here.
        formula, given = context.formula, context.host.problem.source.weights.by_literal
        even = [formula.original[v] for v in formula.projection if v not in formula.weights]
        self.shared = product([given[v].numerator for v in even if v in given]) or 1
        self.total = formula.either_way(set(formula.projection)) * self.shared
        self.points = self.hits = 0

    def attempt(self, batches: int) -> Work[None]:
        """Draw this many batches of random assignments, and submit the bounds on the count that follow.

        The bounds come from how many of the assignments extend to a model.
        """
        context = self.context
        lines = ["countcert points 3", context.host.problem.sha256, *step_lines(context.form.steps), batches]
        seed = hashlib.sha256("".join(f"{line}\n" for line in lines).encode()).hexdigest()
        hits = 0
        for number in range(batches):
            yield from self.batch.draw(f"{seed} {number}")
            hits += yield from self.batch.hits()
        self.points += batches * BATCH
        self.hits += hits
        witness = Points(batches=batches)
        context.offer(
            ProvedBounds("points", *self.bounds(hits, batches), witness, version=3, divisor=self.shared)
        )
        yield 0

    def bounds(self, hits: int, batches: int) -> tuple[int, int]:
        """Return the lower and upper bound on the count, from a random sample (spec section 18).

        The sample has `batches` batches of random assignments, of which `hits` extend to a model.
        """
        points = batches * BATCH
        low = max(hits + 37 - isqrt(114 * hits + 1444), 0)
        high = min(hits + 58 + isqrt(114 * hits + 3249), points)
        return -(-low * self.total // points), high * self.total // points

    def plan(self, least: int, most: int) -> int | None:
        """Return about how many batches of random assignments would give bounds that satisfy the user.

        This assumes that models stay as frequent as so far. Returns None if no number from `least` to `most`
        would do.
        """
        batches = least
        while batches <= most:
            if self.context.enough(
                *self.bounds(round(self.hits * batches * BATCH / self.points), batches), self.shared
            ):
                return min(ceil(batches * (1.1 + (self.hits + 4) ** -0.5)), most)
            batches = ceil(batches * 1.1)
        return None
