"""A SAT solver with gates. Its "unsatisfiable" is trusted; its models are checked."""

from collections.abc import Iterable, Sequence
from functools import reduce

from pysat.solvers import Glucose4

from .errors import require


class Oracle:
    """Holds `clauses` over the variables 1..size. The literal `true` always holds."""

    def __init__(self, size: int = 0, clauses: Iterable[Sequence[int]] = ()) -> None:
        self.size = self.true = size + 1
        self.clauses = [[self.true], *clauses]
        self.solver = Glucose4(bootstrap_with=self.clauses)
        self.gates: dict[frozenset[int], int] = {}

    def fresh(self) -> int:
        self.size += 1
        return self.size

    def add(self, clause: Sequence[int]) -> None:
        self.solver.add_clause(clause)

    def refutes(self, assumptions: Sequence[int] = ()) -> bool:
        # With expect_interrupt the solver lets other threads run, one of which watches the parent.
        answer = self.solver.solve_limited(assumptions, expect_interrupt=True)
        require(answer is not None, "aborted", "the SAT solver gave no answer")
        return answer is False

    def model(self, assumptions: Sequence[int]) -> set[int] | None:
        """The true literals of a model of the clauses, gates and assumptions, if there is one."""
        if self.refutes(assumptions):
            return None
        model = set(self.solver.get_model())
        broken = any(map(model.isdisjoint, self.clauses)) or not model.issuperset(assumptions)
        require(not broken, "aborted", "the SAT solver gave a wrong model")
        return model

    def all_of(self, literals: Iterable[int]) -> int:
        """A literal equal to the conjunction. Constants are folded and equal gates shared."""
        inputs = frozenset(literals) - {self.true}
        if -self.true in inputs or len(set(map(abs, inputs))) < len(inputs):
            return -self.true
        if len(inputs) < 2:
            return max(inputs, default=self.true)
        if inputs not in self.gates:
            gate = self.gates[inputs] = self.fresh()
            for clause in [gate, *(-x for x in inputs)], *([-gate, x] for x in inputs):
                self.clauses.append(clause)
                self.add(clause)
        return self.gates[inputs]

    def any_of(self, literals: Iterable[int]) -> int:
        return -self.all_of(-literal for literal in literals)

    def parity(self, literals: Iterable[int]) -> int:
        return reduce(self.differ, literals, -self.true)

    def differ(self, a: int, b: int) -> int:
        return self.any_of([self.all_of([a, -b]), self.all_of([-a, b])])
