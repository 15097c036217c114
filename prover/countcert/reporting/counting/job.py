"""What the prover and the verifier both need to know about one count."""

from fractions import Fraction
from typing import NamedTuple

from ...formula.models import Input
from ..request import Query, Watcher


class Job(NamedTuple):
    """A formula to count, with the preferences of its kind of model."""

    model: Input
    query: Query
    watcher: Watcher
    is_exact_by_default: bool = True
    bounds_factor: Fraction | None = None  # for the bounds of a weighted count that cannot be had exactly
    features: range | None = None  # the variables that the verifier is to test for being dead or core
