"""Answer questions of satisfiability, and check every answer (spec section 10).

An oracle can also build gates. A gate is a literal that equals a function of other
literals. Its clauses only define a new variable, so they rule out no assignment to the
earlier variables. Constants are folded, and equal gates are shared.
"""

from collections.abc import Iterable
from functools import reduce
from math import inf
from operator import neg

from .dimacs import Clause
from .errors import require
from .proof import Proof
from .solver import Solver

MAX_UNREAD = 2**20  # bytes of proof that may wait in the solver's file


class OutOfEffort(Exception):
    """Raised when an oracle's solver has written as many bytes of proof as it may."""


class Oracle:
    """A SAT solver whose answers are checked, for clauses over the variables 1..size.

    The literal `true` holds in every model. `effort` limits the bytes of proof.
    """

    def __init__(
        self, size: int, clauses: Iterable[Clause] = (), effort: float = inf
    ) -> None:
        self.true = size + 1
        self.false = -self.true
        self.size = size + 1
        self.effort = effort
        self.clauses: dict[Clause, None] = {}  # a set that is quick to iterate over
        self.differences: dict[tuple[int, int], int] = {}
        self.proof = Proof(given=self.clauses)
        self.solver = Solver()
        self.add((self.true,), *clauses)

    def add(self, *clauses: Clause) -> None:
        for clause in clauses:
            self.clauses[clause] = None
            self.solver.add(clause)

    def refutes(self, assumptions: Iterable[int] = ()) -> bool:
        """Return whether the clauses have no model that makes the assumptions true."""
        return self.model(assumptions) is None

    def model(self, assumptions: Iterable[int] = ()) -> set[int] | None:
        """Return the true literals of a model that makes the assumptions true.

        Return None if there is no such model. Then `core` holds some of the assumptions
        that are enough to rule out every model. Either answer is checked first.
        """
        assumed = list(dict.fromkeys(assumptions))  # python-sat forbids repeats
        if self.solve(assumed):
            model = self.solver.model()
            right = self.is_model(model) and model.issuperset(assumed)
            require(right, "aborted", "the SAT solver gave a wrong model")
            return model
        self.core = set(assumed).intersection(self.solver.core(assumed))
        self.read_proof()
        message = "the SAT solver's proof does not check; the disk may be full"
        require(self.proof.refutes(self.core), "aborted", message)
        return None

    def is_model(self, true: set[int]) -> bool:
        """Return whether the literals are a full assignment satisfying each clause."""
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
        """Move the solver's new proof text to the proof checker.

        Its length is deducted from `effort`, the bytes of proof that are still allowed.
        """
        text = self.solver.take_proof()
        self.effort -= len(text)
        self.proof.read(text)

    # The other methods build gates.

    def fresh(self) -> int:
        """Return a new variable."""
        self.size += 1
        return self.size

    def parity(self, literals: Iterable[int]) -> int:
        """Return a literal that is true just when an odd number of the literals are."""
        return reduce(self.differ, literals, self.false)

    def differ(self, a: int, b: int) -> int:
        """Return a literal that is true just when the literals a and b differ."""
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
