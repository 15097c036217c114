"""A decision graph under construction. Its nodes are stored as the text that a witness has for them."""

from ...formula.cnf import Formula
from ..effort import OutOfReach

Subgraph = tuple[int, int]  # the number of a node, and its model count over the counted variables below it
MOST_TEXT = 2**28 - 2**24  # the most text that a certificate can hold beside its claim


class Graph:
    """The nodes of a formula's graph so far. Each node comes after its children, so the root is last."""

    def __init__(self, formula: Formula, most_nodes: int) -> None:
        self.formula, self.most_nodes = formula, most_nodes
        self.nodes: list[str] = []
        self.length = 0  # the number of characters in the graph's text
        self.has_idle = False  # true if some branch has an idle gate

    def add(self, node: str) -> int:
        """Append a node's text, and return its number. Raises OutOfReach if the graph gets too large."""
        self.length += len(node) + 1
        if len(self.nodes) >= self.most_nodes or self.length > MOST_TEXT:
            raise OutOfReach(f"the decision graph is unfinished at {len(self.nodes)} nodes")
        self.nodes.append(node)
        return len(self.nodes) - 1

    def cut_back(self, number: int) -> None:
        """Remove the node with this number and all later nodes."""
        self.length -= sum(len(node) + 1 for node in self.nodes[number:])
        del self.nodes[number:]

    def text(self) -> str:
        """Return the whole decision graph as the text that a certificate has for it."""
        return ";".join(self.nodes) + ";"
