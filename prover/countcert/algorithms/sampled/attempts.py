"""List the cells of one challenge after another, until their bounds reach the goal."""

from fractions import Fraction

from ...certificate.witnesses import Sampled
from ...engines.effort import OutOfReach, Work
from ...engines.sampling.bounds import betting_bounds, derived_bounds
from ..claims import ProvedBounds
from .plans import choose_challenge, nearly_lists_all, target_factor
from .rough import Challenge, Observation, RoughCount
from .source import CellSource

ATTEMPTS = 200
FIRST_OFFER = 8  # the number of cells from which format 2 offers bounds


def sample(rough: RoughCount) -> Work[None]:
    """List the models in random hash cells and submit the bounds that follow, until the caller stops it.

    Each attempt has a new nonce, and so new cells. Raises OutOfReach if the nonces run out, or if the count
    is too close to a threshold.
    """
    goal = rough.context.goal
    for nonce in range(ATTEMPTS):
        factor = target_factor(rough, nonce)
        if nonce and goal.threshold.ends and goal.algorithm == "auto" and nearly_lists_all(rough, factor):
            raise OutOfReach("the count is too near the threshold for cells to settle it")
        yield from Attempt(rough, choose_challenge(rough, factor, nonce), factor).run()
    raise OutOfReach(f"none of {ATTEMPTS} nonces gave cells whose sizes were even enough")


class Attempt:
    """One attempt to reach the goal with the cells of one challenge."""

    def __init__(self, rough: RoughCount, challenge: Challenge, factor: float) -> None:
        self.rough, self.context, self.challenge, self.factor = rough, rough.context, challenge, factor
        self.expected = rough.mean(challenge.m)
        self.cells: list[list[int]] = []

    def run(self) -> Work[None]:
        """List the models in one hash cell after another, and submit the bounds on the count that follow.

        It stops when more of these cells are unlikely to help.
        """
        most = int(8 * self.expected) + 64
        go_on = self.offer_at_the_end if self.challenge.version == 1 else self.offer_as_they_come
        with CellSource(self.rough, self.challenge, most) as source:
            for number in range(self.challenge.t):
                self.cells.append(models := (yield from source.cell(number)))
                self.rough.observations.append(Observation(self.challenge.m, len(models)))
                promising = len(models) < most and go_on(list(map(len, self.cells)))
                yield 300
                if not promising:
                    return

    def offer_at_the_end(self, sizes: list[int]) -> bool:
        """Submit the bounds of certificate format 1, once `sizes` has the model count of every hash cell.

        Return whether the sizes so far still allow bounds that are as tight as the user asked for.
        """
        bounds = derived_bounds(min(sizes), max(sizes), self.challenge.m, self.challenge.t)
        if len(sizes) == self.challenge.t:
            self.offer(*bounds)
        return self.context.enough(*bounds)

    def offer_as_they_come(self, sizes: list[int]) -> bool:
        """Submit bounds from the model counts of the hash cells so far, and return whether to list more.

        These are the bounds of certificate format 2. The first few cells give no bounds. They only show
        whether the cells have about the expected size.
        """
        if len(sizes) < FIRST_OFFER:
            expected = self.expected * len(sizes)
            return expected / 2 - 8 < sum(sizes) < 2 * expected + 16
        lower, upper = betting_bounds(sizes, self.challenge.m)
        self.offer(lower, upper)
        # If the bounds are already tighter than planned and a threshold is still open, the count is closer to
        # the threshold than expected. That needs larger cells.
        return not (self.context.goal.threshold.ends and lower and upper < lower * Fraction(self.factor**1.5))

    def offer(self, lower: int, upper: int) -> None:
        """Submit these bounds on the count, with the models of the hash cells so far as the witness."""
        version, m, _, nonce = self.challenge
        listed = [" ".join([f"{model:x}" for model in models]) for models in self.cells]
        witness = Sampled(m=m, nonce=nonce, **self.rough.hints, cells=listed)
        self.context.offer(ProvedBounds("sampled", lower, upper, witness, version=version))
