"""Learn definitions that extend every assignment of the free variables to a model.

Gates define most variables. Each other one takes a default value unless a clause over earlier
variables forces the opposite. Where the result is no model, the first variable that went wrong
gets one more such clause, taken from an unsatisfiable core.
"""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from ...formula.normal_form import Clause
from ..analysis.gates import Gates, Ordering
from ..effort import Work
from ..sat import Sat
from .define import Definer, Definition

MOST_CUBES = 150
NEARBY = 200


class Obstacle(NamedTuple):
    """Why the free variables must be fewer: literals of theirs, the most troublesome first."""

    literals: list[int]
    impossible: bool  # no model has all the literals; otherwise they make a definition too long


class Knowledge(NamedTuple):
    """What follows from the clauses, and so carries over from one choice of free variables to the next."""

    inner: Sat
    definer: Definer
    derived: set[int]  # variables that others determine, for which a definition is worth seeking
    definitions: dict[int, Definition]
    learned: list[Clause]


class Learner:
    def __init__(self, gates: Gates, ordering: Ordering, free: list[int], known: Knowledge) -> None:
        self.gates, self.ordering, self.known, self.inner = gates, ordering, known, known.inner
        self.free = set(free)
        self.place = {variable: place for place, variable in enumerate(ordering.order)}
        self.outer = Sat(gates.simplified.size)  # its models are the cases in which the definitions fail
        self.defined: dict[int, Definition] = {}
        self.default: dict[int, int] = {}  # for each variable that is neither free nor defined
        self.cubes: dict[int, list[list[int]]] = {}
        self.tail: dict[int, int] = {}  # stands for the cubes of a literal that are still to be learned
        self.switch: dict[int, int] = {}  # true if the variable is true by default
        self.nearby: dict[int, list[int]] = {}

    def classify(self) -> Work[None]:
        ordering, inputs = self.ordering, set(self.ordering.inputs)
        for v in ordering.order:
            if v not in inputs:
                literal = min(v, -v, key=lambda x: len(ordering.forcing[x]))
                self.defined[v] = literal, ordering.cubes(literal)
            elif v not in self.free:
                if v in self.known.derived and (definition := (yield from self.define(v))):
                    self.defined[v] = self.known.definitions[v] = definition
                else:
                    self.default[v] = self.gates.simplified.model[v]

    def define(self, variable: int) -> Work[Definition | None]:
        limit = self.place[variable]
        old = self.known.definitions.get(variable)
        if old and all(self.place[abs(x)] < limit for cube in old[1] for x in cube):
            return old
        yield from self.known.definer.sample(sorted(self.free))
        near = yield from self.neighbours(variable)
        earlier = list(dict.fromkeys([*near, *reversed(self.ordering.order[:limit])]))
        return (yield from self.known.definer.define(variable, earlier))

    def encode(self) -> None:
        outer, ordering = self.outer, self.ordering
        satisfied = set()
        for literal, cubes in self.defined.values():
            for cube in cubes:
                clause = [literal, *(-x for x in cube)]
                outer.add(clause)
                satisfied.add(frozenset(clause))
            outer.add([-literal, *map(outer.conjunction, cubes)])
        doubtful = (clause for clause in self.gates.clauses if frozenset(clause) not in satisfied)
        outer.add(
            [outer.conjunction([-x for x in clause]) for clause in doubtful if not outer.implies(clause)]
        )
        for v in self.default:
            switch = self.switch[v] = outer.fresh()
            for literal, active in (v, -switch), (-v, switch):
                self.cubes[literal] = []
                self.tail[literal] = outer.fresh()
                outer.add([-active, -literal, self.tail[literal]])
                outer.add([-active, literal, -self.tail[literal]])
                for cube in ordering.cubes(literal):
                    self.extend(literal, cube)
        for learned in self.known.learned:
            last = max(learned, key=lambda x: self.place[abs(x)])
            if last in self.tail:
                self.extend(last, [-x for x in learned if x != last])
        for v in self.default:
            self.rebalance(v, 0)

    def extend(self, literal: int, cube: list[int]) -> None:
        self.cubes[literal].append(cube)
        old, term, new = self.tail[literal], self.outer.conjunction(cube), self.outer.fresh()
        self.tail[literal] = new
        for clause in [-old, term, new], [old, -term], [old, -new]:
            self.outer.add(clause)

    def rebalance(self, variable: int, patience: int) -> None:
        """Make the value that is forced more often the default, so that its cubes are not needed."""
        default = self.default[variable]
        if len(self.cubes[-default]) > len(self.cubes[default]) * (1 + patience) + patience:
            self.default[variable] = -default

    def run(self) -> Work[list[Definition] | Obstacle]:
        yield from self.classify()
        self.encode()
        yield 2 * self.gates.simplified.literals
        while (yield from self.outer.solve(self.policy())):
            values = self.outer.model()
            wrong, core = yield from self.first_mistake(values)
            if abs(wrong) in self.free:
                return Obstacle(core, impossible=True)
            cube = yield from self.explain(wrong, values)
            self.known.learned.append((-wrong, *(-x for x in cube)))
            self.extend(-wrong, cube)
            self.rebalance(abs(wrong), 1)
            if len(self.cubes[-wrong]) > MOST_CUBES:
                return self.blame(self.cubes[-wrong])
        return [
            (-self.default[v], self.cubes[-self.default[v]]) if v in self.default else self.defined[v]
            for v in self.ordering.order
            if v not in self.free
        ]

    def policy(self) -> list[int]:
        switches = [self.switch[v] if value > 0 else -self.switch[v] for v, value in self.default.items()]
        return switches + [-tail for tail in self.tail.values()]

    def first_mistake(self, values: list[int]) -> Work[tuple[int, list[int]]]:
        """The first input whose value leaves no model, and a core that ends in it."""
        prefix = [values[v] for v in self.ordering.inputs]
        wrong, core = 0, []
        while not (yield from self.inner.solve(prefix)):
            core = self.inner.core()
            wrong = max(core, key=lambda x: self.place[abs(x)])
            prefix = prefix[: prefix.index(wrong)]
        yield 20 + len(self.ordering.inputs) // 4
        return wrong, core

    def explain(self, wrong: int, values: list[int]) -> Work[list[int]]:
        """A short cube over earlier variables, as near as may be, that rules the literal out."""
        if abs(wrong) not in self.nearby:
            self.nearby[abs(wrong)] = yield from self.neighbours(abs(wrong))
        earlier = [values[v] for v in self.nearby[abs(wrong)]]
        yield from self.inner.solve([wrong, *earlier])
        core = set(self.inner.core())
        return (yield from self.inner.shrink([x for x in earlier if x in core], [wrong]))

    def neighbours(self, variable: int) -> Work[list[int]]:
        """Earlier variables by their distance through later ones, and then all the earlier inputs."""
        limit, effort = self.place[variable], 0
        near: list[int] = []
        queue, seen = [variable], {variable}
        for current in queue:
            if len(near) > NEARBY or len(queue) > 10 * NEARBY:
                break
            for number in self.gates.occurs[current]:
                effort += 1
                for other in map(abs, self.gates.clauses[number]):
                    if other not in seen:
                        seen.add(other)
                        (near if self.place[other] < limit else queue).append(other)
        yield effort
        return list(dict.fromkeys([*near, *(v for v in self.ordering.inputs if self.place[v] < limit)]))

    def blame(self, cubes: Iterable[list[int]]) -> Obstacle:
        """The free literals that the cubes use most, or else the free variables behind them."""
        uses = Counter(x for cube in cubes for x in cube)
        queue = [x for x, _ in uses.most_common()]
        seen = set(map(abs, queue))
        for x in queue:
            if abs(x) not in self.free:
                behind = sorted(self.ordering.fan_in(abs(x)) - seen)
                seen.update(behind)
                queue += behind
        culprits = [x for x in queue if abs(x) in self.free]
        return Obstacle(culprits or sorted(self.free), impossible=False)
