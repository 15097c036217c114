"""Encode gates as clauses, folding constants and sharing equal gates."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence


class Circuit(ABC):
    """A builder of gates. The variables 1..size belong to the caller, and the literal `true` always holds."""

    def __init__(self, size: int) -> None:
        self.size = size
        self.gates: dict[frozenset[int], int] = {}
        self.true = self.fresh()
        self.add([self.true])

    @abstractmethod
    def add(self, clause: Sequence[int]) -> None:
        """Add a clause to the solver or the formula that is being built."""

    def fresh(self) -> int:
        """Return the number of a new, unused Boolean variable."""
        self.size += 1
        return self.size

    def conjunction(self, literals: Iterable[int]) -> int:
        """Return a literal that is true exactly if all the literals are, adding a gate if necessary."""
        inputs = set(literals)
        inputs.discard(self.true)
        if -self.true in inputs:
            return -self.true
        if len(inputs) <= 1:
            return inputs.pop() if inputs else self.true
        key = frozenset(inputs)
        gate = self.gates.get(key)
        if gate is None:
            negated = [-literal for literal in inputs]
            if not inputs.isdisjoint(negated):
                return -self.true
            gate = self.gates[key] = self.fresh()
            self.add([gate, *negated])
            for literal in inputs:
                self.add([-gate, literal])
        return gate

    def disjunction(self, literals: Iterable[int]) -> int:
        """Return a literal that is true exactly if at least one of the literals is."""
        return -self.conjunction([-literal for literal in literals])

    def parity(self, literals: Iterable[int]) -> int:
        """Return a literal that is true exactly if an odd number of the literals are."""
        total = -self.true
        for literal in literals:
            total = self.disjunction(
                [self.conjunction([total, -literal]), self.conjunction([-total, literal])]
            )
        return total
