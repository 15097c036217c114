"""Build decision graphs, with idle definitions (spec sections 6.4, 16 and 17)."""

from random import Random
from typing import Literal

from .cases import Json
from .formulas import Clauses, Gate, Small, assigned, models_of, signed, some, variables_in, words

Side = Literal["exact", "below", "above"]


def exact(random: Random, formula: Small, careless: bool) -> Json:
    """A careless graph passes one of the two checks of section 6.4, or has unsound definitions."""
    fault = random.choice(["below", "above", "definitions", "definitions"]) if careless else None
    gates = find_definitions(random, formula, fault == "definitions")
    side: Side = "below" if fault == "below" else "above" if fault == "above" else "exact"
    return {"nodes": Graph(random, formula, gates, side).text(), **definitions(gates)}


def bounds(random: Random, formula: Small, careless: bool) -> Json:
    gates = find_definitions(random, formula, careless and random.random() < 0.3)
    sides: list[Side] = ["below", "above"]
    if careless:
        sides = random.choices(sides, k=2)
    below, above = (Graph(random, formula, gates, side).text() for side in sides)
    return {"below": "" if random.random() < 0.1 else below, "above": above, **definitions(gates)}


def definitions(gates: list[Gate]) -> Json:
    records = ["|".join([str(v), *sorted(words(sorted(c)) for c in clauses)]) + ";" for v, clauses in gates]
    return {"definitions": "".join(records)} if gates else {}


def find_definitions(random: Random, formula: Small, careless: bool) -> list[Gate]:
    if not careless and random.random() < 0.4:
        return []
    found = [(v, clauses & formula.clauses) for v, clauses in formula.gates if v in formula.variables]
    if not careless:
        return [(v, clauses) for v, clauses in found if may_define(formula, v, clauses)]
    match random.choice(["any gate", "any order", "any clauses", "one more clause"]):
        case "any order":
            return [(v, clauses) for v, clauses in reversed(found) if may_define(formula, v, clauses)]
        case "one more clause":
            more = sorted(formula.clauses, key=sorted)[:1]
            return [(v, clauses.union(more)) for v, clauses in found if may_define(formula, v, clauses)]
        case "any clauses":
            variables = some(random, formula.variables, 1)[:1]
            return [(v, frozenset(c for c in formula.clauses if c & {v, -v})) for v in variables]
    return found


def may_define(formula: Small, v: int, clauses: Clauses) -> bool:
    if v not in formula.counted:
        return True
    is_determined = not models_of(frozenset(clause - {v, -v} for clause in clauses))
    return is_determined and formula.is_even(v) and formula.counted.issuperset(variables_in(clauses))


def components(clauses: Clauses) -> list[Clauses]:
    parts: list[Clauses] = []
    for clause in sorted(clauses, key=sorted):
        touched = [part for part in parts if set(variables_in(part)).intersection(map(abs, clause))]
        parts = [part for part in parts if part not in touched] + [frozenset([clause]).union(*touched)]
    return parts


class Graph:
    """Decides in a random order. Below it leaves out some branches, and above some children."""

    def __init__(self, random: Random, formula: Small, gates: list[Gate], side: Side) -> None:
        self.random, self.formula, self.gates, self.side = random, formula, gates, side
        self.nodes: list[str] = []
        self.shared: dict[Clauses, int] = {}

    def text(self) -> str:
        if self.formula.models:
            self.nodes.append(self.branch(self.formula.clauses, [], []))
        return "".join(node + ";" for node in self.nodes)

    def branch(self, clauses: Clauses, decision: list[int], supposed: list[int]) -> str:
        """The clauses have a model with the decision and the supposed literals."""
        left = assigned(clauses, decision + supposed)
        models = models_of(left)
        implied = some(self.random, models[0].intersection(*models), 1)
        left = assigned(left, implied)
        idle = []
        for v, defining in reversed(self.gates):
            with_v = {clause for clause in left if clause & {v, -v}}
            # What is left of the definition is known only where it fits one clause of the formula.
            sources = {c for c in self.formula.clauses for rest in with_v if rest <= c}
            if with_v and sources <= defining and self.random.random() < 0.9:
                idle.append(v)
                left -= with_v
        parts = [part for part in components(left) if self.side != "above" or self.random.random() < 0.6]
        children = [self.node(part) for part in parts]
        return "/".join(map(words, [decision, supposed + implied, [], children] + [idle] * bool(idle)))

    def node(self, clauses: Clauses) -> int:
        if clauses in self.shared and self.random.random() < 0.8:
            return self.shared[clauses]
        models = models_of(clauses)
        counted = [v for v in variables_in(clauses) if v in self.formula.counted]
        open_ones = [v for v in counted if len({v in true for true in models}) == 2]
        if open_ones:
            (x,) = signed(self.random, [self.random.choice(open_ones)])
            if self.side == "below" and self.random.random() < 0.4:
                text = self.branch(clauses, [], [x])
            else:
                text = self.branch(clauses, [x], []) + "|" + self.branch(clauses, [-x], [])
        else:
            true = sorted(self.random.choice(models), key=abs)
            implied, chosen = ([x for x in true if (abs(x) in counted) == side] for side in (True, False))
            text = f"/{words(implied)}/{words(chosen)}/"
        self.shared[clauses] = len(self.nodes)
        self.nodes.append(text)
        return len(self.nodes) - 1
