"""Find small sets of variables that determine the projection, by Padoa's test."""

from collections.abc import Container, Iterable
from typing import NamedTuple

from ..effort import Work, until_stalled
from ..sat import Sat
from .gates import Gates, Ordering


class Support(NamedTuple):
    """A set of variables whose values determine those of some other variables in every model."""

    variables: list[int]
    derived: list[int]  # each of these is determined by `variables` and the derived ones before it


class PadoaSolver:
    """Tests whether some variables determine another, with a solver that holds two copies of the clauses."""

    def __init__(self, gates: Gates, ordering: Ordering) -> None:
        self.gates, self.size = gates, gates.simplified.size
        size = self.size
        second = [[x + size if x > 0 else x - size for x in clause] for clause in gates.clauses]
        self.sat = Sat(3 * size, [*gates.clauses, *second])
        inputs = set(ordering.inputs)
        for v in ordering.order:
            self.sat.add([-self.same(v), v, -v - size])
            self.sat.add([-self.same(v), -v, v + size])
            if v not in inputs:
                # A gate with equal inputs has equal outputs. Stating that saves the solver from proving it.
                self.sat.add([self.same(v), *(-self.same(u) for u in ordering.fan_in(v))])
        for v in {abs(unit) for unit in gates.simplified.units}:
            for copy in v, v + size, self.same(v):
                self.sat.add([copy])

    def same(self, variable: int) -> int:
        """Return the assumption literal that makes the formula's two copies agree on this variable."""
        return 2 * self.size + variable

    def is_determined(self, variable: int, given: Iterable[int], conflicts: int) -> Work[bool]:
        """Return whether the solver proves that the `given` variables determine the variable."""
        return (yield from self.may_differ(variable, given, conflicts)) is False

    def may_differ(self, variable: int, given: Iterable[int], conflicts: int) -> Work[bool | None]:
        """Return whether two models agree on the `given` variables and differ on `variable`.

        Returns None if the limit on conflicts is reached first.
        """
        yield 2 + sum(len(self.gates.clauses[number]) for number in self.gates.occurs[variable]) // 8
        if self.flips_alone(variable):
            return True
        assumptions = [*map(self.same, given), variable, -variable - self.size]
        yield len(assumptions) // 12
        return (yield from self.sat.solve(assumptions, conflicts))

    def flips_alone(self, variable: int) -> bool:
        """Return whether the known model stays a model when only this variable is flipped."""
        model, clauses = self.gates.simplified.model, self.gates.clauses
        return all(
            any((model[abs(x)] == x) != (abs(x) == variable) for x in clauses[number])
            for number in self.gates.occurs[variable]
        )

    def shrink(
        self, variables: list[int], conflicts: int, budget: int, keep: Container[int] = (), patience: int = 1
    ) -> Work[Support]:
        """Return a support within `variables`, by dropping each variable that the remaining ones determine.

        The last variable is tested first, and those in `keep` are never dropped. The tests stop early if they
        use up the budget or stall.
        """
        kept, dropped = dict.fromkeys(variables), []

        def drop() -> Work[None]:
            for variable in (v for v in reversed(variables) if v not in keep):
                if (yield from self.is_determined(variable, (v for v in kept if v != variable), conflicts)):
                    del kept[variable]
                    dropped.append(variable)

        yield from until_stalled(drop(), lambda: len(dropped), budget, patience)
        return Support(list(kept), dropped[::-1])

    def determined_among(
        self, given: list[int], candidates: list[int], conflicts: int, budget: int
    ) -> Work[list[int]]:
        """Return the candidates that `given` provably determines, in the order in which that was proved."""
        known = dict.fromkeys(given)

        def extend() -> Work[None]:
            for variable in candidates:
                if variable not in known and (yield from self.is_determined(variable, known, conflicts)):
                    known[variable] = None

        yield from until_stalled(extend(), lambda: len(known), budget)
        return list(known)[len(given) :]


def proof_order(gates: Gates, support: Support, targets: Iterable[int]) -> Work[list[int]]:
    """Return an order of variables in which a verifier can easily derive the targets from the support."""
    given = set(support.variables)
    wanted = set(targets) - given
    if not wanted:
        return []
    ordering = yield from gates.starting_from(support.variables, support.derived)
    last = max((place for place, v in enumerate(ordering.order) if v in wanted), default=-1)
    units = [abs(unit) for unit in gates.simplified.units]
    return [v for v in units + ordering.order[: last + 1] if v not in given]
