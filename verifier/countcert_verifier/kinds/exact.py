"""A decision graph (spec section 6.4): it holds only models, and it holds them all.

Sets of variables, of literals and of clauses are integers, a bit for each member.
"""

from functools import cache
from itertools import chain
from math import prod

from ..common import Bounds, Json, require
from ..formula import Formula, look_up, records
from ..oracle import Oracle
from ..parities import members

MAX_BITS = 2**34
Node = list[list[list[int]]]  # of each branch: its decision, implied and chosen literals, and its children


def audit(formula: Formula, witness: Json) -> Bounds:
    nodes = read_nodes(formula, witness["nodes"])
    if not nodes:
        require(Oracle(formula.size, formula.clauses).refutes(), "not-implied", "the formula has a model")
        return 0, 0
    bits = (len(nodes) + len(formula.labels)) * (len(formula.clauses) + len(formula.labels))
    require(bits <= MAX_BITS, "limit", f"the sets of this graph would take over {MAX_BITS} bits")
    count = count_models(formula, nodes)
    require_complete(formula, nodes)
    return count, count


def read_nodes(formula: Formula, text: str) -> list[Node]:
    nodes: list[Node] = []
    earlier: dict[str, int] = {}
    counted = set(formula.projection)
    for number, record in enumerate(records(text)):
        fields = [branch.split("/") for branch in record.split("|")]
        require(all(len(branch) == 4 for branch in fields), "witness", "a branch has four fields")
        nodes.append([[*map(formula.literals, f[:3]), look_up(earlier, f[3])] for f in fields])
        decisions, _, chosen, _ = map(list, zip(*nodes[-1], strict=True))
        x = sum(decisions[0])
        opposite = abs(x) in counted and decisions == [[x], [-x]]
        require(opposite or decisions == [[]], "graph", "a node must decide a counted variable both ways")
        require(counted.isdisjoint(map(abs, chain(*chosen))), "graph", "a chosen literal is counted")
        earlier[str(number)] = number
    return nodes


def count_models(formula: Formula, nodes: list[Node]) -> int:
    """Bottom-up: each node's variables, the clauses that all its branches satisfy, and its count."""
    weights = formula.weights
    weighted, counted = (sum(1 << v for v in group if v > 0) for group in (weights, formula.projection))
    leaf = cache(lambda x: (1 << abs(x), sum(1 << i for i in formula.occurs[x]), weights.get(x, 1)))

    def either_way(variables: int) -> int:
        sums = [weights[v] + weights[-v] for v in members(variables & weighted)] if weighted else []
        return prod(sums) << (variables & counted).bit_count() - len(sums)

    known: list[tuple[int, int, int]] = []
    for node in nodes:
        in_any, by_all, branches = 0, -1, []
        for decision, implied, chosen, children in node:
            used, satisfied, count = 0, 0, 1
            parts = [*map(leaf, decision + implied + chosen), *(known[child] for child in children)]
            for part, clauses, weight in parts:
                require(not used & part, "graph", "a variable occurs twice in a branch")
                used, satisfied, count = used | part, satisfied | clauses, count * weight
            in_any, by_all = in_any | used, by_all & satisfied
            branches.append((count, used))
        known.append((in_any, by_all, sum(count * either_way(in_any ^ used) for count, used in branches)))
    require(by_all.bit_count() == len(formula.clauses), "not-model", "a path misses a clause")
    return known[-1][2] * either_way(counted & ~in_any)


def require_complete(formula: Formula, nodes: list[Node]) -> None:
    """Top-down: what is known on every way into a node must entail the literals that it implies."""
    size, clauses, oracle = formula.size, formula.clauses, Oracle(formula.size, formula.clauses)
    reasons = cache(lambda x: [sum(1 << (size - y) for y in clauses[i] if y != x) for i in formula.occurs[x]])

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
