"""`bounds`: a graph below and a graph above, which take turns to get tighter for as long as the run lasts."""

import random
from typing import NamedTuple

from ..certificate.arithmetic import bits_of
from ..certificate.witnesses import Bounds
from ..engines.analysis.simplify import Simplified
from ..engines.bounding.above import DRAWS, most_broken
from ..engines.compiler.coins import RoughCoins
from ..engines.compiler.compilation import Compilation, new_graph
from ..engines.compiler.order import decompose
from ..engines.compiler.weighing import Weighing
from ..engines.effort import SECOND, OutOfReach, Task, Work, limited, prioritised
from ..formula.normal_form import Clause
from .claims import ProvedBounds
from .context import Context

# For each graph below: the width that is left, and in how many parts the core is fixed.
LEVELS = [(8, 3), (11, 12), (14, 20), (17, 30), (20, 30), (24, 30), (28, 30)]
QUICKLY_VERIFIED = 60_000  # nodes of a graph, which take the verifier some seconds
PATIENCE = 2 * SECOND  # before which the bounds do not hurry, in a run for the exact count
FRUITFUL = 2  # bits by which the bounds must narrow in a second of effort, to count as nearing their end


class Side(NamedTuple):
    nodes: str
    weight: int


def run(context: Context) -> Work[None]:
    graphs = TwoGraphs(context, (yield from context.analysis.simplified.result()))
    yield from prioritised(graphs.run(), graphs.is_fruitful)


class TwoGraphs:
    def __init__(self, context: Context, whole: Simplified) -> None:
        self.context, self.formula, self.whole = context, context.formula, whole
        self.below = Side("", 0)
        self.above = Side("///;", self.formula.either_way(set(self.formula.projection)))
        self.gained = 0.0  # bits, of which the effort since has used up some
        self.seen = 0

    def run(self) -> Work[None]:
        """The side that has had less effort goes next. The one above gets twice as much."""
        sides = {Task(self.raise_lower()): 2, Task(self.lower_upper()): 1}
        while going := [side for side in sides if not side.finished]:
            yield min(going, key=lambda side: side.spent * sides[side]).step()
        raise OutOfReach("the graphs below and above get no tighter")

    def is_fruitful(self, spent: int) -> bool:
        self.gained = max(self.gained - FRUITFUL * (spent - self.seen) / SECOND, 0)
        self.seen = spent
        return self.gained > 0 and (self.context.goal.factor > 1 or spent > PATIENCE)

    def offer(self, below: Side, above: Side) -> None:
        if self.below.weight:
            gain = (
                bits_of(self.above.weight)
                - bits_of(above.weight)
                + bits_of(below.weight)
                - bits_of(self.below.weight)
            )
            # A gain counts by the part of the gap that it closes, as if that were a few hundred bits.
            gap = bits_of(self.above.weight) - bits_of(self.below.weight)
            self.gained = min(self.gained + gain * max(50 / (gap + 1), 1), 10 * FRUITFUL)
        self.below, self.above = below, above
        witness = Bounds(below=below.nodes, above=above.nodes)
        self.context.offer(ProvedBounds("bounds", below.weight, above.weight, witness, version=3))

    def compiled(self, part: Simplified, budget: float) -> Work[tuple[Side, Weighing] | None]:
        graph = new_graph(self.formula)
        graph.most_nodes = min(graph.most_nodes, QUICKLY_VERIFIED)
        yield 2 * part.literals + 3 * self.formula.size
        try:
            compilation = Compilation(self.formula, part, graph, decompose, {})
            if (yield from limited(compilation.run(), budget)) is None:
                return None
        except OutOfReach:
            return None
        weighing = Weighing(graph, self.formula)
        return Side(graph.text(), (yield from weighing.total(keep=True))), weighing

    def raise_lower(self) -> Work[None]:
        from ..engines.bounding.below import narrowed  # numpy takes long to load

        whole = self.whole
        one_model = whole._replace(
            units=whole.model[1 : whole.size + 1], clauses=[], variables=[], projection=[]
        )
        for level, plan in enumerate([None, *LEVELS]):
            part = (yield from narrowed(self.formula, whole, *plan)) if plan else one_model
            found = yield from self.compiled(part, SECOND * 2**level)
            if found and found[0].weight > self.below.weight:
                self.offer(found[0], self.above)

    def lower_upper(self) -> Work[None]:
        """Each round adds the clauses that are broken most. If that takes too long, it tries half of them."""
        rng, budget, most = random.Random(0), SECOND / 2, len(self.whole.clauses)
        kept: list[Clause] = []
        adding: list[Clause] = []
        others = dict.fromkeys(self.whole.clauses)
        while True:
            attempt = Task(self.compiled(self.whole._replace(clauses=kept + adding), budget))
            if not (found := (yield from attempt.result())):
                if len(adding) < 2:
                    return
                most, budget = len(adding) // 2, 1.2 * budget
                adding = adding[:most]
                continue
            kept, budget = kept + adding, max(budget, 2.5 * attempt.spent)
            if found[0].weight < self.above.weight:
                self.offer(self.below, found[0])
            for clause in adding:
                del others[clause]
            most += 1 + most // 4
            adding = (most_broken(list(others), found[1].draw(RoughCoins(DRAWS, rng))) or list(others))[:most]
            yield 2 * len(others) + 2 * self.formula.size + 5 * len(found[1].nodes)
            if not adding:
                self.offer(found[0], found[0])  # it has every clause
                return
