"""A branching order that splits the formula early, from a tree decomposition."""

import heapq
from collections import defaultdict
from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from ...formula.normal_form import Clause
from ..effort import Work

WIDEST = 120  # what is left at this degree goes into one bag
LONGEST = 100  # a longer clause joins its variables in a chain, not a clique
DENSE = 30  # variables, from which a piece that is mostly one bag is not swept


class Tree(NamedTuple):
    bags: dict[int, set[int]]  # by the variable whose elimination made each
    links: list[tuple[int, int]]

    @property
    def width(self) -> int:
        return max(map(len, self.bags.values()))

    @property
    def states(self) -> int:
        """The assignments to all the bags: a measure of a search's size."""
        return sum(1 << len(bag) for bag in self.bags.values())


def decompose(variables: list[int], clauses: list[Clause]) -> Work[Tree]:
    """The better of two greedy decompositions. Its bags are in the order of elimination."""
    tree = yield from eliminate(variables, clauses, by_fill=False)
    if 2 < tree.width <= WIDEST:
        return min(
            tree, (yield from eliminate(variables, clauses, by_fill=True)), key=lambda tree: tree.states
        )
    return tree


def tiers(decomposition: Tree) -> Work[list[list[int]]]:
    """The variables in groups, the first to be decided first."""
    bags, links = decomposition
    width = decomposition.width
    tree: dict[int, set[int]] = {node: set() for node in bags}
    for node, parent in links:
        tree[node].add(parent)
        tree[parent].add(node)
    levels: dict[int, int] = {}
    pieces = [(next(iter(bags)), 0)]
    while pieces:
        entry, level = pieces.pop()
        parents = breadth_first(tree, entry)
        yield 2 * len(parents)
        # Cutting a long, thin piece in the middle keeps the search shallow. Others are swept from
        # one end, which needs the fewest distinct components.
        if level == 0 or len(parents) > 40 * width:
            centre = centroid(parents)
            for variable in bags[centre]:
                levels.setdefault(variable, level)
            for neighbour in sorted(tree[centre]):
                tree[neighbour].remove(centre)
                pieces.append((neighbour, level + 1))
        else:
            sweep(bags, parents, level, levels)
    ranked = sorted(sorted(levels), key=levels.__getitem__)
    return [list(tier) for _, tier in groupby(ranked, levels.__getitem__)]


def sweep(bags: dict[int, set[int]], parents: dict[int, int], level: int, levels: dict[int, int]) -> None:
    """Give levels to the variables of a piece, from its entry outwards.

    Where the tree tells nothing about some variables, they share a level, and the search picks among them.
    That is so for a bag that only adds to the one before it, and for a piece that is mostly one bag.
    """
    unplaced = [bags[node].difference(levels) for node in parents]
    is_dense = 2 * max(map(len, unplaced)) > len(set().union(*unplaced)) > DENSE
    depth = {0: level}
    for node, parent in parents.items():
        new = [variable for variable in bags[node] if variable not in levels]
        is_later = bool(new and parent) and not (is_dense or bags[parent] <= bags[node])
        depth[node] = depth[parent] + is_later
        levels.update(dict.fromkeys(new, depth[node]))


def primal_graph(clauses: Iterable[Clause]) -> dict[int, set[int]]:
    """Each variable's neighbours, and itself."""
    graph: dict[int, set[int]] = defaultdict(set)
    for clause in clauses:
        members = list(map(abs, clause))
        for i, variable in enumerate(members):
            graph[variable].update(members if len(members) <= LONGEST else members[max(i - 1, 0) : i + 2])
    return graph


def fill(graph: dict[int, set[int]], variable: int) -> int:
    """Twice the edges that eliminating the variable would add."""
    bag = graph[variable]
    return sum([len(bag - graph[other]) for other in bag]) if len(bag) <= WIDEST else len(bag) ** 2


def degree(graph: dict[int, set[int]], variable: int) -> int:
    return len(graph[variable])


def eliminate(variables: list[int], clauses: list[Clause], by_fill: bool) -> Work[Tree]:
    """Greedy elimination. A score is brought up to date only when it comes first."""
    graph, score = primal_graph(clauses), fill if by_fill else degree
    heap = [(0, v) for v in variables]
    stale, scores = set(variables), dict.fromkeys(variables, 0)
    bags: dict[int, set[int]] = {}
    while heap:
        known, variable = heapq.heappop(heap)
        if variable in bags or known != scores[variable]:
            continue
        size = len(graph[variable])
        if variable in stale:
            stale.remove(variable)
            scores[variable] = score(graph, variable)
            heapq.heappush(heap, (scores[variable], variable))
            yield 2 + (min(size, WIDEST) ** 2 // 40 + size // 4 if by_fill else 0)
            continue
        if size > WIDEST:
            bags[variable] = {v for v in variables if v not in bags}
            break
        bag = bags[variable] = graph.pop(variable)
        for other in bag - {variable}:
            # The most by which its score can have fallen.
            scores[other] -= known + 2 * len(graph[other] - bag) if by_fill else 1
            graph[other] |= bag
            graph[other].remove(variable)
            stale.add(other)
            heapq.heappush(heap, (scores[other], other))
        yield 3 + size + size * size // 30
    return linked(bags)


def linked(bags: dict[int, set[int]]) -> Tree:
    """The bags are in the order of elimination. A bag's parent is that of its next variable to go."""
    position = {variable: i for i, variable in enumerate(bags)}
    *others, last = bags
    parents = {
        v: min((u for u in bags[v] if u != v and u in position), key=position.__getitem__, default=last)
        for v in others
    }
    return Tree(bags, list(parents.items()))


def breadth_first(tree: dict[int, set[int]], root: int) -> dict[int, int]:
    """Each node that the root reaches, nearest first, with the node before it (0 for the root)."""
    parents, queue = {root: 0}, [root]
    for node in queue:
        for neighbour in tree[node]:
            if neighbour not in parents:
                parents[neighbour] = node
                queue.append(neighbour)
    return parents


def centroid(parents: dict[int, int]) -> int:
    sizes = dict.fromkeys(parents, 1)
    for node in reversed(parents):
        if 2 * sizes[node] > len(parents):
            break
        sizes[parents[node]] += sizes[node]
    return node
