"""Learn definitions that extend every assignment of the free variables to a model.

The first guess (see `guess`) defines each gate by its clauses, and each variable that others determine by
rule learning (see `define`). The rest get default values. Then, while the guess fails on some assignment:

1. find the first variable, in the order of the gates, whose value in that assignment leaves no model;
2. if it is a free one, give up: these variables are not free after all;
3. otherwise find a short cube that rules its value out, and make that an exception.
"""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from ...formula.normal_form import Clause
from ..analysis.gates import Gates, Ordering
from ..effort import Work
from ..sat import Sat
from .define import Definer, Definition
from .guess import Guess

MOST_CUBES = 150  # the most exceptions to one variable's default
NEARBY = 200  # the search for a variable's nearest neighbours stops after this many


class Obstacle(NamedTuple):
    """The reason why some variables cannot all be free: literals over them, with the main culprit first."""

    literals: list[int]
    impossible: bool  # True if no model has all the literals, and False if they make a definition too long


class Knowledge(NamedTuple):
    """Facts that follow from the clauses, and so carry over from one choice of free variables to the next."""

    inner: Sat  # a solver for the formula's own clauses
    definer: Definer
    derived: set[int]  # variables that others determine, for which a definition is worth seeking
    definitions: dict[int, Definition]
    learned: list[Clause]


class Learner:
    """Learns definitions of all the variables of the ordering that are not among the `free` ones."""

    def __init__(self, gates: Gates, ordering: Ordering, free: list[int], known: Knowledge) -> None:
        self.gates, self.ordering, self.known, self.inner = gates, ordering, known, known.inner
        self.free = set(free)
        self.place = {variable: place for place, variable in enumerate(ordering.order)}
        self.nearby: dict[int, list[int]] = {}

    def run(self) -> Work[list[Definition] | Obstacle]:
        """Learn Skolem functions that extend every assignment of the free variables to a model.

        Returns a definition for each other variable or, on failure, the literals that are to blame.
        """
        guess = yield from self.first_guess()
        while values := (yield from guess.failure()):
            wrong, core = yield from self.first_mistake(values)
            if abs(wrong) in self.free:
                return Obstacle(core, impossible=True)
            cube = yield from self.explain(wrong, values)
            self.known.learned.append((-wrong, *(-x for x in cube)))
            guess.force(-wrong, cube)
            guess.rebalance(abs(wrong), 1)
            if len(guess.cubes[-wrong]) > MOST_CUBES:
                return self.blame(guess.cubes[-wrong])
        return [guess.definition(v) for v in self.ordering.order if v not in self.free]

    def first_guess(self) -> Work[Guess]:
        """Return the first candidate Skolem functions, from the gates, learned clauses and one model."""
        simplified, fixed = self.gates.simplified, (yield from self.fixed_definitions())
        guess = Guess(simplified.size, self.gates.clauses, fixed)
        others = [v for v in self.ordering.order if v not in fixed and v not in self.free]
        for v in others:
            guess.give_default(simplified.model[v])
            for literal in v, -v:
                for cube in self.ordering.cubes(literal):
                    guess.force(literal, cube)
        for learned in self.known.learned:
            last = max(learned, key=lambda x: self.place[abs(x)])
            if abs(last) in guess.default:
                guess.force(last, [-x for x in learned if x != last])
        for v in others:
            guess.rebalance(v, 0)
        yield 2 * simplified.literals
        return guess

    def fixed_definitions(self) -> Work[dict[int, Definition]]:
        """Return, by variable, the definitions that follow from the formula and so never need repair.

        These are the gates' definitions, and those that rule learning finds for other determined variables.
        """
        ordering, inputs, fixed = self.ordering, set(self.ordering.inputs), {}
        for v in ordering.order:
            if v not in inputs:
                literal = min(v, -v, key=lambda x: len(ordering.forcing[x]))
                fixed[v] = literal, ordering.cubes(literal)
            elif v not in self.free and v in self.known.derived and (found := (yield from self.define(v))):
                fixed[v] = self.known.definitions[v] = found
        return fixed

    def define(self, variable: int) -> Work[Definition | None]:
        """Return a DNF that defines the variable over those before it in the ordering, or None on failure.

        A known definition is reused if all its variables still come earlier.
        """
        limit = self.place[variable]
        old = self.known.definitions.get(variable)
        if old and all(self.place[abs(x)] < limit for cube in old[1] for x in cube):
            return old
        yield from self.known.definer.sample(sorted(self.free))
        near = yield from self.neighbours(variable)
        earlier = list(dict.fromkeys([*near, *reversed(self.ordering.order[:limit])]))
        return (yield from self.known.definer.define(variable, earlier))

    def first_mistake(self, values: list[int]) -> Work[tuple[int, list[int]]]:
        """Return the first input literal in `values` that, with the inputs before it, extends to no model.

        Also returns an unsatisfiable core that shows this.
        """
        prefix = [values[v] for v in self.ordering.inputs]
        wrong, core = 0, []
        while not (yield from self.inner.solve(prefix)):
            core = self.inner.core()
            wrong = max(core, key=lambda x: self.place[abs(x)])
            prefix = prefix[: prefix.index(wrong)]
        yield 20 + len(self.ordering.inputs) // 4
        return wrong, core

    def explain(self, wrong: int, values: list[int]) -> Work[list[int]]:
        """Return a few literals from the assignment `values` that together imply that `wrong` is false.

        Only variables before that of `wrong` in the ordering are used, and those near it are preferred.
        """
        if abs(wrong) not in self.nearby:
            self.nearby[abs(wrong)] = yield from self.neighbours(abs(wrong))
        earlier = [values[v] for v in self.nearby[abs(wrong)]]
        yield from self.inner.solve([wrong, *earlier])
        core = set(self.inner.core())
        return (yield from self.inner.shrink([x for x in earlier if x in core], [wrong]))

    def neighbours(self, variable: int) -> Work[list[int]]:
        """Return variables that precede this one in the ordering: first those near it, then the other inputs.

        The nearest variables come first. Distance is counted in clauses, along paths through variables that
        do not precede this one.
        """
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
        """Return the free variables that are to blame for a Skolem function with too many terms (`cubes`).

        The result lists the free variables' literals that the terms use most, and then the free variables on
        which the terms' other literals depend.
        """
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
