"""Padoa's test (spec section 5.1): do some parities of a model fix some of its variables?"""

from collections.abc import Iterable

from .certificate import Json
from .errors import require
from .formula import Formula
from .oracle import Oracle


def determines(formula: Formula, rows: list[list[int]], targets: Iterable[int], order: list[int]) -> bool:
    """Whether any two models that agree on the parity of each row agree on the targets.

    Each variable of `order` that is proved equal in both models is a lemma for those after it.
    """
    shared = {abs(row[0]) for row in rows if len(row) == 1}
    unproved = set(map(abs, targets)) - shared
    if not unproved:
        return True
    twin = {x: x if abs(x) in shared else x + formula.size * (x // abs(x)) for x in formula.names.values()}
    second = [[twin[x] for x in clause] for clause in formula.clauses]
    oracle = Oracle(2 * formula.size, [*formula.clauses, *second])
    for row in rows:
        oracle.add([-oracle.parity(oracle.differ(x, twin[x]) for x in row)])
    # The two models can change places, so one direction of each difference is enough.
    differs = {v: oracle.all_of([v, -twin[v]]) for v in [*order, *sorted(unproved)]}
    for variable, difference in differs.items():
        if oracle.refutes([difference]):
            oracle.add([variable, -twin[variable]])
            oracle.add([-variable, twin[variable]])
            unproved.discard(variable)
    return not unproved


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
