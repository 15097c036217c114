"""The goal of a run, which says when bounds are good enough."""

from collections.abc import Callable
from fractions import Fraction
from math import inf
from typing import Literal, NamedTuple

from ..certificate.arithmetic import Count, bits_of
from .experiment import Experiment, OracleCall

Verdict = Literal["certified", "violated"]
USUAL_FACTOR = Fraction(16)


class Threshold(NamedTuple):
    """The least and the most that the count should be. Either end may be missing."""

    at_least: Fraction | None = None
    at_most: Fraction | None = None

    @property
    def ends(self) -> list[Fraction]:
        return [end for end in self if end is not None]

    def verdict(self, lower: Count, upper: Count) -> Verdict | None:
        """Say whether the bounds show that the count meets the threshold, or that it violates it.

        The result is None if the bounds show neither. A threshold without ends accepts every count.
        """
        least = lower if self.at_least is None else self.at_least
        most = upper if self.at_most is None else self.at_most
        if upper < least or most < lower:
            return "violated"
        return "certified" if least <= lower and upper <= most else None

    def distance(self, bits: float) -> float:
        """Return how many powers of 2 lie between a count of 2^bits and the threshold's nearest end."""
        return min((abs(bits - bits_of(end)) for end in self.ends if end > 0), default=inf)


class Goal(NamedTuple):
    """What the user asks of a certificate."""

    algorithm: str
    factor: Fraction | float  # infinite where only the threshold matters
    threshold: Threshold
    format_version: int  # the highest format that may be written
    experiment: Experiment
    trace: Callable[[OracleCall], None]  # the paper's algorithms report each oracle call to this function
