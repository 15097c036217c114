"""A decision graph (spec section 6.4): it holds only models, and it holds them all.

Sets of variables, of literals and of clauses are integers, a bit for each member.
"""

from functools import cache
from itertools import chain
from math import prod
from typing import NamedTuple

from ..certificate import Json
from ..errors import require
from ..formula import Bounds, Formula, look_up, records
from ..oracle import Oracle
from ..parities import members

MAX_BITS = 2**34


class Branch(NamedTuple):
    decision: list[int]
    implied: list[int]
    chosen: list[int]
    children: list[int]


def audit(formula: Formula, witness: Json) -> Bounds:
    nodes = read_nodes(formula, witness["nodes"])
    if not nodes:
        require(Oracle(formula.size, formula.clauses).refutes(), "not-implied", "the formula has a model")
        return 0, 0
    bits = (len(nodes) + formula.size) * (len(formula.clauses) + formula.size)
    require(bits <= MAX_BITS, "limit", f"the sets of this graph would take over {MAX_BITS} bits")
    count = count_models(formula, nodes)
    require_complete(formula, nodes)
    return count, count


def read_nodes(formula: Formula, text: str) -> list[list[Branch]]:
    nodes: list[list[Branch]] = []
    earlier: dict[str, int] = {}
    counted = set(formula.projection)
    for number, record in enumerate(records(text)):
        fields = [branch.split("/") for branch in record.split("|")]
        require(all(len(branch) == 4 for branch in fields), "witness", "a branch has four fields")
        node = [Branch._make([*map(formula.literals, f[:3]), look_up(earlier, f[3])]) for f in fields]
        decisions = [branch.decision for branch in node]
        x = sum(decisions[0])
        opposite = abs(x) in counted and decisions == [[x], [-x]]
        require(opposite or decisions == [[]], "graph", "a node must decide a counted variable both ways")
        chosen = {abs(literal) for branch in node for literal in branch.chosen}
        require(counted.isdisjoint(chosen), "graph", "a chosen literal is in the projection")
        nodes.append(node)
        earlier[str(number)] = number
    return nodes


def count_models(formula: Formula, nodes: list[list[Branch]]) -> int:
    """Bottom-up: each node's variables, the clauses that all its branches satisfy, and its count."""
    counted = sum(1 << variable for variable in formula.projection)
    satisfied_by = cache(lambda literal: sum(1 << number for number in formula.occurs[literal]))
    variables: list[int] = []
    satisfied: list[int] = []
    counts: list[int] = []
    for node in nodes:
        in_any, by_all, weights = 0, -1, []
        for decision, implied, chosen, children in node:
            used = clauses = 0
            own = ((1 << abs(x), satisfied_by(x)) for x in decision + implied + chosen)
            for part, its_clauses in chain(own, ((variables[child], satisfied[child]) for child in children)):
                require(not used & part, "graph", "a variable occurs twice in a branch")
                used, clauses = used | part, clauses | its_clauses
            in_any, by_all = in_any | used, by_all & clauses
            weights.append((prod(counts[child] for child in children), used))
        variables.append(in_any)
        satisfied.append(by_all)
        counts.append(sum(weight << (counted & in_any & ~used).bit_count() for weight, used in weights))
    require(satisfied[-1].bit_count() == len(formula.clauses), "not-model", "a path misses a clause")
    return counts[-1] << (counted & ~variables[-1]).bit_count()


def require_complete(formula: Formula, nodes: list[list[Branch]]) -> None:
    """Top-down: what is known on every way into a node must entail the literals that it implies."""
    oracle = Oracle(formula.size, formula.clauses)
    size = formula.size

    @cache
    def reasons(literal: int) -> list[int]:
        return [
            sum(1 << (size - x) for x in formula.clauses[i] if x != literal) for i in formula.occurs[literal]
        ]

    known_at = [-1] * (len(nodes) - 1) + [0]  # -1 has every bit: no way in yet
    for node in reversed(nodes):
        known_above = known_at.pop()
        for decision, implied, _, children in node if known_above >= 0 else ():
            known = known_above | sum(1 << (size + x) for x in decision)
            for literal in implied:
                if not any(reason & known == reason for reason in reasons(literal)):
                    given = [i - size for i in members(known)]
                    require(oracle.refutes([*given, -literal]), "not-implied", "a literal is not implied")
                known |= 1 << (size + literal)
            for child in children:
                known_at[child] &= known
