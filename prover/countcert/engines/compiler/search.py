"""Compile by a top-down search, which caches components by their variables and clause numbers.

The search enters only satisfiable components, and carries a model along to be sure of that. So if the solver
refutes a branch, the branch's component alone is the cause, and the result holds wherever else that component
occurs.
"""

from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from ...formula.normal_form import Clause
from ..effort import Work
from ..sat import Sat
from .graph import Graph, Subgraph
from .idle import Definitions, IdleGates
from .masks import Component, Masks, mask_of, members
from .splitting import split

COMPARED_BITS = 2**20  # the most bits of clause sets to examine when choosing one decision
LEAST_STEP = 1000  # the least effort between two pauses, since each pause passes through the whole race
Visit = Iterator[int | tuple[Component, int, float]]


class Remainder(NamedTuple):
    """The outcome of a decision: the literals that it sets, the remaining components, and their model."""

    trail: list[int]
    chosen: list[int]
    idle: list[int]
    parts: list[Component]
    model: int


class Compiler:
    """Compiles one connected set of clauses.

    `tiers` groups its variables, and earlier groups are decided first.
    """

    def __init__(
        self,
        tiers: list[list[int]],
        clauses: list[Clause],
        counted: set[int],
        graph: Graph,
        definitions: Definitions,
    ) -> None:
        variables = [variable for tier in reversed(tiers) for variable in tier]
        self.masks = Masks(variables, clauses)
        self.variables, self.graph = variables, graph
        self.tier_start: list[int] = []
        for tier in reversed(tiers):
            self.tier_start += [len(self.tier_start)] * len(tier)
        self.counted = mask_of(i for i, variable in enumerate(variables) if variable in counted)
        self.hidden = self.masks.whole[0] ^ self.counted
        self.words = [graph.formula.pack([literal]) for literal in self.masks.literal]
        self.clauses = clauses
        self.idle_gates = IdleGates(self.masks, definitions)
        self.decisions: list[int] = []
        self.done = 0.0  # the fraction of the search that is done
        self.cache: dict[Component, Subgraph] = {}
        self.step_cost = 0.17 + (len(variables) + len(clauses) / 4) / 20_000

    @cached_property
    def sat(self) -> Sat:
        """Return a SAT solver for the clauses being compiled, renumbered. It is made on first use."""
        local = {x: as_dimacs(code) for code, x in enumerate(self.masks.literal)}
        return Sat(len(self.variables), ([local[x] for x in clause] for clause in self.clauses))

    def run(self, model: list[int]) -> Work[Subgraph]:
        """Compile the clauses into the decision graph, and return the root node's number and the model count.

        `model` is any one model of the clauses. The search runs from an explicit stack, so Python's limit on
        recursion does not apply.
        """
        start = mask_of(i for i, variable in enumerate(self.variables) if model[variable] > 0)
        stack = [self.visit(self.masks.whole, start, 1)]
        effort = 0  # what has been spent since the last pause
        while stack:
            request = next(stack[-1], None)
            if request is None:
                stack.pop()
            elif isinstance(request, int):
                effort += request
            else:
                stack.append(self.visit(*request))
            if effort >= LEAST_STEP or not stack:
                yield effort
                effort = 0
        return self.cache[self.masks.whole]

    def visit(self, component: Component, model: int, fraction: float) -> Visit:
        """Compile one satisfiable component, and cache its node's number and its model count.

        The generator yields either its effort or the arguments for a visit to a subcomponent, which has to be
        finished before this visit goes on. `fraction` is this visit's estimated share of the whole search,
        assuming that all branches are equally large.
        """
        before = self.done
        variables, clauses = component
        counted = variables & self.counted
        if not counted:
            chosen = [2 * i + (not model >> i & 1) for i in members(variables)]
            self.cache[component] = self.graph.add(f"//{self.text(chosen)}/"), 1
            return
        decision = self.choose(counted, clauses)
        branches = []
        for literal in 2 * decision, 2 * decision + 1:
            if branch := (yield from self.assign(literal, component, model)):
                branches.append(branch)
        yield 25 + int(self.masks.steps * self.step_cost)
        self.masks.steps = 0
        texts, total = [], 0
        fraction_per_variable = fraction / len(branches) / variables.bit_count()
        for trail, chosen, idle, parts, its_model in branches:
            self.decisions.append(as_dimacs(trail[0]))
            numbers, count = [], 1
            free = counted.bit_count() - self.number_counted(trail + idle)
            for part in parts:
                if part not in self.cache:
                    yield part, its_model, fraction_per_variable * part[0].bit_count()
                number, its_count = self.cache[part]
                numbers.append(str(number))
                count *= its_count
                free -= (part[0] & counted).bit_count()
            self.decisions.pop()
            total += count << free
            # This is what `node_text` would write. Joining ready-made words is faster.
            decided = self.words[trail.pop(0)] if len(branches) == 2 else ""
            text = f"{decided}/{self.text(trail)}/{self.text(chosen)}/{' '.join(numbers)}"
            if idle:
                self.graph.has_idle = True
                text += f"/{self.text(idle)}"
            texts.append(text)
        self.done = before + fraction
        self.cache[component] = self.graph.add("|".join(texts)), total

    def choose(self, candidates: int, clauses: int) -> int:
        """Return the variable to branch on, given bit sets of the candidates and of the unsatisfied clauses.

        Among the candidates in the earliest group of the branching order, it is the one in the most clauses.
        The clauses of a variable's own definition do not count.
        """
        start = self.tier_start[candidates.bit_length() - 1]
        uses, tier = self.idle_gates.uses, candidates >> start << start
        if tier.bit_count() == 1:
            return tier.bit_length() - 1
        most = max(COMPARED_BITS // clauses.bit_length(), 16)
        self.masks.steps += 2 * min(tier.bit_count(), most)
        return max(islice(members(tier), most), key=lambda i: (uses[i] & clauses).bit_count())

    def assign(self, literal: int, component: Component, model: int) -> Work[Remainder | None]:
        """Make a literal true in the component, and return what remains, or None if that has no model.

        This propagates units, drops the gates that no other clause needs, sets pure literals of uncounted
        variables, and splits the rest into components. It calls the solver only if `model` does not fit the
        branch.
        """
        masks = self.masks
        propagated = masks.propagate(literal, *component)
        if propagated is None:
            return None
        trail, variables, clauses = propagated
        near = 0
        for x in trail:
            near |= masks.neighbours[x >> 1]
        chosen: list[int] = []
        idle: list[int] = []
        if self.idle_gates.defined & variables:
            idle, near, variables, clauses = self.idle_gates.drop(
                near, variables, clauses, not self.decisions
            )
        if self.hidden & variables:
            chosen, variables, clauses = masks.pure(
                near if self.decisions else variables, self.hidden, variables, clauses
            )
            for x in chosen:
                near |= masks.neighbours[x >> 1]
        rest = variables, clauses
        parts = [rest] if rest in self.cache else split(masks, near, variables, clauses)
        # The model has this literal, and therefore all that it implies.
        if (model >> (literal >> 1) ^ literal) & 1:
            return Remainder(trail, chosen, idle, parts, model)
        shortened = unknown = unknown_variables = 0
        for x in trail:
            shortened |= masks.shortens[x]
        for part in parts:
            if part not in self.cache:
                unknown_variables |= part[0]
                unknown |= part[1]
        if not masks.satisfied(model, variables, shortened & unknown):
            if not (yield from self.sat.solve([*self.decisions, as_dimacs(literal)])):
                return None
            values = self.sat.model()
            model = sum([1 << i for i in members(unknown_variables) if values[i + 1] > 0])
            masks.steps += unknown_variables.bit_count()
        return Remainder(trail, chosen, idle, parts, model)

    def number_counted(self, literals: list[int]) -> int:
        """Return how many of these literals (2i or 2i + 1 for variable i) belong to counted variables."""
        return sum([self.counted >> (x >> 1) & 1 for x in literals]) if self.hidden else len(literals)

    def text(self, literals: list[int]) -> str:
        """Return the text that a certificate has for these literals, given as 2i or 2i + 1 for variable i."""
        return " ".join(map(self.words.__getitem__, literals)) if literals else ""


def as_dimacs(literal: int) -> int:
    """Convert a literal from the bit sets' code (2i or 2i + 1) to a signed number (i + 1 or its negative)."""
    return -(literal >> 1) - 1 if literal & 1 else (literal >> 1) + 1
