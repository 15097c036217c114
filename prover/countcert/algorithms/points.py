"""`points`: the share of random points that are models.

Their number is in the seed. So each attempt plans it from what the earlier ones have seen, and draws them
anew.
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
SHORT_ATTEMPT = 15 * SECOND  # the effort of an attempt that is planned to reach the goal
GROWTH = 4  # of the batches, from one attempt to the next, where no plan reaches the goal
ENOUGH_HITS = 3000  # in all the attempts. The last has most of them, and bounds less than 2 apart.


def run(context: Context) -> Work[None]:
    most = most_batches(context.formula)
    counter, batches, is_final = PointCounter(context), 1, False
    while batches <= most:
        attempt = Task(counter.attempt(batches))
        yield from with_priority(attempt.result(), high_if(is_final))
        planned = counter.plan(batches + 1, most)
        is_final = planned is not None and planned * attempt.spent / batches < SHORT_ATTEMPT
        batches = planned if planned and is_final else min(planned or most + 1, GROWTH * batches)
    raise OutOfReach("too few random points are models")


def one_batch(context: Context) -> Work[None]:
    """For a run that wants the exact count and may time out. It gives up if the points need much solving."""
    if most_batches(context.formula):
        yield from limited(PointCounter(context).attempt(1), SECOND)


def a_few_batches(context: Context) -> Work[None]:
    """For the same run: ever larger attempts, until one has tight bounds or takes a second."""
    counter, batches = PointCounter(context), 1
    while batches <= most_batches(context.formula) and counter.hits < ENOUGH_HITS:
        attempt = Task(counter.attempt(batches))
        yield from attempt.result()
        if attempt.spent > SECOND:
            return
        batches *= GROWTH


def most_batches(formula: Formula) -> int:
    literals = sum(map(len, formula.clauses))
    return min(MOST_BATCHES, MOST_WORK // max(literals, 1)) if formula.size <= MOST_VARIABLES else 0


class PointCounter:
    """What all the attempts have seen."""

    def __init__(self, context: Context) -> None:
        self.context, self.batch = context, Batch(context.formula)
        # The prover takes out a weight that both literals share. A verifier rounds with it still in.
        formula, given = context.formula, context.host.problem.source.weights.by_literal
        even = [formula.original[v] for v in formula.projection if v not in formula.weights]
        self.shared = product([given[v].numerator for v in even if v in given]) or 1
        self.total = formula.either_way(set(formula.projection)) * self.shared
        self.points = self.hits = 0

    def attempt(self, batches: int) -> Work[None]:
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
        points = batches * BATCH
        low = max(hits + 37 - isqrt(114 * hits + 1444), 0)
        high = min(hits + 58 + isqrt(114 * hits + 3249), points)
        return -(-low * self.total // points), high * self.total // points

    def plan(self, least: int, most: int) -> int | None:
        """About the fewest batches that would reach the goal, if the points went on as they have."""
        batches = least
        while batches <= most:
            if self.context.enough(
                *self.bounds(round(self.hits * batches * BATCH / self.points), batches), self.shared
            ):
                return min(ceil(batches * (1.1 + (self.hits + 4) ** -0.5)), most)
            batches = ceil(batches * 1.1)
        return None
