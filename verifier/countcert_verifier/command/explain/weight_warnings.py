"""Warn where a weighted count may not be the probability that the user meant."""

from collections.abc import Iterator, Mapping
from fractions import Fraction

from ...kernel.problem import Weights
from ...rules.weights import FileWeights
from ...verdict import Proved


def about_weights(weights: Weights, proved: Proved | None) -> Iterator[str]:
    """Yield warnings where a weighted count may not be what the user meant."""
    if not isinstance(weights, FileWeights):
        return
    given, written = weights.given, weights.written
    if weights.has_lines and not given:
        yield "weights are announced, but none is given, so every literal weighs 1"
    if any(abs(literal) not in weights.counted for literal in given):
        yield "the weights of variables that are not counted are ignored"
    cachet = {int(line.split()[1]) for line in weights.w_lines}
    negative = {abs(x) for x, weight in weights.integers if weight < 0}
    if cachet & negative and not weights.by_literal:
        yield "a 'w' line is not a probability, so one of its two weights is negative"

    if given and weights.has_assumptions:
        yield (
            "the count is joint: the probability of the formula and the assumption "
            "together; for a conditional probability, read a share from --each"
        )
    if written and not all(is_probability(written, v) for v in weights.replaced):
        yield (
            "--weight names a variable that has no probability in the file; "
            "if other variables determine it, the count is joint, and not conditional"
        )

    # A probability above 1 most often means that an event was given no probability.
    # A variable that weighs 1 both ways is treated like a variable with no weight.
    weighted = {abs(x) for x, _ in weights.integers if given[x] != 1}
    are_probabilities = weighted and all(is_probability(given, v) for v in weighted)
    is_plain = weights.multiplier == 1 and not weights.has_negative
    if proved and proved.claim.lower > 1 and are_probabilities and is_plain:
        lacking = len(weights.counted) - len(weighted)
        yield (
            "the count is above 1, though each weight is a probability; "
            f"counted variables without a probability: {lacking}"
        )


def is_probability(weights: Mapping[int, Fraction], v: int) -> bool:
    """Return whether the weights of the literals v and -v add up to 1.

    Also return True if just one of them has a weight, since the other then gets its
    complement.
    """
    pair = [weights[x] for x in (v, -v) if x in weights]
    return len(pair) == 1 or sum(pair) == 1
