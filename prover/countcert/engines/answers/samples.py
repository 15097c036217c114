"""Draw models from an exact graph, each with a probability that is proportional to its weight.

A path of the graph and values for the free variables give one counted model of the reduced formula. That
model corresponds to exactly one counted model of the file. A solver finds the values of the idle variables,
and of those that the reduction removed.
"""

import random
from collections.abc import Iterable, Iterator
from itertools import repeat

from ..compiler.coins import Coins
from ..effort import finish
from ..sat import Sat
from .compiled import Compiled

AT_ONCE = 1024  # the most samples that are drawn at once
MOST_VALUES = 2**24  # the most values of variables in the draws that are made at once
Sample = tuple[int, ...]  # a literal for each counted variable, in ascending order of variables


def samples(compiled: Compiled, seed: int) -> Iterator[Sample]:
    """Yield an endless stream of random models, each with a probability that is proportional to its weight.

    The count must be positive, and no weight may be negative.
    """
    counted = sorted(compiled.problem.source.counted)
    coins = Coins(max(min(AT_ONCE, MOST_VALUES // (len(counted) + 1)), 1), random.Random(f"sample {seed}"))
    completer = None
    while True:
        true = draw(compiled, coins)
        if all(v in true for v in counted):
            yield from as_rows(true, counted, coins.number)
        else:
            completer = completer or Completer(compiled, counted)
            yield from map(completer.complete, as_rows(true, list(true), coins.number))


def draw(compiled: Compiled, coins: Coins) -> dict[int, int]:
    """Draw a batch of random models by weight, and return the values that each variable has in them.

    The values are a bit set, whose bit i is set if the variable is true in draw i. Variables whose values
    only a solver can find are left out.
    """
    formula, drawn = compiled.formula, compiled.weighing.draw(coins)
    true = {
        formula.original[v]: drawn[v]
        for v in formula.projection
        if formula.original[v] not in compiled.defined
    }
    true |= {abs(unit): coins.all_draws * (unit > 0) for unit in compiled.units}
    return true | {v: coins.value(*weights) for v, weights in compiled.free.items()}


def as_rows(true: dict[int, int], variables: list[int], number: int) -> Iterable[Sample]:
    """Transpose a batch of `number` random draws into one tuple of literals for each draw.

    `true` maps each variable to the bit set of the draws in which it is true.
    """
    columns = [map({"0": -v, "1": v}.__getitem__, f"{true[v]:0{number}b}") for v in variables]
    return zip(*columns, strict=True) if columns else repeat((), number)


class Completer:
    """Uses a solver to find the values of the counted variables that a draw leaves open."""

    def __init__(self, compiled: Compiled, counted: list[int]) -> None:
        self.whole, self.counted = compiled.whole, counted
        self.sat = Sat(self.whole.size, self.whole.clauses)

    def complete(self, literals: Sample) -> Sample:
        """Extend a partial assignment to a model, and return its literals for all counted variables."""
        dense = self.whole.dense
        if not finish(self.sat.solve([dense[x] for x in literals if x in dense])):
            raise AssertionError("a path of the graph extends to no model")
        model, given = self.sat.model(), set(literals)
        return tuple([v if (model[dense[v]] > 0 if v in dense else v in given) else -v for v in self.counted])
