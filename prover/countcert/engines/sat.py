"""A SAT solver whose calls are resumable and report their effort."""

from collections.abc import Iterable, Sequence

from pysat.solvers import Cadical300, Glucose4

from ..signals import shielded
from .circuit import Circuit
from .effort import Work

SLICE = 3000  # the number of conflicts between two chances to pause
PATIENCE = 40  # after this many necessary literals in a row, the rest of a core is kept without testing


class Sat(Circuit):
    """An incremental SAT solver. It uses Glucose, which has little overhead for each call."""

    def __init__(self, size: int = 0, clauses: Iterable[Sequence[int]] = ()) -> None:
        self.solver = Glucose4()
        self.unbilled = 0  # the effort outside the solver's own counts that has not been reported yet
        self.billed = 0  # the effort from the solver's own counts that has been reported
        super().__init__(size)
        for clause in clauses:
            self.add(clause)
        # With more clauses for each variable, a propagation costs more.
        self.density = self.unbilled // (size + 1)

    def add(self, clause: Sequence[int]) -> None:
        self.solver.add_clause(clause)
        self.unbilled += 1

    def solve(self, assumptions: Sequence[int] = (), conflicts: int | None = None) -> Work[bool | None]:
        """Return whether there is a model under the assumptions, or None at the limit on conflicts."""
        while True:
            self.solver.conf_budget(SLICE if conflicts is None else min(SLICE, conflicts))
            # With `expect_interrupt`, the solver leaves Ctrl-C to Python and lets other threads run.
            answer: bool | None = self.solver.solve_limited(assumptions, expect_interrupt=True)
            yield 5 + len(assumptions) // 16 + (self.size // 40 if answer else 0) + self.bill()
            if conflicts is not None:
                conflicts -= SLICE
            if answer is not None or (conflicts is not None and conflicts <= 0):
                return answer

    def bill(self) -> int:
        """Return the solver's cost, in units of effort, since the previous call of this method."""
        total = effort_in(self.solver.accum_stats(), self.density)
        effort, self.billed, self.unbilled = self.unbilled + total - self.billed, total, 0
        return effort

    def implies(self, clause: Sequence[int]) -> bool:
        """Return whether the solver's clauses imply this clause by unit propagation alone.

        Call this within `shielded`, which keeps Ctrl-C from interrupting the solver.
        """
        consistent, _ = self.solver.propagate([-literal for literal in clause])
        self.unbilled += 2
        return not consistent

    def model(self) -> list[int]:
        """Return the last model found, as a list with the true literal of variable v at index v."""
        self.unbilled += self.size // 24
        return [0, *self.solver.get_model()]

    def core(self) -> list[int]:
        """Return the assumptions that the last refutation used."""
        return self.solver.get_core() or []

    def prefer(self, literals: Sequence[int]) -> None:
        """Make the solver try these literals first when it chooses a value for their variables."""
        self.solver.set_phases(literals)
        self.unbilled += len(literals) // 16

    def shrink(self, core: list[int], fixed: Sequence[int] = (), conflicts: int = 200) -> Work[list[int]]:
        """Shrink an unsatisfiable core: return a subset that, with the `fixed` literals, still has no model.

        The literals are tested for removal from the last to the first, each with a limit on conflicts, so the
        result may not be minimal. The list `core` is modified.
        """
        needed: list[int] = []
        failures = 0
        while core and failures < PATIENCE:
            literal = core.pop()
            if (yield from self.solve([*fixed, *needed, *core], conflicts)) is False:
                used = set(self.core())
                core, failures = [other for other in core if other in used], 0
            else:
                needed.append(literal)
                failures += 1
        return core + needed[::-1]


def effort_in(stats: dict[str, int], density: int = 0) -> int:
    """Return a reproducible cost for a SAT solver's counts of propagations, decisions and conflicts.

    One unit is roughly a microsecond. A high `density`, in clauses per variable, makes propagations cost
    more.
    """
    return stats["propagations"] * max(density, 8) // 192 + stats["decisions"] // 10 + stats["conflicts"] * 20


def hard_model(clauses: Iterable[Sequence[int]]) -> Work[list[int] | None]:
    """Solve the clauses with CaDiCaL, and return the literals of a model, or None if there is no model.

    CaDiCaL is slower to start than Glucose, but solves harder formulas.
    """
    with Cadical300() as solver:
        solver.append_formula(clauses)
        answer, billed = None, 0
        while answer is None:
            solver.conf_budget(SLICE)
            answer = shielded(solver.solve_limited)
            total = effort_in(solver.accum_stats())
            yield total - billed
            billed = total
        return list(solver.get_model()) if answer else None
