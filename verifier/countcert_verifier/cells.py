"""Is a cell of `sampled` listed whole? Checked like all else, with an XOR solver as the last resort."""

from contextlib import suppress
from math import inf

from .common import Clause, reading
from .formula import Formula
from .oracle import Oracle, OutOfEffort
from .parities import echelon, members

FEW = 8  # with no more variables left free, each point of a cell is tried
EFFORT = 2**26  # bytes of proof for all the cells, before the last resort


class Cells:
    """A row is a number: bit 0 is a constant, and bit i + 1 stands for support[i]. Their sum must be even.

    `trusted` is told of a solver that was believed. If it is None, none may be.
    """

    def __init__(self, formula: Formula, support: list[int], t: int, trusted: list[str] | None) -> None:
        self.formula, self.support, self.trusted = formula, support, [] if trusted is None else trusted
        self.effort = inf if trusted is None else EFFORT / t
        self.oracle = Oracle(formula.size, formula.clauses)

    def cube(self, point: int) -> list[int]:
        return [x if point >> i & 1 else -x for i, x in enumerate(self.support)]

    def has_no_other(self, rows: list[int], points: set[int]) -> bool:
        solved = echelon(rows)
        if 0 in solved:  # the rows contradict each other
            return True
        free = [i for i in range(1, len(self.support) + 1) if i not in solved]
        if len(free) <= FEW:
            return all(self.oracle.refutes(self.cube(x)) for x in span(solved, free) if x not in points)
        # Within the cell, the free variables are enough to tell a point.
        blocking = [tuple(-cube[i - 1] for i in free) for cube in map(self.cube, points)]
        clauses = [*self.formula.clauses, *blocking]
        with suppress(OutOfEffort):
            if not self.trusted:
                return self.by_gates(clauses, solved, free, self.effort)
        self.trusted[:] = ["cryptominisat"]
        # Only its "unsatisfiable" is believed. To reject takes a model that is checked.
        return self.xor_solver_refutes(clauses, rows) or self.by_gates(clauses, solved, free, inf)

    def by_gates(self, clauses: list[Clause], solved: dict[int, int], free: list[int], effort: float) -> bool:
        """Rows are summed a few terms at a time, so that they share most of their gates."""
        oracle = Oracle(self.formula.size, clauses, effort)
        terms = [oracle.true, *self.support]
        groups = [free[start : start + 4] for start in range(0, len(free), 4)]
        for pivot, row in solved.items():
            sums = [oracle.parity(terms[i] for i in group if row >> i & 1) for group in [*groups, [0, pivot]]]
            oracle.add((-oracle.parity(sums),))
        return oracle.refutes()

    def xor_solver_refutes(self, clauses: list[Clause], rows: list[int]) -> bool:
        with reading("hard cells need --trust-no-solver, or pycryptosat", "missing-solver", ImportError):
            from pycryptosat import Solver
        solver = Solver()
        with suppress(TypeError):  # older versions take no options
            solver = Solver(options={"sls": "0"})  # local search cannot refute, and is slow to start
        solver.add_clauses(clauses)
        for row in rows:
            solver.add_xor_clause([self.support[i] for i in members(row >> 1)], bool(row & 1))
        return solver.solve()[0] is False


def span(solved: dict[int, int], free: list[int]) -> list[int]:
    """All the points of a cell. Changing a free variable changes the pivots whose rows have it."""
    steps = [sum(1 << pivot for pivot, row in solved.items() if row >> i & 1) | 1 << i for i in [0, *free]]
    points = [steps[0] >> 1]
    for step in steps[1:]:
        points += [point ^ step >> 1 for point in points]
    return points
