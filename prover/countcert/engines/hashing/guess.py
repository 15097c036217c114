"""A guess at a model for each assignment of the free variables, and a solver that finds where it fails.

Each variable that is not free has a fixed definition, or a *default* value with *exceptions*: cubes over
earlier variables under which it takes the other value. The guess is a circuit in a solver, beside a clause
that says that it breaks the formula. The solver lasts while the guess changes, so what may change is left to
assumptions:

- a variable's *switch* says which of its values is the default;
- a literal's *tail* stands for its exceptions that are still to come, and is assumed false.
"""

from ...formula.normal_form import Clause
from ...signals import shielded
from ..effort import Work
from ..sat import Sat
from .define import Definition


class Guess:
    def __init__(self, size: int, clauses: list[Clause], fixed: dict[int, Definition]) -> None:
        self.solver, self.fixed = Sat(size), fixed
        self.default: dict[int, int] = {}  # by variable, as a literal
        self.cubes: dict[int, list[list[int]]] = {}  # by literal: what is known to force it
        self.tail: dict[int, int] = {}
        self.switch: dict[int, int] = {}
        solver, satisfied = self.solver, set()
        for literal, cubes in fixed.values():
            for cube in cubes:
                clause = [literal, *(-x for x in cube)]
                solver.add(clause)
                satisfied.add(frozenset(clause))
            solver.add([-literal, *map(solver.conjunction, cubes)])
        doubtful = (c for c in clauses if frozenset(c) not in satisfied and not solver.implies(c))
        solver.add(shielded(lambda: [solver.conjunction([-x for x in clause]) for clause in doubtful]))

    def give_default(self, default: int) -> None:
        v, solver = abs(default), self.solver
        self.default[v], self.switch[v] = default, solver.fresh()
        for literal, is_exception in (v, -self.switch[v]), (-v, self.switch[v]):
            self.cubes[literal], self.tail[literal] = [], solver.fresh()
            solver.add([-is_exception, -literal, self.tail[literal]])
            solver.add([-is_exception, literal, -self.tail[literal]])

    def force(self, literal: int, cube: list[int]) -> None:
        """The literal's tail becomes: this cube, or a new tail."""
        self.cubes[literal].append(cube)
        old, term, new = self.tail[literal], self.solver.conjunction(cube), self.solver.fresh()
        self.tail[literal] = new
        for clause in [-old, term, new], [old, -term], [old, -new]:
            self.solver.add(clause)

    def rebalance(self, variable: int, patience: int) -> None:
        """Make the value that is forced more often the default, so that its cubes are not needed."""
        default = self.default[variable]
        if len(self.cubes[-default]) > len(self.cubes[default]) * (1 + patience) + patience:
            self.default[variable] = -default

    def failure(self) -> Work[list[int] | None]:
        """The guess for some assignment of the free variables, for which it is no model."""
        switches = [self.switch[v] if value > 0 else -self.switch[v] for v, value in self.default.items()]
        fails = yield from self.solver.solve(switches + [-tail for tail in self.tail.values()])
        return self.solver.model() if fails else None

    def definition(self, variable: int) -> Definition:
        if variable in self.fixed:
            return self.fixed[variable]
        exception = -self.default[variable]
        return exception, self.cubes[exception]
