"""Check that a cell has no models besides the listed ones (spec sections 6.5 and 10).

A point is an assignment to the support: its bit i is the value of `support[i]`. A row
is an equation: bit 0 is a parity, and bit i + 1 says that `support[i]` is in the sum.
"""

from contextlib import suppress
from math import inf

from ...kernel import Formula, Oracle
from ...kernel.bit_sets import members
from ...kernel.dimacs import Clause
from ...kernel.echelon import echelon
from ...kernel.errors import reading
from ...kernel.oracle import OutOfEffort
from .. import Rules

FEW_FREE = 8  # if a cell has at most this many free bits, each point is tried
GROUP = 4  # terms that are summed at a time, so that the rows share their gates
EFFORT = 2**21  # bytes of proof for one cell, before CryptoMiniSat is asked


def is_inside(point: int, rows: list[int]) -> bool:
    """Return whether an assignment satisfies all the XOR equations in `rows`.

    The assignment `point` and each equation are written as bits.
    """
    return all(((row >> 1) & point).bit_count() % 2 == row & 1 for row in rows)


class Cell:
    """A cell's rows in reduced echelon form, in which the free bits fix each pivot."""

    def __init__(self, rows: list[int], width: int) -> None:
        solved = echelon(rows)
        self.is_empty = 0 in solved  # that row is the equation 0 = 1
        # From here on, bits are numbered as in a point.
        self.rows = {pivot - 1: row for pivot, row in solved.items() if pivot > 0}
        self.free = [bit for bit in range(width) if bit not in self.rows]

    def pivots_with(self, row_bit: int) -> int:
        """Return, as a bit set, the pivots of the XOR rows that have bit `row_bit`."""
        return sum(1 << pivot for pivot, row in self.rows.items() if row >> row_bit & 1)

    def points(self) -> list[int]:
        """Return every assignment that satisfies the hash cell's XOR equations.

        Each is written as bits, and is listed whether or not it extends to a model.
        """
        points = [self.pivots_with(0)]  # with no free bit set, a pivot is its parity
        for bit in self.free:
            # Flipping a free bit flips the pivot of each row that has it.
            flip = 1 << bit | self.pivots_with(bit + 1)
            points += [point ^ flip for point in points]
        return points


class Cells:
    """Checks which assignments to a support extend to models, one cell at a time."""

    def __init__(self, formula: Formula, support: list[int], rules: Rules) -> None:
        self.formula = formula
        self.support = support
        self.rules = rules

    def cube(self, point: int) -> list[int]:
        """Return the literals of an assignment to the support, given as bits."""
        return [v if point >> bit & 1 else -v for bit, v in enumerate(self.support)]

    def extends(self, point: int) -> bool:
        """Return whether an assignment to the support, as bits, extends to a model."""
        return not self.formula.oracle.refutes(self.cube(point))

    def has_no_other(self, rows: list[int], listed: set[int]) -> bool:
        """Return whether a hash cell has no models besides the listed ones.

        `rows` are the cell's XOR equations, and `listed` has assignments to the
        support. The caller has checked that these are in the cell.
        """
        cell = Cell(rows, len(self.support))
        if cell.is_empty:
            return True
        if len(cell.free) <= FEW_FREE:
            return not any(self.extends(x) for x in cell.points() if x not in listed)

        # Within the cell, the free bits are enough to tell a point from all others.
        cubes = [self.cube(point) for point in listed]
        blocking = [tuple([-cube[bit] for bit in cell.free]) for cube in cubes]
        clauses = self.formula.clauses + blocking
        if not self.rules.believed:  # otherwise CryptoMiniSat is trusted already
            effort = EFFORT if self.rules.may_believe else inf
            with suppress(OutOfEffort):
                return self.with_gates(clauses, cell, effort).refutes()
        # Only CryptoMiniSat's "unsatisfiable" is believed. Rejecting needs a model.
        if self.xor_solver_refutes(clauses, rows):
            self.rules.believed.add("cryptominisat")
            return True
        return self.with_gates(clauses, cell, inf).refutes()

    def with_gates(self, clauses: list[Clause], cell: Cell, effort: float) -> Oracle:
        """Return a SAT oracle for the clauses and the hash cell's XOR equations.

        The equations are encoded as gates. `effort` limits the bytes of proof.
        """
        oracle = Oracle(self.formula.size, clauses, effort)
        groups = [cell.free[i : i + GROUP] for i in range(0, len(cell.free), GROUP)]
        for pivot, row in cell.rows.items():
            mask = row >> 1
            sums = [
                oracle.parity([self.support[bit] for bit in group if mask >> bit & 1])
                for group in groups
            ]
            is_odd = oracle.parity([*sums, self.support[pivot]])
            oracle.add((is_odd if row & 1 else -is_odd,))
        return oracle

    def xor_solver_refutes(self, clauses: list[Clause], rows: list[int]) -> bool:
        """Return whether CryptoMiniSat finds the clauses and XOR rows unsatisfiable.

        This is the last resort, because that solver gives no proof.
        """
        message = (
            "a cell is hard to check: install pycryptosat, or use `trust_no_solver`"
        )
        with reading(message, "missing-solver", ImportError):
            from pycryptosat import Solver
        solver = Solver()
        with suppress(TypeError):  # older versions take no options
            solver = Solver(options={"sls": "0"})  # local search cannot refute
        solver.add_clauses(clauses)
        for row in rows:
            variables = [self.support[bit] for bit in members(row >> 1)]
            solver.add_xor_clause(variables, bool(row & 1))
        satisfiable, _ = solver.solve()
        return satisfiable is False
