"""Merge gates that are copies of an earlier gate: the same function of the same inputs.

A fault tree often repeats a gate under many names. The search sees only the first of them, and so has fewer
states and a narrower decomposition. In the finished graph, each copy gets the same value as that first gate.
"""

from collections import defaultdict
from typing import NamedTuple

from ...formula.normal_form import Clause
from ..analysis.simplify import Simplified
from .graph import Graph
from .idle import Definitions
from .nodes import Branch, node_text, parse_nodes


class Merged(NamedTuple):
    """A formula and its definitions, after each copy of a gate has been replaced by the first such gate."""

    simplified: Simplified
    definitions: Definitions
    first: dict[int, int]  # maps each literal of a copy to the literal of the gate that replaces it


def merge_copies(simplified: Simplified, definitions: Definitions) -> Merged:
    """Merge duplicate gates (the same function of the same inputs) in the clauses and the definitions.

    Each duplicate is replaced by the first such gate. This is safe for idle gates, which the search drops
    once no other clause needs them, and which satisfy only their own defining clauses. No other clause can
    turn into one of those, because a definition already has every clause in which its gate comes last.
    """
    if not (first := find_copies(simplified, definitions)):
        return Merged(simplified, definitions, {})

    def renamed(clauses: list[Clause]) -> list[Clause]:
        return list(dict.fromkeys(tuple(sorted([first.get(x, x) for x in c], key=abs)) for c in clauses))

    smaller = simplified.without(first)._replace(clauses=renamed(simplified.clauses))
    return Merged(smaller, {v: renamed(own) for v, own in definitions.items() if v not in first}, first)


def find_copies(simplified: Simplified, definitions: Definitions) -> dict[int, int]:
    """Find duplicate gates, and map their literals to those of the first gate with the same definition.

    Two gates that occur in the same clause are not merged, so that no clause gets a variable twice.
    """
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
    """Put back into the decision graph the duplicate gates that were merged away before the search.

    `first` maps each literal of a duplicate to the literal that replaced it, and the duplicate is added
    wherever that literal occurs. The duplicates of a decision become implied literals.
    """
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
