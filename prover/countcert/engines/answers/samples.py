"""Models drawn from an exact graph, each with a chance that is in proportion to its weight.

The graph and the variables that fell free give one counted model of the reduced formula. That stands for just
one of the file's. A solver works out the variables that the reduction has taken out, and the idle ones.
"""

import random
from collections.abc import Iterable, Iterator
from itertools import repeat

from ..compiler.coins import Coins
from ..effort import finish
from ..sat import Sat
from .compiled import Compiled

AT_ONCE = 1024
MOST_VALUES = 2**24  # in the draws that are made at once
Sample = tuple[int, ...]  # a literal of each counted variable, in rising order


def samples(compiled: Compiled, seed: int) -> Iterator[Sample]:
    """They never end. The count must be above 0, and no weight negative."""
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
    """For each variable that is settled without a solver, the draws in which it is true."""
    formula, drawn = compiled.formula, compiled.weighing.draw(coins)
    true = {
        formula.original[v]: drawn[v]
        for v in formula.projection
        if formula.original[v] not in compiled.defined
    }
    true |= {abs(unit): coins.all_draws * (unit > 0) for unit in compiled.units}
    return true | {v: coins.value(*weights) for v, weights in compiled.free.items()}


def as_rows(true: dict[int, int], variables: list[int], number: int) -> Iterable[Sample]:
    columns = [map({"0": -v, "1": v}.__getitem__, f"{true[v]:0{number}b}") for v in variables]
    return zip(*columns, strict=True) if columns else repeat((), number)


class Completer:
    def __init__(self, compiled: Compiled, counted: list[int]) -> None:
        self.whole, self.counted = compiled.whole, counted
        self.sat = Sat(self.whole.size, self.whole.clauses)

    def complete(self, literals: Sample) -> Sample:
        dense = self.whole.dense
        if not finish(self.sat.solve([dense[x] for x in literals if x in dense])):
            raise AssertionError("a path of the graph extends to no model")
        model, given = self.sat.model(), set(literals)
        return tuple([v if (model[dense[v]] > 0 if v in dense else v in given) else -v for v in self.counted])
