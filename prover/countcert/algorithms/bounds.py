"""`bounds`: a graph below and a graph above, which take turns to get tighter for as long as the run lasts."""

import random
from typing import NamedTuple

from ..certificate.arithmetic import bits_of
from ..certificate.witnesses import Bounds
from ..engines.analysis.simplify import Simplified
from ..engines.bounding.above import DRAWS, Bags, elimination_order, most_broken
from ..engines.compiler.coins import RoughCoins
from ..engines.compiler.compilation import Compilation, new_graph
from ..engines.compiler.order import decompose
from ..engines.compiler.weighing import Weighing
from ..engines.effort import SECOND, OutOfReach, Priority, Task, Work, high_if, limited, with_priority
from ..formula.normal_form import Clause
from .claims import ProvedBounds
from .context import Context

QUICKLY_VERIFIED = 60_000  # nodes of a graph, which take the verifier some seconds
PATIENCE = 2 * SECOND  # before which the bounds do not hurry, in a run for the exact count
HUGE = 1000  # bits of a count
FRUITFUL = 2  # bits by which the bounds must narrow in a second of effort, to count as nearing their end


class Level(NamedTuple):
    """How a graph below is made."""

    width: int  # of what is left
    parts: int  # in how many the core is fixed
    budget: int  # for compiling it
    doubts: int = 0  # how many choices are also tried the other way


LEVELS = [
    Level(width=8, parts=3, budget=2 * SECOND, doubts=6),
    Level(width=11, parts=12, budget=4 * SECOND, doubts=3),
    Level(width=14, parts=20, budget=8 * SECOND, doubts=1),
    Level(width=17, parts=30, budget=16 * SECOND),
    Level(width=20, parts=30, budget=32 * SECOND),
    Level(width=24, parts=30, budget=64 * SECOND),
    Level(width=28, parts=30, budget=128 * SECOND),
]


class Side(NamedTuple):
    nodes: str
    weight: int


def run(context: Context) -> Work[None]:
    graphs = TwoGraphs(context, (yield from context.analysis.simplified.result()))
    yield from with_priority(graphs.run(), graphs.priority)


class TwoGraphs:
    def __init__(self, context: Context, whole: Simplified) -> None:
        self.context, self.formula, self.whole = context, context.formula, whole
        self.below = Side("", 0)
        self.above = Side("///;", self.formula.either_way(set(self.formula.projection)))
        # Weights are scaled to integers, so only without them does a long number mean many models.
        self.is_huge = not self.formula.weights and context.support_size > HUGE
        # In bits, of which the effort since has used up some. A huge count has some credit to begin with.
        self.gained = 2.0 * FRUITFUL if self.is_huge else 0.0
        self.seen = 0

    def run(self) -> Work[None]:
        """The side that has had less effort goes next. The one above gets twice as much."""
        sides = {Task(self.raise_lower()): 2, Task(self.lower_upper()): 1}
        while going := [side for side in sides if not side.finished]:
            yield min(going, key=lambda side: side.spent * sides[side]).step()
        raise OutOfReach("the graphs below and above get no tighter")

    def priority(self, spent: int) -> Priority:
        """Return the search's priority, which is raised while the bounds are narrowing quickly."""
        self.gained = max(self.gained - FRUITFUL * (spent - self.seen) / SECOND, 0)
        self.seen = spent
        if not self.gained:
            return Priority.NORMAL
        if self.context.goal.factor == 1:
            return high_if(spent > PATIENCE)
        return Priority.HIGHEST if self.is_leading() else Priority.HIGH

    def is_leading(self) -> bool:
        """The bounds are close, for so large a count. Little else beats that."""
        if not self.is_huge or self.context.host.verdict:
            return False
        lower, upper = bits_of(self.below.weight or 1), bits_of(self.above.weight)
        return lower > max(HUGE, upper / 2)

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
            compilation = Compilation(part, graph, decompose, {})
            if (yield from limited(compilation.run(), budget)) is None:
                return None
        except OutOfReach:
            return None
        weighing = Weighing(graph.nodes, self.formula)
        return Side(graph.text(), (yield from weighing.total(keep=True))), weighing

    def raise_lower(self) -> Work[None]:
        size, model = self.whole.size, self.whole.model
        yield from self.try_below(Simplified(size, model[1 : size + 1], [], [], [], model), SECOND)
        pinned: list[int] = []
        for level in LEVELS:
            pinned = yield from self.narrow_to(level, pinned)

    def narrow_to(self, level: Level, pinned: list[int]) -> Work[list[int]]:
        """Belief propagation can be sure and wrong, so its gravest choices are also tried the other way.

        Returns `pinned`, with the literals that proved better than its choices.
        """
        from ..engines.bounding.below import Narrowing  # numpy takes long to load

        best = Narrowing(self.formula, self.whole)
        yield from self.try_below((yield from best.run(level.width, level.parts, pinned)), level.budget)
        settled = set(map(abs, pinned))
        for _ in range(level.doubts):
            if not (choice := best.gravest(but=settled)):
                break
            settled.add(abs(choice))
            other = Narrowing(self.formula, self.whole)
            part = yield from other.run(level.width, level.parts, [*pinned, -choice])
            if (yield from self.try_below(part, level.budget)):
                best, pinned = other, [*pinned, -choice]
        return pinned

    def try_below(self, part: Simplified, budget: float) -> Work[bool]:
        """Whether it raises the lower bound."""
        found = yield from self.compiled(part, budget)
        if not found or found[0].weight <= self.below.weight:
            return False
        self.offer(found[0], self.above)
        return True

    def lower_upper(self) -> Work[None]:
        """Each round adds clauses that are broken often. If that takes too long, it tries half of them."""
        rng, budget = random.Random(0), 2.0 * SECOND
        bags = Bags((yield from elimination_order(self.whole.clauses)))
        kept: list[Clause] = []
        adding: list[Clause] = []
        others = dict.fromkeys(self.whole.clauses)
        while True:
            attempt = Task(self.compiled(self.whole._replace(clauses=kept + adding), budget))
            if not (found := (yield from attempt.result())):
                if len(adding) < 2:
                    return
                adding, budget = adding[: len(adding) // 2], 1.2 * budget
                continue
            kept, budget = kept + adding, max(budget, 2.5 * attempt.spent)
            side, weighing = found
            if side.weight < self.above.weight:
                self.offer(self.below, side)
            for clause in adding:
                del others[clause]
            if not others:
                self.offer(side, side)  # it has every clause
                return
            wanted = most_broken(list(others), weighing.draw(RoughCoins(DRAWS, rng)))
            yield 2 * len(others) + 2 * self.formula.size + 5 * len(weighing.nodes)
            adding = yield from bags.fitting(wanted or list(others))
