"""Derive a branching order from a tree decomposition, so that the formula splits into components early."""

import heapq
from collections import defaultdict
from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from ...formula.normal_form import Clause
from ..effort import Task, Work

WIDEST = 120  # once the next variable has more neighbours than this, all the rest go into one bag
LONGEST = 100  # a longer clause connects its variables in a chain, and not in a clique
DENSE = 30  # above this many variables, a piece that is mostly one bag becomes a single tier


class Tree(NamedTuple):
    """A tree decomposition: its bags of variables, and the links between them."""

    bags: dict[int, set[int]]  # keyed by the variable whose elimination made the bag
    links: list[tuple[int, int]]

    @property
    def width(self) -> int:
        """Return the number of variables in the largest bag."""
        return max(map(len, self.bags.values()))

    @property
    def states(self) -> int:
        """Return the sum of 2^size over the tree decomposition's bags, as an estimate of search effort."""
        return sum(1 << len(bag) for bag in self.bags.values())


def decompose(variables: list[int], clauses: list[Clause]) -> Work[Tree]:
    """Return the better of two greedy tree decompositions: by minimum degree, and by minimum fill-in.

    The bags are in the order of elimination.
    """
    tree = yield from eliminate(variables, clauses, by_fill=False)
    if 2 < tree.width <= WIDEST:
        return min(
            tree, (yield from eliminate(variables, clauses, by_fill=True)), key=lambda tree: tree.states
        )
    return tree


class GreedyTrees:
    """The greedy tree decompositions of a formula's components, each of which is built only once."""

    def __init__(self) -> None:
        self.tasks: dict[tuple[Clause, ...], Task[Tree]] = {}

    def of(self, variables: list[int], clauses: list[Clause]) -> Work[Tree]:
        """Return the greedy tree decomposition of the component with these variables and clauses."""
        return self.tasks.setdefault(tuple(clauses), Task(decompose(variables, clauses))).result()


def tiers(decomposition: Tree) -> Work[list[list[int]]]:
    """Return a branching order from the tree decomposition, as groups of variables to decide in turn."""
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
        # Cutting a long, thin piece of the tree in the middle keeps the search shallow. Other pieces are
        # swept from one end, which gives the fewest distinct components.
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
    """Record in `levels` the branching rank of each variable in a subtree's bags that has no rank yet.

    The subtree of the tree decomposition is given by `parents`. Ranks start at `level` at its root and rise
    outwards, and low ranks are decided first. Where the tree suggests no order for some variables, they share
    a rank, and the search chooses among them. That applies to a bag that only adds variables to its parent,
    and to a subtree that is mostly one bag.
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
    """Return for each variable the set of the variables that share a clause with it, including itself.

    In a clause of more than LONGEST literals, each variable is joined only to those next to it.
    """
    graph: dict[int, set[int]] = defaultdict(set)
    for clause in clauses:
        members = list(map(abs, clause))
        for i, variable in enumerate(members):
            graph[variable].update(members if len(members) <= LONGEST else members[max(i - 1, 0) : i + 2])
    return graph


def eliminate_variable(graph: dict[int, set[int]], variable: int) -> set[int]:
    """Remove the variable from the primal graph, connect all its neighbours, and return those neighbours."""
    neighbours = graph.pop(variable) - {variable}
    for other in neighbours:
        graph[other] |= neighbours
        graph[other].remove(variable)
    return neighbours


def fill(graph: dict[int, set[int]], variable: int) -> int:
    """Return twice the number of edges that eliminating the variable would add.

    For a variable with very many neighbours, return an upper bound.
    """
    bag = graph[variable]
    return sum([len(bag - graph[other]) for other in bag]) if len(bag) <= WIDEST else len(bag) ** 2


def degree(graph: dict[int, set[int]], variable: int) -> int:
    """Return the number of the variable's neighbours, including itself."""
    return len(graph[variable])


def eliminate(variables: list[int], clauses: list[Clause], by_fill: bool) -> Work[Tree]:
    """Return a tree decomposition by greedy elimination, by minimum fill-in or else by minimum degree.

    A variable's score is recomputed only when the variable reaches the front of the queue.
    """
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
        bag = bags[variable] = graph[variable]
        for other in eliminate_variable(graph, variable):
            # Lower the neighbour's score by the most that it can have fallen.
            scores[other] -= known + 2 * len(graph[other] - bag) if by_fill else 1
            stale.add(other)
            heapq.heappush(heap, (scores[other], other))
        yield 3 + size + size * size // 30
    return linked(bags)


def linked(bags: dict[int, set[int]]) -> Tree:
    """Link bags that are given in the order of elimination, and return the tree decomposition.

    A bag's parent is the bag of whichever of its other variables is eliminated next.
    """
    position = {variable: i for i, variable in enumerate(bags)}
    *others, last = bags
    parents = {
        v: min((u for u in bags[v] if u != v and u in position), key=position.__getitem__, default=last)
        for v in others
    }
    return Tree(bags, list(parents.items()))


def breadth_first(tree: dict[int, set[int]], root: int) -> dict[int, int]:
    """Return the parent of each node that the root reaches, nearest first. The root's parent is 0."""
    parents, queue = {root: 0}, [root]
    for node in queue:
        for neighbour in tree[node]:
            if neighbour not in parents:
                parents[neighbour] = node
                queue.append(neighbour)
    return parents


def centroid(parents: dict[int, int]) -> int:
    """Return a node whose removal leaves no piece with more than half of the tree's nodes.

    `parents` maps each node to its parent, in breadth-first order.
    """
    sizes = dict.fromkeys(parents, 1)
    for node in reversed(parents):
        if 2 * sizes[node] > len(parents):
            break
        sizes[parents[node]] += sizes[node]
    return node
