"""The nodes of a decision graph, and their text in a certificate (spec sections 6.4 and 16).

A graph is kept as text while it is built, since it can have millions of nodes. Whatever reads a graph gets
its nodes from `parse_nodes`. The two compilers write the text directly, for speed.
"""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from ...errors import InputError
from ...formula.cnf import Formula

REMEMBERED = 2**14  # the same lists of literals recur in many branches, so this many are cached


class Branch(NamedTuple):
    """A branch of a node. Its literals are in the formula's numbering, and not in the file's."""

    decision: list[int]  # one literal if the node has two branches, and otherwise none
    implied: list[int]
    chosen: list[int]  # literals of variables that are not counted
    children: list[int]  # the numbers of earlier nodes
    idle: list[int]  # defined variables that no other clause needs any more

    @property
    def literals(self) -> list[int]:
        """Return all the literals of this branch of a decision node.

        An idle gate, which the branch drops because no other clause needs it, appears as a positive literal.
        """
        return self.decision + self.implied + self.chosen + self.idle


Node = list[Branch]


def parse_nodes(texts: Iterable[str], formula: Formula) -> Iterator[Node]:
    """Parse each text into a node of a decision graph, and yield it. Raises InputError if one is malformed.

    Branches may share their lists of literals, so the lists must not be modified.
    """
    unpack = lru_cache(REMEMBERED)(formula.unpack)
    earlier: dict[str, int] = {}
    for number, text in enumerate(texts):
        node = []
        for branch in text.split("|"):
            fields = branch.split("/")
            try:
                decision, implied, chosen, children, idle = fields if len(fields) == 5 else [*fields, ""]
                numbers = [earlier[child] for child in children.split()]
            except (ValueError, KeyError):
                raise InputError(f"node {number} of the graph is malformed") from None
            node.append(Branch(unpack(decision), unpack(implied), unpack(chosen), numbers, unpack(idle)))
        earlier[str(number)] = number
        yield node


def node_text(node: Iterable[Branch], formula: Formula) -> str:
    """Return the text that stands for the node in a certificate."""
    pack, texts = formula.pack, []
    for decision, implied, chosen, children, idle in node:
        text = f"{pack(decision)}/{pack(implied)}/{pack(chosen)}/{' '.join(map(str, children))}"
        texts.append(f"{text}/{pack(idle)}" if idle else text)
    return "|".join(texts)
