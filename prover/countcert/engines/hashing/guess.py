"""A guess at a model for each assignment of the free variables, with a solver that finds where it fails.

Each variable that is not free has a fixed definition, or a *default* value with *exceptions*: cubes over
earlier variables under which it takes the other value. The guess is a circuit in a solver, beside a clause
that says that it breaks the formula. One solver is kept while the guess changes, so the parts that may
change are controlled by assumptions:

- a variable's *switch* says which of its values is the default;
- a literal's *tail* stands for its exceptions that are still to come, and is assumed false.
"""

from ...formula.normal_form import Clause
from ...signals import shielded
from ..effort import Work
from ..sat import Sat
from .define import Definition


class Guess:
    """The current guess, in which the variables of `fixed` have definitions that never change."""

    def __init__(self, size: int, clauses: list[Clause], fixed: dict[int, Definition]) -> None:
        self.solver, self.fixed = Sat(size), fixed
        self.default: dict[int, int] = {}  # each variable's default value, as a literal
        self.cubes: dict[int, list[list[int]]] = {}  # for each literal, the cubes that are known to force it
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
        """Start a candidate Skolem function for a variable, which makes its literal `default` true.

        Exceptions to the default are added later, by `force`.
        """
        v, solver = abs(default), self.solver
        self.default[v], self.switch[v] = default, solver.fresh()
        for literal, is_exception in (v, -self.switch[v]), (-v, self.switch[v]):
            self.cubes[literal], self.tail[literal] = [], solver.fresh()
            solver.add([-is_exception, -literal, self.tail[literal]])
            solver.add([-is_exception, literal, -self.tail[literal]])

    def force(self, literal: int, cube: list[int]) -> None:
        """Update the candidate Skolem functions so that the literal is true whenever all of `cube` is true.

        The literal's tail, a placeholder for its future conditions, is equated with the cube or a new tail.
        """
        self.cubes[literal].append(cube)
        old, term, new = self.tail[literal], self.solver.conjunction(cube), self.solver.fresh()
        self.tail[literal] = new
        for clause in [-old, term, new], [old, -term], [old, -new]:
            self.solver.add(clause)

    def rebalance(self, variable: int, patience: int) -> None:
        """Flip the default value in the variable's candidate Skolem function, if that makes it much shorter.

        The function lists only the conditions that force the other value, so the value with more conditions
        is the better default. The larger `patience` is, the larger the difference has to be.
        """
        default = self.default[variable]
        if len(self.cubes[-default]) > len(self.cubes[default]) * (1 + patience) + patience:
            self.default[variable] = -default

    def failure(self) -> Work[list[int] | None]:
        """Return a counterexample to the candidate Skolem functions, or None if they are correct.

        A counterexample is an assignment that the functions produce and that is not a model.
        """
        switches = [self.switch[v] if value > 0 else -self.switch[v] for v, value in self.default.items()]
        fails = yield from self.solver.solve(switches + [-tail for tail in self.tail.values()])
        return self.solver.model() if fails else None

    def definition(self, variable: int) -> Definition:
        """Return the variable's current Skolem function: a literal, and a DNF for when it holds.

        This is the variable's fixed definition if it has one, and otherwise the exceptions to its default
        value.
        """
        if variable in self.fixed:
            return self.fixed[variable]
        exception = -self.default[variable]
        return exception, self.cubes[exception]
