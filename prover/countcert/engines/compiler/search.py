"""Compile by a top-down search, which caches components by their variables and clause numbers.

The search enters only satisfiable components, and carries a model along to be sure of that. So if the solver
refutes a branch, the branch's component alone is the cause, and the result holds wherever else that component
occurs.
"""

from collections.abc import Generator
from functools import cached_property
from itertools import islice
from math import prod
from typing import NamedTuple

from ...formula.normal_form import Clause
from ..effort import Work
from ..sat import Sat
from .graph import Graph, Subgraph
from .idle import Definitions, IdleGates
from .masks import Component, Masks, mask_of, members
from .splitting import split

COMPARED_BITS = 2**20  # the most bits of clause sets to examine when choosing one decision
Visit = Generator[int | tuple[Component, int, float], Subgraph | None, Subgraph]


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
        """Return a solver for the component's clauses, in the search's numbering. It is made on first use."""
        local = {x: as_dimacs(code) for code, x in enumerate(self.masks.literal)}
        return Sat(len(self.variables), ([local[x] for x in clause] for clause in self.clauses))

    def run(self, model: list[int]) -> Work[Subgraph]:
        """Compile the clauses, given one model, and return the root's number and the model count.

        The visits run from an explicit stack, so Python's limit on recursion does not apply.
        """
        start = mask_of(i for i, variable in enumerate(self.variables) if model[variable] > 0)
        stack = [self.visit(self.masks.whole, start, 1)]
        reply: Subgraph | None = None
        while True:
            try:
                request = stack[-1].send(reply)
            except StopIteration as stop:
                node: Subgraph = stop.value
                stack.pop()
                if not stack:
                    return node
                reply = node
                continue
            reply = None
            if isinstance(request, int):
                yield request
            else:
                stack.append(self.visit(*request))

    def visit(self, component: Component, model: int, fraction: float) -> Visit:
        """Compile one satisfiable component, and return its node's number and its model count.

        The generator yields either its effort or a request to visit a subcomponent, whose result it is then
        sent. `fraction` is this visit's estimated share of the whole search, assuming that all branches are
        equally large.
        """
        before = self.done
        variables, clauses = component
        counted = variables & self.counted
        if not counted:
            chosen = [2 * i + (not model >> i & 1) for i in members(variables)]
            return self.record(component, f"//{self.text(chosen)}/", 1)
        decision = self.choose(counted, clauses)
        branches = []
        for literal in 2 * decision, 2 * decision + 1:
            if branch := (yield from self.assign(literal, component, model)):
                branches.append(branch)
        yield 25 + int(self.masks.steps * self.step_cost)
        self.masks.steps = 0
        texts, total = [], 0
        for branch in branches:
            self.decisions.append(as_dimacs(branch.trail[0]))
            children = []
            for part in branch.parts:
                its_fraction = fraction / len(branches) * part[0].bit_count() / variables.bit_count()
                child = self.cache.get(part) or (yield part, branch.model, its_fraction)
                children += [child] if child else []
            self.decisions.pop()
            set_here = (
                sum(self.counted >> (x >> 1) & 1 for x in branch.trail) if self.hidden else len(branch.trail)
            )
            set_here += sum([self.counted >> (x >> 1) & 1 for x in branch.idle])
            in_parts = sum((part[0] & counted).bit_count() for part in branch.parts)
            total += prod(count for _, count in children) << (counted.bit_count() - set_here - in_parts)
            decided = len(branches) - 1
            numbers = " ".join([str(number) for number, _ in children])
            fields = branch.trail[:decided], branch.trail[decided:], branch.chosen
            idle = [self.text(branch.idle)] if branch.idle else []
            self.graph.has_idle |= bool(idle)
            # This is what `node_text` would write. Joining ready-made words is faster.
            texts.append("/".join([*map(self.text, fields), numbers, *idle]))
        self.done = before + fraction
        return self.record(component, "|".join(texts), total)

    def choose(self, candidates: int, clauses: int) -> int:
        """Return the variable to branch on: the candidate from the earliest tier that is in the most clauses.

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
        """Assign a decision in the component, and return what remains, or None if it has no model.

        This propagates units, drops idle gates, sets pure hidden literals, and splits the rest into
        components. It calls the solver only if the current model does not fit the branch.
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

    def text(self, literals: list[int]) -> str:
        """Return the text that a certificate has for these literals, which are in the search's numbering."""
        return " ".join(map(self.words.__getitem__, literals))

    def record(self, component: Component, text: str, count: int) -> Subgraph:
        """Add a node to the graph, cache it for the component, and return its number and the count."""
        node = self.cache[component] = self.graph.add(text), count
        return node


def as_dimacs(literal: int) -> int:
    """Convert a literal from the bit sets' code (2i or 2i + 1) to a signed number (i + 1 or its negative)."""
    return -(literal >> 1) - 1 if literal & 1 else (literal >> 1) + 1
