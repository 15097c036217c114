"""Walk a graph without recursion, so that a chain of any length is ordinary."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import Any, TypeVar

Node = TypeVar("Node", bound=Hashable)


class Cycle(Exception):
    """`path` has the nodes of a cycle, with the first again at the end."""

    def __init__(self, path: list[Any]) -> None:
        super().__init__()
        self.path = path


def post_order(
    roots: Iterable[Node], children_of: Callable[[Node], Iterable[Node]]
) -> list[Node]:
    """Depth first and from the left: each node once, after all of its children."""
    finished: dict[Node, None] = {}  # an ordered set
    path: dict[Node, None] = {}  # another
    waiting: list[Iterator[Node]] = [iter(roots)]  # and the children along the path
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
