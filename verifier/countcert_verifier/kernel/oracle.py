"""Answers on satisfiability, each of which is checked (spec section 10).

An oracle also has gates. Each gives a literal that equals a function of others. A
gate's clauses only define a new variable, so they rule out no assignment to the earlier
ones. Constants are folded, and equal gates are shared.
"""

from collections.abc import Iterable
from functools import reduce
from math import inf
from operator import neg

from .dimacs import Clause
from .errors import require
from .proof import Proof
from .solver import Solver

MAX_UNREAD = 2**20  # bytes of proof that may wait in their file


class OutOfEffort(Exception):
    """An oracle has used up the bytes of proof that it was allowed."""


class Oracle:
    """Holds clauses over the variables 1..size. The literal `true` always holds."""

    def __init__(
        self, size: int, clauses: Iterable[Clause] = (), effort: float = inf
    ) -> None:
        self.true = size + 1
        self.false = -self.true
        self.size = size + 1
        self.effort = effort
        self.clauses: dict[Clause, None] = {}  # a set that is quick to go through
        self.differences: dict[tuple[int, int], int] = {}
        self.proof = Proof(given=self.clauses)
        self.solver = Solver()
        self.add((self.true,), *clauses)

    def add(self, *clauses: Clause) -> None:
        for clause in clauses:
            self.clauses[clause] = None
            self.solver.add(clause)

    def refutes(self, assumptions: Iterable[int] = ()) -> bool:
        return self.model(assumptions) is None

    def model(self, assumptions: Iterable[int] = ()) -> set[int] | None:
        """The true literals of a model with the assumptions. None if there is none."""
        assumed = list(dict.fromkeys(assumptions))  # python-sat forbids repeats
        if self.solve(assumed):
            model = self.solver.model()
            right = self.is_model(model) and model.issuperset(assumed)
            require(right, "aborted", "the SAT solver gave a wrong model")
            return model
        self.read_proof()
        message = "the SAT solver's proof fails: is the disk full?"
        require(self.proof.refutes(assumed), "aborted", message)
        return None

    def is_model(self, true: set[int]) -> bool:
        """It must have one literal for each variable, and one of each clause."""
        is_assignment = len(true) == self.size and true.isdisjoint(map(neg, true))
        return is_assignment and not any(map(true.isdisjoint, self.clauses))

    def solve(self, assumed: list[int]) -> bool:
        """Return the solver's unchecked answer to whether there is a model."""
        while self.effort > 0:
            if self.solver.unread() > MAX_UNREAD:
                self.read_proof()
            answer = self.solver.solve(assumed)
            if answer is not None:
                return answer
        raise OutOfEffort

    def read_proof(self) -> None:
        text = self.solver.take_proof()
        self.effort -= len(text)
        self.proof.read(text)

    # The gates.

    def fresh(self) -> int:
        self.size += 1
        return self.size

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
