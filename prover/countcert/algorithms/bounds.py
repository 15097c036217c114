"""The algorithm `bounds`: two decision graphs, which take turns to get tighter for as long as the run lasts.

The lower graph has only models of the formula, so its weight is a lower bound. The upper graph has all the
models, so its weight is an upper bound. A certificate calls them `below` and `above`.
"""

import random
from typing import NamedTuple

from ..certificate.arithmetic import bits_of
from ..certificate.witnesses import Bounds
from ..engines.analysis.simplify import Simplified
from ..engines.bounding.upper import DRAWS, Bags, elimination_order, most_violated
from ..engines.compiler.coins import RoughCoins
from ..engines.compiler.compilation import Compilation, new_graph
from ..engines.compiler.order import decompose
from ..engines.compiler.weighing import Weighing, has_long_weights
from ..engines.effort import SECOND, OutOfReach, Priority, Task, Work, high_if, limited, with_priority
from ..formula.normal_form import Clause
from .claims import ProvedBounds
from .context import Context

QUICKLY_VERIFIED = 60_000  # the most nodes in a graph; this many take the verifier a few seconds
EXACT_HEAD_START = 2 * SECOND  # in a run for the exact count, the priority stays normal up to this effort
HUGE_BITS = 1000  # a count of more bits than this is huge
GOOD_RATE = 2  # the priority is raised while the gap shrinks by this many bits per second of effort


class Level(NamedTuple):
    """The settings for one attempt at a lower graph."""

    width: int  # variables are fixed until the remaining formula has at most this width
    parts: int  # each round of decimation fixes one in this many of the core's variables
    budget: int  # the effort allowed for compiling the remaining formula
    flips: int = 0  # how many of the fixed literals are also tried with the opposite value


LEVELS = [
    Level(width=8, parts=3, budget=2 * SECOND, flips=6),
    Level(width=11, parts=12, budget=4 * SECOND, flips=3),
    Level(width=14, parts=20, budget=8 * SECOND, flips=1),
    Level(width=17, parts=30, budget=16 * SECOND),
    Level(width=20, parts=30, budget=32 * SECOND),
    Level(width=24, parts=30, budget=64 * SECOND),
    Level(width=28, parts=30, budget=128 * SECOND),
]


class WeighedGraph(NamedTuple):
    """The text of a decision graph, and the total weight of the assignments that the graph has."""

    nodes: str
    weight: int


def run(context: Context) -> Work[None]:
    """Submit ever tighter bounds on the count, from two decision graphs, until neither can be improved.

    The lower graph has only models of the formula, and the upper graph has all of them.
    """
    graphs = TwoGraphs(context, (yield from context.analysis.simplified.result()))
    yield from with_priority(graphs.run(), graphs.priority)


