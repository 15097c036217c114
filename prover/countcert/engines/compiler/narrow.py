"""Compile a formula of small treewidth, at a cost for each node that does not grow with the formula's size.

The variables form a tree in which each clause lies along one path from the root. A node of the graph stands
for a *state*: a variable, and the unsatisfied clauses that reach it from its ancestors. No solver is needed.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Generator
from itertools import pairwise
from math import prod

from ...formula.normal_form import Clause
from ..effort import Work
from .graph import Graph, Subgraph

State = tuple[int, frozenset[int]]
MOST_STATES = 40  # the most states for each variable, on average


def find_leader(leader: dict[int, int], variable: int) -> int:
    """Return the representative of the variable's set in a union-find structure, and shorten the path."""
    while leader[variable] != variable:
        leader[variable] = variable = leader[leader[variable]]
    return variable


def elimination_tree(order: list[int], clauses: list[Clause]) -> dict[int, list[int]]:
    """Return each variable's children in the elimination tree for this order.

    A variable's children are the roots of the subtrees of earlier variables that share a clause with it.
    """
    position = {variable: i for i, variable in enumerate(order)}
    before = defaultdict(list)
    for clause in clauses:
        for a, b in pairwise(sorted(map(abs, clause), key=position.__getitem__)):
            before[b].append(a)
    leader = {variable: variable for variable in order}
    children: dict[int, list[int]] = {variable: [] for variable in order}
    for variable in order:
        for other in before[variable]:
            other = find_leader(leader, other)
            if other != variable:
                leader[other] = variable
                children[variable].append(other)
    return children


class NarrowCompiler:
    """Compiles connected clauses whose variables are all counted.

    The last variable of `order` is decided first.
    """

    def __init__(self, order: list[int], clauses: list[Clause], graph: Graph) -> None:
        self.root, self.graph, self.pack = order[-1], graph, graph.formula.pack
        self.children = elimination_tree(order, clauses)
        # Each variable's position in preorder, so that a subtree is an interval.
        self.place: dict[int, int] = {}
        stack = [self.root]
        while stack:
            self.place[variable := stack.pop()] = len(self.place)
            stack += reversed(self.children[variable])
        self.starts, self.ends, self.satisfied = (defaultdict[int, set[int]](set) for _ in range(3))
        self.deepest = []
        for number, clause in enumerate(clauses):
            path = sorted(map(abs, clause), key=self.place.__getitem__)
            self.starts[path[0]].add(number)
            self.ends[path[-1]].add(number)
            self.deepest.append(self.place[path[-1]])
            for literal in clause:
                self.satisfied[literal].add(number)
        self.cache: dict[State, Subgraph | None] = {}

    def run(self) -> Work[Subgraph | None]:
        """Compile the clauses into the decision graph, and return the root node's number and the model count.

        Returns None, giving up, if there are too many distinct subproblems.
        """
        stack, reply = [self.visit((self.root, frozenset()))], None
        while stack and len(self.cache) <= MOST_STATES * len(self.place):
            try:
                stack.append(self.visit(stack[-1].send(reply)))
                reply = None
            except StopIteration as stop:
                stack.pop()
                reply = stop.value
                yield 12
        return None if stack else reply

    def visit(self, state: State) -> Generator[State, Subgraph | None, Subgraph | None]:
        """Compile one subproblem, and return its node's number and model count, or None if it has no model.

        The state is a variable of the elimination tree, with the unsatisfied clauses that reach it from its
        ancestors. The generator yields each child state that is not in the cache, and is sent that state's
        result.
        """
        variable, inherited = state
        children = self.children[variable]
        firsts = [self.place[child] for child in children]
        branches = []
        for literal in variable, -variable:
            left = (inherited | self.starts[variable]) - self.satisfied[literal]
            if not left.isdisjoint(self.ends[variable]):
                continue
            passed: list[list[int]] = [[] for _ in children]
            for number in left:
                passed[bisect_right(firsts, self.deepest[number]) - 1].append(number)
            nodes = []
            for child_state in zip(children, map(frozenset, passed), strict=True):
                if (
                    node := self.cache[child_state] if child_state in self.cache else (yield child_state)
                ) is None:
                    break
                nodes.append(node)
            else:
                branches.append((literal, nodes))
        # This is what `node_text` would write. Calling it would slow this compiler down by about a half.
        layout = "{}///{}" if len(branches) == 2 else "/{}//{}"
        texts = [layout.format(self.pack([x]), " ".join([str(n) for n, _ in nodes])) for x, nodes in branches]
        total = sum(prod(count for _, count in nodes) for _, nodes in branches)
        self.cache[state] = (self.graph.add("|".join(texts)), total) if branches else None
        return self.cache[state]
