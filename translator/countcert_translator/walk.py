"""Walk a graph without recursion, so that a chain may have any length."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import Any, TypeVar

Node = TypeVar("Node", bound=Hashable)


class Cycle(Exception):
    """The graph has a cycle. `path` has its nodes, with the first again at the end."""

    def __init__(self, path: list[Any]) -> None:
        super().__init__()
        self.path = path


def post_order(
    roots: Iterable[Node], children_of: Callable[[Node], Iterable[Node]]
) -> list[Node]:
    """Return each node that the roots reach, once, and after all of its children.

    The walk is depth first and from left to right. Raises Cycle if there is a cycle.
    """
    finished: dict[Node, None] = {}  # an ordered set
    path: dict[Node, None] = {}  # the current path, also as an ordered set
    waiting: list[Iterator[Node]] = [iter(roots)]  # the unvisited nodes at each depth
    while waiting:
        node = next(waiting[-1], None)
        if node is None:
            waiting.pop()
            if path:
                last, _ = path.popitem()
                finished[last] = None
        elif node in path:
            nodes = list(path)
            raise Cycle([*nodes[nodes.index(node) :], node])
        elif node not in finished:
            path[node] = None
            waiting.append(iter(children_of(node)))
    return list(finished)
