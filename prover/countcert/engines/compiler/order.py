"""A branching order that splits the formula early, from a tree decomposition."""

import heapq
from collections import defaultdict
from collections.abc import Iterable

from ...formula.cnf import Clause
from ..effort import Work

WIDEST = 120  # what is left at this degree goes into one bag
LONGEST = 100  # a longer clause joins its variables in a chain, not a clique


def decompose(variables: list[int], clauses: Iterable[Clause]) -> Work[tuple[dict[int, int], int]]:
    """The level of each variable, lowest to be decided first, and the width of the decomposition."""
    bags, parents = yield from eliminate(variables, clauses)
    width = max(map(len, bags.values()))
    tree: dict[int, set[int]] = {node: set() for node in bags}
    for node, parent in parents.items():
        tree[node].add(parent)
        tree[parent].add(node)
    levels: dict[int, int] = {}
    pieces = [(next(iter(bags)), 0)]
    while pieces:
        entry, level = pieces.pop()
        above = breadth_first(tree, entry)
        yield 2 * len(above)
        # Cutting a long, thin piece in the middle keeps the search shallow. Others are swept from
        # one end, which needs the fewest distinct components.
        if level == 0 or len(above) > 40 * width:
            centre = centroid(above)
            for variable in bags[centre]:
                levels.setdefault(variable, level)
            for neighbour in sorted(tree[centre]):
                tree[neighbour].remove(centre)
                pieces.append((neighbour, level + 1))
        else:
            depth = {0: level - 1}
            for node, parent in above.items():
                new = [variable for variable in bags[node] if variable not in levels]
                depth[node] = depth[parent] + bool(new)
                levels.update(dict.fromkeys(new, depth[node]))
    return levels, width


def eliminate(
    variables: list[int], clauses: Iterable[Clause]
) -> Work[tuple[dict[int, set[int]], dict[int, int]]]:
    """Minimum-degree elimination of a connected graph: each variable's bag, and its parent."""
    graph: dict[int, set[int]] = defaultdict(set)
    for clause in clauses:
        members = list(map(abs, clause))
        for i, variable in enumerate(members):
            graph[variable].update(members if len(members) <= LONGEST else members[max(i - 1, 0) : i + 2])
    heap = [(len(graph[v]), v) for v in variables]
    heapq.heapify(heap)
    bags: dict[int, set[int]] = {}
    while heap:
        degree, variable = heapq.heappop(heap)
        if variable in bags or degree != len(graph[variable]):
            continue
        if degree > WIDEST:
            bags[variable] = {v for v in variables if v not in bags}
            break
        bag = bags[variable] = graph.pop(variable)
        for other in bag - {variable}:
            graph[other] |= bag
            graph[other].remove(variable)
            heapq.heappush(heap, (len(graph[other]), other))
        yield 3 + degree + degree * degree // 50
    turn = {variable: i for i, variable in enumerate(bags)}
    *others, last = bags
    parents = {
        v: min((u for u in bags[v] if u != v and u in turn), key=turn.__getitem__, default=last)
        for v in others
    }
    return bags, parents


def breadth_first(tree: dict[int, set[int]], root: int) -> dict[int, int]:
    """Each node that the root reaches, nearest first, with the node before it (0 for the root)."""
    above, queue = {root: 0}, [root]
    for node in queue:
        for neighbour in tree[node]:
            if neighbour not in above:
                above[neighbour] = node
                queue.append(neighbour)
    return above


def centroid(above: dict[int, int]) -> int:
    sizes = dict.fromkeys(above, 1)
    for node in reversed(above):
        if 2 * sizes[node] > len(above):
            break
        sizes[above[node]] += sizes[node]
    return node
