"""Gates that are copies of an earlier one: the same function of the same inputs.

A fault tree often repeats a gate under many names. The search is given the first alone, and so has fewer
states and a narrower decomposition. In the finished graph, the copies then do whatever the first does.
"""

from collections import defaultdict
from typing import NamedTuple

from ...formula.normal_form import Clause
from ..analysis.simplify import Simplified
from .graph import Graph
from .idle import Definitions
from .nodes import Branch, node_text, parse_nodes


class Merged(NamedTuple):
    simplified: Simplified
    definitions: Definitions
    first: dict[int, int]  # for each literal of a copy, that of the gate which stands for it


def merge_copies(simplified: Simplified, definitions: Definitions) -> Merged:
    """The clauses and the definitions, with the first gate in the place of each of its copies.

    An idle gate satisfies only its own clauses. No other clause turns into one of those, since a definition
    has every clause in which its gate comes last.
    """
    if not (first := find_copies(simplified, definitions)):
        return Merged(simplified, definitions, {})

    def renamed(clauses: list[Clause]) -> list[Clause]:
        return list(dict.fromkeys(tuple(sorted([first.get(x, x) for x in c], key=abs)) for c in clauses))

    smaller = simplified.without(first)._replace(clauses=renamed(simplified.clauses))
    return Merged(smaller, {v: renamed(own) for v, own in definitions.items() if v not in first}, first)


def find_copies(simplified: Simplified, definitions: Definitions) -> dict[int, int]:
    """Two gates that meet in a clause stay apart, so that no clause gets a variable twice."""
    clauses_of: dict[int, set[Clause]] = defaultdict(set)
    for clause in simplified.clauses if definitions else []:
        for literal in clause:
            clauses_of[abs(literal)].add(clause)
    counted = set(simplified.projection)
    first: dict[int, int] = {}
    by_shape: dict[tuple[bool, frozenset[tuple[bool, frozenset[int]]]], int] = {}
    for gate, clauses in definitions.items():
        shape = frozenset(
            (gate in clause, frozenset([first.get(x, x) for x in clause if abs(x) != gate]))
            for clause in clauses
        )
        earlier = by_shape.setdefault((gate in counted, shape), gate)
        if earlier != gate and clauses_of[earlier].isdisjoint(clauses_of[gate]):
            first[gate], first[-gate] = earlier, -earlier
            clauses_of[earlier] |= clauses_of[gate]
    return first


def restore_copies(graph: Graph, first: dict[int, int]) -> None:
    """Write each copy after the literal that stood for it. That of a decision is implied."""
    copies: dict[int, list[int]] = defaultdict(list)
    for copy, literal in first.items():
        copies[literal].append(copy)

    def with_copies(literals: list[int]) -> list[int]:
        return [each for literal in literals for each in (literal, *copies.get(literal, ()))]

    def restored(branch: Branch) -> Branch:
        decision, implied, chosen, children, idle = branch
        implied = with_copies(decision + implied)[len(decision) :]
        return Branch(decision, implied, with_copies(chosen), children, with_copies(idle))

    texts = list(graph.nodes)
    graph.cut_back(0)
    for node in parse_nodes(texts, graph.formula):
        graph.add(node_text(map(restored, node), graph.formula))
