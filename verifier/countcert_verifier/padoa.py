"""Padoa's test (spec section 5.1): do some parities of a model fix some of its variables?"""

from collections.abc import Iterable

from .common import Json, require
from .formula import Formula
from .oracle import Oracle

SPLITS = 5  # how deep to look into one gate before the solver is asked


def determines(formula: Formula, rows: list[list[int]], targets: Iterable[int], order: list[int]) -> bool:
    """Whether any two models that agree on the parity of each row agree on the targets.

    Each variable of `order` that is proved equal in both models is a lemma for those after it.
    """
    equal = {sign * row[0] for row in rows if len(row) == 1 for sign in (1, -1)}
    unproved = set(map(abs, targets)) - equal
    oracle = None
    for v in dict.fromkeys([*order, *sorted(unproved)]) if unproved else ():
        if v not in equal and not is_gate(formula, v, equal):
            if oracle is None:
                oracle, twin = two_models(formula, rows, equal)
            if not oracle.refutes([v, -twin[v]]):  # the models can change places, so one way is enough
                continue
        if oracle:
            oracle.add((v, -twin[v]), (-v, twin[v]))
        equal |= {v, -v}
    return unproved <= equal


def is_gate(formula: Formula, v: int, equal: set[int]) -> bool:
    """Whether v's own clauses fix it. Two models that differed on v would satisfy them all without it."""
    rests = [set(formula.clauses[i]) - {x} for x in (v, -v) for i in formula.occurs[x]]
    return contradictory(list(filter(equal.issuperset, rests)), SPLITS)


def contradictory(clauses: list[set[int]], splits: int) -> bool:
    """True only if the clauses have no model: propagate the units, then try one variable both ways."""
    while units := {literal for clause in clauses if len(clause) == 1 for literal in clause}:
        false = {-literal for literal in units}
        if units & false:
            return True
        clauses = [clause - false for clause in clauses if clause.isdisjoint(units)]
    if not (clauses and all(clauses) and splits):
        return not all(clauses)
    literal, *_ = min(clauses, key=len)
    return all(contradictory([*clauses, {x}], splits - 1) for x in (literal, -literal))


def two_models(formula: Formula, rows: list[list[int]], equal: set[int]) -> tuple[Oracle, dict[int, int]]:
    """Two copies of the formula that share `equal` and agree on the rows, and each literal's twin."""
    twin = {x: x if x in equal else x + formula.size * (x // abs(x)) for x in formula.names.values()}
    second = [tuple(map(twin.__getitem__, c)) for c in formula.clauses if not equal.issuperset(c)]
    oracle = Oracle(2 * formula.size, [*formula.clauses, *second])
    for row in rows:
        oracle.add((-oracle.parity(oracle.differ(x, twin[x]) for x in row),))
    return oracle, twin


def require_counted(formula: Formula, literals: Iterable[int], hints: Json) -> None:
    """Models with the same projection must agree on `literals`, or a lower bound counts them twice."""
    rows = [[variable] for variable in formula.projection]
    fixed = determines(formula, rows, literals, formula.literals(hints["from_projection"]))
    require(fixed, "not-counted", "the witness reads a variable that the projection does not determine")


def read_support(formula: Formula, hints: Json) -> list[int]:
    """The variables of `support`, once their assignments are shown to match the projection's one to one."""
    support, order = formula.literals(hints["support"]), formula.literals(hints["to_projection"])
    require(len(set(support)) == len(support), "witness", "the support repeats a variable")
    fixed = determines(formula, [[variable] for variable in support], formula.projection, order)
    require(fixed, "not-support", "the support does not determine the projection")
    require_counted(formula, support, hints)
    return support
