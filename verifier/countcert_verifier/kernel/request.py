"""What the user asks of the verifier (spec sections 9, 15, 19 and 20)."""

from fractions import Fraction
from typing import NamedTuple


class Request(NamedTuple):
    """The user's options. A list of variables has been split at each comma."""

    # These options are the question. They change what is counted.
    assume: list[str]
    assume_not: list[str]
    show: list[str] | None
    weight: list[tuple[str, Fraction]]  # each item X, with its probability P
    default_weight: Fraction | None
    ignore_weights: bool

    # These options say what to accept.
    max_factor: Fraction | None  # None accepts any factor
    at_least: Fraction | float  # -inf if the user gives no such threshold
    at_most: Fraction | float  # inf if the user gives no such threshold
    deterministic: bool
    trust_no_solver: bool
    rules: list[str]

    # These options ask for more than the count.
    each: list[str] | None
    fixed: list[str] | None