class TwoGraphs:
    """The best lower and upper graph so far, and the two searches that improve them."""

    def __init__(self, context: Context, whole: Simplified) -> None:
        self.context, self.formula, self.whole = context, context.formula, whole
        self.lower = WeighedGraph("", 0)
        self.upper = WeighedGraph("///;", self.formula.either_way(set(self.formula.projection)))
        # Weights are scaled to integers, so a long number means many models only if there are no weights.
        self.is_huge = not self.formula.weights and context.support_size > HUGE_BITS
        # The credit is in bits. Narrowing the gap adds to it, and spending effort uses it up. A huge count
        # starts with some credit.
        self.credit = 2.0 * GOOD_RATE if self.is_huge else 0.0
        self.spent_before = 0

    def run(self) -> Work[None]:
        """Improve the decision graphs for the lower and the upper bound in turns.

        The upper one gets twice as much work. Raises OutOfReach when neither can be improved any further.
        """
        sides = {Task(self.improve_lower()): 2, Task(self.improve_upper()): 1}
        while running := [side for side in sides if not side.finished]:
            yield min(running, key=lambda side: side.spent * sides[side]).step()
        raise OutOfReach("the graphs for the lower and the upper bound cannot be tightened any further")

    def priority(self, spent: int) -> Priority:
        """Return this search's scheduling priority, which is raised while its bounds narrow quickly."""
        self.credit = max(self.credit - GOOD_RATE * (spent - self.spent_before) / SECOND, 0)
        self.spent_before = spent
        if not self.credit:
            return Priority.NORMAL
        if self.context.goal.factor == 1:
            return high_if(spent > EXACT_HEAD_START)
        return Priority.HIGHEST if self.is_leading() else Priority.HIGH

    def is_leading(self) -> bool:
        """Return whether the count is huge, and its bounds are close but not yet what the user asked for.

        They are close if the lower bound has at least half the bits of the upper bound. Other searches rarely
        do better on such a count.
        """
        if not self.is_huge or self.context.host.verdict:
            return False
        lower_bits, upper_bits = bits_of(self.lower.weight or 1), bits_of(self.upper.weight)
        return lower_bits > max(HUGE_BITS, upper_bits / 2)

    def offer(self, lower: WeighedGraph, upper: WeighedGraph) -> None:
        """Keep these two decision graphs as the best so far, and submit the bounds that they prove.

        The more the gap between the bounds has narrowed, the longer this search keeps a raised priority.
        """
        if self.lower.weight:
            gain = (
                bits_of(self.upper.weight)
                - bits_of(upper.weight)
                + bits_of(lower.weight)
                - bits_of(self.lower.weight)
            )
            # Once the gap is below 50 bits, a gain counts by the fraction of the gap that it closes.
            gap = bits_of(self.upper.weight) - bits_of(self.lower.weight)
            self.credit = min(self.credit + gain * max(50 / (gap + 1), 1), 10 * GOOD_RATE)
        self.lower, self.upper = lower, upper
        witness = Bounds(below=lower.nodes, above=upper.nodes)
        self.context.offer(ProvedBounds("bounds", lower.weight, upper.weight, witness, version=3))

    def compile(self, part: Simplified, budget: float) -> Work[tuple[WeighedGraph, Weighing] | None]:
        """Compile the clauses to a decision graph, and return it with its total weight and node weights.

        Returns None if that takes more work than `budget`, or if the graph is too large to verify.
        """
        graph = new_graph(self.formula)
        graph.most_nodes = min(graph.most_nodes, QUICKLY_VERIFIED)
        yield 2 * part.literals + 3 * self.formula.size
        try:
            compilation = Compilation(part, graph, decompose, {})
            if (yield from limited(compilation.run(), budget)) is None:
                return None
        except OutOfReach:
            return None
        if (yield from has_long_weights(graph.nodes, self.formula)):
            return None
        weighing = Weighing(graph.nodes, self.formula)
        return WeighedGraph(graph.text(), (yield from weighing.total(keep=True))), weighing

    def improve_lower(self) -> Work[None]:
        """Raise the lower bound, by compiling ever larger subsets of the models to decision graphs.

        The first graph has a single model. The later ones come from each of the settings in LEVELS.
        """
        size, model = self.whole.size, self.whole.model
        yield from self.try_lower(Simplified(size, model[1 : size + 1], [], [], [], model), SECOND)
        pinned: list[int] = []
        for level in LEVELS:
            pinned = yield from self.run_level(level, pinned)

    def run_level(self, level: Level, pinned: list[int]) -> Work[list[int]]:
        """Try to raise the lower bound, by fixing variables as `level` says and counting what is left.

        Belief propagation chooses the values, apart from the `pinned` literals. It can be confident and still
        wrong, so its most influential choices are also tried with the opposite value. The result is `pinned`,
        plus each opposite literal that gave a better bound.
        """
        from ..engines.bounding.lower import Decimation  # numpy takes long to load

        best = Decimation(self.formula, self.whole)
        yield from self.try_lower((yield from best.run(level.width, level.parts, pinned)), level.budget)
        settled = set(map(abs, pinned))
        for _ in range(level.flips):
            if not (choice := best.most_influential(skipped=settled)):
                break
            settled.add(abs(choice))
            other = Decimation(self.formula, self.whole)
            part = yield from other.run(level.width, level.parts, [*pinned, -choice])
            if (yield from self.try_lower(part, level.budget)):
                best, pinned = other, [*pinned, -choice]
        return pinned

    def try_lower(self, part: Simplified, budget: float) -> Work[bool]:
        """Count the formula with some variables fixed, and submit the result if it raises the lower bound.

        Return whether it did.
        """
        found = yield from self.compile(part, budget)
        if not found or found[0].weight <= self.lower.weight:
            return False
        self.offer(found[0], self.upper)
        return True

    def improve_upper(self) -> Work[None]:
        """Lower the upper bound, by compiling a growing subset of the clauses to a decision graph.

        Each round adds the clauses that the current graph's models violate most often. If compiling them
        takes too long, the round is repeated with half of them.
        """
        rng, budget = random.Random(0), 2.0 * SECOND
        bags = Bags((yield from elimination_order(self.whole.clauses)))
        kept: list[Clause] = []
        adding: list[Clause] = []
        others = dict.fromkeys(self.whole.clauses)
        while True:
            attempt = Task(self.compile(self.whole._replace(clauses=kept + adding), budget))
            if not (found := (yield from attempt.result())):
                if len(adding) < 2:
                    return
                adding, budget = adding[: len(adding) // 2], 1.2 * budget
                continue
            kept, budget = kept + adding, max(budget, 2.5 * attempt.spent)
            side, weighing = found
            if side.weight < self.upper.weight:
                self.offer(self.lower, side)
            for clause in adding:
                del others[clause]
            if not others:
                self.offer(side, side)  # the graph has every clause, so it is exact
                return
            wanted = most_violated(list(others), weighing.draw(RoughCoins(DRAWS, rng)))
            yield 2 * len(others) + 2 * self.formula.size + 5 * len(weighing.nodes)
            adding = yield from bags.admit_enough(wanted or list(others))
