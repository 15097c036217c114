"""The 2QBF check (spec section 5.2): for every cell there is a model that hashes to it."""

from .formula import Formula
from .oracle import Oracle


def covers(formula: Formula, rows: list[list[int]], definitions: list[tuple[int, list[list[int]]]]) -> bool:
    """Refine by counterexamples: `outer` proposes a cell, and `inner` finds a model in it.

    The model is then widened to a candidate, an assignment that is a function of the cell. A cell
    is ruled out only where the candidate is a model and lies in it, so any definitions are sound.
    Each is a literal, and the cubes whose disjunction it should equal.
    """
    inner, outer = Oracle(formula.size, formula.clauses), Oracle(len(rows))
    hashed = dict(enumerate(map(inner.parity, rows), 1))  # by the bit of the cell, a variable of `outer`
    while proposal := outer.model():
        if (model := inner.model(hashed[bit] if bit in proposal else -hashed[bit] for bit in hashed)) is None:
            return False
        outer.add(tuple(-bit if bit in proposal else bit for bit in hashed))

        value = {x: outer.true if x in model else -outer.true for x in formula.names.values()}
        for bit, (first, *others) in enumerate(rows, 1):
            value[first] = outer.parity([bit, *(value[x] for x in others)])
            value[-first] = -value[first]
        gates: dict[int, list[set[int]]] = {}  # a literal of `outer`, and cubes whose disjunction it is
        for defined, cubes in definitions:
            terms = [{value[x] for x in cube} for cube in cubes]
            value[defined] = outer.any_of(map(outer.all_of, terms))
            value[-defined] = -value[defined]
            gates.setdefault(value[defined], terms)

        negated = ({-value[x] for x in clause} for clause in formula.clauses)
        broken = [outer.all_of(cube) for cube in negated if not breaks_a_gate(cube, gates)]
        missed = [outer.parity([bit, *(value[x] for x in row)]) for bit, row in enumerate(rows, 1)]
        # Most of these failures are impossible, and one by one that is quick to see.
        outer.add(tuple(x for x in dict.fromkeys(broken + missed) if not outer.refutes([x])))
    return True


def breaks_a_gate(cube: set[int], gates: dict[int, list[set[int]]]) -> bool:
    """Whether the cube has a gate false and one of its terms true, or a gate true and all its terms false."""
    false = {-x for x in cube}
    wrongly_false = any(any(map(cube.issuperset, gates[x])) for x in gates.keys() & false)
    return wrongly_false or any(not any(map(false.isdisjoint, gates[x])) for x in gates.keys() & cube)
