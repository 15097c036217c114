"""A SAT solver whose calls are resumable and report their effort."""

from collections.abc import Iterable, Sequence

from pysat.solvers import Cadical300, Glucose4

from ..signals import shielded
from .circuit import Circuit
from .effort import Work

SLICE = 3000  # conflicts between two chances to stop
PATIENCE = 40  # literals in a row that a core turns out to need, before the rest are kept untried


class Sat(Circuit):
    """Glucose, whose calls cost little."""

    def __init__(self, size: int = 0, clauses: Iterable[Sequence[int]] = ()) -> None:
        self.solver = Glucose4()
        self.unbilled = 0
        self.billed = 0
        super().__init__(size)
        for clause in clauses:
            self.add(clause)
        self.density = self.unbilled // (size + 1)  # a propagation visits the more clauses

    def add(self, clause: Sequence[int]) -> None:
        self.solver.add_clause(clause)
        self.unbilled += 1

    def solve(self, assumptions: Sequence[int] = (), conflicts: int | None = None) -> Work[bool | None]:
        """Whether there is a model. None means that `conflicts` were not enough to tell."""
        while True:
            self.solver.conf_budget(SLICE if conflicts is None else min(SLICE, conflicts))
            # It is to leave Ctrl-C to Python, and to let other threads run.
            answer: bool | None = self.solver.solve_limited(assumptions, expect_interrupt=True)
            yield 5 + len(assumptions) // 16 + (self.size // 40 if answer else 0) + self.bill()
            if conflicts is not None:
                conflicts -= SLICE
            if answer is not None or (conflicts is not None and conflicts <= 0):
                return answer

    def bill(self) -> int:
        """The effort since the last bill."""
        total = effort_in(self.solver.accum_stats(), self.density)
        effort, self.billed, self.unbilled = self.unbilled + total - self.billed, total, 0
        return effort

    def implies(self, clause: Sequence[int]) -> bool:
        """Whether propagation alone shows that the clause follows. Call it within `shielded`."""
        consistent, _ = self.solver.propagate([-literal for literal in clause])
        self.unbilled += 2
        return not consistent

    def model(self) -> list[int]:
        """The last model: the true literal of variable v is at index v."""
        self.unbilled += self.size // 24
        return [0, *self.solver.get_model()]

    def core(self) -> list[int]:
        """The assumptions that the last refutation used."""
        return self.solver.get_core() or []

    def prefer(self, literals: Sequence[int]) -> None:
        self.solver.set_phases(literals)
        self.unbilled += len(literals) // 16

    def shrink(self, core: list[int], fixed: Sequence[int] = (), conflicts: int = 200) -> Work[list[int]]:
        """Drop what a core can do without, trying its last literals first."""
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
    return stats["propagations"] * max(density, 8) // 192 + stats["decisions"] // 10 + stats["conflicts"] * 20


def hard_model(clauses: Iterable[Sequence[int]]) -> Work[list[int] | None]:
    """The literals of a model, if there is one, from CaDiCaL.

    It starts later than Glucose, and gets further.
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
