"""The 2QBF check (spec section 5.2): for every cell there is a model that hashes to it."""

from .formula import Formula
from .oracle import Oracle

Definition = tuple[int, list[list[int]]]  # a literal, and the cubes whose disjunction it should equal


def covers(formula: Formula, rows: list[list[int]], definitions: list[Definition]) -> bool:
    """Refine by counterexamples: `outer` proposes a cell, and `inner` finds a model in it.

    The model is then widened to a candidate, an assignment that is a function of the cell. A cell
    is ruled out only where the candidate is a model and lies in it, so any definitions are sound.
    """
    inner, outer = Oracle(formula.size, formula.clauses), Oracle()
    hashed = [inner.parity(row) for row in rows]
    alpha = [outer.fresh() for _ in rows]
    while not outer.refutes():
        proposal = set(outer.solver.get_model())
        signs = [1 if bit in proposal else -1 for bit in alpha]
        model = inner.model([sign * bit for sign, bit in zip(signs, hashed, strict=True)])
        if model is None:
            return False
        outer.add([-sign * bit for sign, bit in zip(signs, alpha, strict=True)])

        value = {x: outer.true if x in model else -outer.true for x in formula.names.values()}
        for bit, (first, *others) in zip(alpha, rows, strict=True):
            value[first] = outer.parity([bit, *(value[x] for x in others)])
            value[-first] = -value[first]
        for defined, cubes in definitions:
            value[defined] = outer.any_of([outer.all_of([value[x] for x in cube]) for cube in cubes])
            value[-defined] = -value[defined]

        broken = [outer.all_of([-value[x] for x in clause]) for clause in formula.clauses]
        missed = [
            outer.parity([bit, *map(value.__getitem__, row)]) for bit, row in zip(alpha, rows, strict=True)
        ]
        # Most of these failures are impossible, and one by one that is quick to see.
        outer.add([failure for failure in dict.fromkeys(broken + missed) if not outer.refutes([failure])])
    return True
