"""A SAT solver that is not believed: its models are checked, and its proofs replayed (spec section 10).

python-sat's classes cannot ask CaDiCaL for LIDRUP, so its extension is called directly.
"""

import tempfile
from collections.abc import Iterable
from functools import reduce
from math import inf
from operator import neg

import pysolvers

from .common import Clause, reading, require
from .proof import Proof

# New variables ("factor") would need steps that the replay lacks. The others make short calls slow.
OPTIONS = {"lidrup": 1, "binary": 0, "factor": 0, "lucky": 0, "stabilize": 0}
SLICE = 2000  # conflicts between two chances to act on Ctrl-C


class OutOfEffort(Exception):
    """An oracle has used up the bytes of proof that it was allowed."""


class Oracle:
    """Holds `clauses` over the variables 1..size. The literal `true` always holds."""

    solver = None

    def __init__(self, size: int, clauses: Iterable[Clause] = (), effort: float = inf) -> None:
        self.size = self.true = size + 1
        self.effort = effort
        self.clauses: dict[Clause, None] = {}  # in order, which makes checking a model faster
        self.gates: dict[frozenset[int] | Clause, int] = {}
        self.proof = Proof(self.clauses)
        with reading("proofs need a temporary file, so set TMPDIR", "aborted", OSError):
            self.file = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115  (it ends with us)
        self.solver = pysolvers.cadical300_new()
        for option, value in OPTIONS.items():
            pysolvers.cadical300_set(self.solver, option, value)
        self.stream = pysolvers.cadical300_tracepr(self.solver, self.file)
        self.add((self.true,), *clauses)

    def __del__(self) -> None:
        if self.solver:
            pysolvers.cadical300_del(self.solver, self.file)
            pysolvers.flushpr(self.stream)  # or C would write the rest at exit, to whatever file is open then
            self.file.close()

    def add(self, *clauses: Clause) -> None:
        for clause in clauses:
            self.clauses[clause] = None
            pysolvers.cadical300_add_cl(self.solver, clause)

    def refutes(self, assumptions: Iterable[int] = ()) -> bool:
        return self.model(assumptions) is None

    def model(self, assumptions: Iterable[int] = ()) -> set[int] | None:
        """The true literals of a model of the clauses and assumptions, or None if provably there is none."""
        assumed = list(dict.fromkeys(assumptions))  # a repeated one is undefined behaviour in python-sat
        if self.solve(assumed) < 0:
            pysolvers.cadical300_core(self.solver, assumed)  # this makes it end the refutation
            self.read_proof()
            require(self.proof.refutes(assumed), "aborted", "the SAT solver's proof fails: is the disk full?")
            return None
        model = set(pysolvers.cadical300_model(self.solver))
        self.read_proof()
        whole = len(model) == self.size and model.isdisjoint(map(neg, model))
        right = whole and model.issuperset(assumed) and not any(map(model.isdisjoint, self.clauses))
        require(right, "aborted", "the SAT solver gave a wrong model")
        return model

    def solve(self, assumed: list[int]) -> int:
        """The solver's word: 1 for satisfiable, and -1 for unsatisfiable."""
        while self.effort > 0:
            pysolvers.cadical300_cbudget(self.solver, SLICE)
            if answer := pysolvers.cadical300_solve_lim(self.solver, assumed, 0):
                return int(answer)
            self.read_proof()
        raise OutOfEffort

    def read_proof(self) -> None:
        pysolvers.flushpr(self.stream)
        self.file.seek(0)
        self.proof.read(self.file.read())
        self.effort -= self.file.tell()
        self.file.truncate(self.file.seek(0))

    def all_of(self, literals: Iterable[int]) -> int:
        """A literal equal to the conjunction. Constants are folded and equal gates shared."""
        inputs = frozenset(literals) - {self.true}
        if -self.true in inputs or len(set(map(abs, inputs))) < len(inputs):
            return -self.true
        if len(inputs) < 2:
            return max(inputs, default=self.true)
        if inputs not in self.gates:
            self.size = gate = self.gates[inputs] = self.size + 1
            self.add((gate, *map(neg, inputs)), *((-gate, x) for x in inputs))
        return self.gates[inputs]

    def any_of(self, literals: Iterable[int]) -> int:
        return -self.all_of(map(neg, literals))

    def parity(self, literals: Iterable[int]) -> int:
        return reduce(self.differ, literals, -self.true)

    def differ(self, a: int, b: int) -> int:
        if abs(a) == abs(b) or self.true in (abs(a), abs(b)):
            return self.any_of([self.all_of([a, -b]), self.all_of([-a, b])])  # this folds, and makes no gate
        if (a, b) not in self.gates:
            self.size = gate = self.gates[a, b] = self.size + 1
            self.add((-a, -b, -gate), (a, b, -gate), (a, -b, gate), (-a, b, gate))
        return self.gates[a, b]
