"""An oracle with gates. Each gives a literal that equals a function of others.

A gate's clauses only define a new variable, so they rule out no assignment to the
earlier ones. Constants are folded, and equal gates are shared.
"""

from collections.abc import Iterable
from functools import reduce
from math import inf

from .dimacs import Clause
from .oracle import Oracle


class Circuit(Oracle):
    def __init__(
        self, size: int, clauses: Iterable[Clause] = (), effort: float = inf
    ) -> None:
        super().__init__(size, clauses, effort)
        self.false = -self.true
        self.conjunctions: dict[frozenset[int], int] = {}
        self.differences: dict[tuple[int, int], int] = {}

    def fresh(self) -> int:
        self.size += 1
        return self.size

    def all_of(self, literals: Iterable[int]) -> int:
        inputs = frozenset(literals) - {self.true}
        negations = [-literal for literal in inputs]
        if self.false in inputs or not inputs.isdisjoint(negations):
            return self.false
        if not inputs:
            return self.true
        if len(inputs) == 1:
            return min(inputs)
        if inputs not in self.conjunctions:
            gate = self.conjunctions[inputs] = self.fresh()
            self.add((gate, *negations), *[(-gate, literal) for literal in inputs])
        return self.conjunctions[inputs]

    def any_of(self, literals: Iterable[int]) -> int:
        return -self.all_of([-literal for literal in literals])

    def parity(self, literals: Iterable[int]) -> int:
        """True if an odd number of them are."""
        return reduce(self.differ, literals, self.false)

    def differ(self, a: int, b: int) -> int:
        if abs(a) == abs(b):
            return self.false if a == b else self.true
        if abs(a) == self.true:
            return b if a == self.false else -b
        if abs(b) == self.true:
            return a if b == self.false else -a
        if (a, b) not in self.differences:
            gate = self.differences[a, b] = self.fresh()
            self.add((-a, -b, -gate), (a, b, -gate), (a, -b, gate), (-a, b, gate))
        return self.differences[a, b]
