"""Check that every cell of a hash holds a model, which is a 2QBF (spec section 5.2).

Two oracles take turns. `cells` proposes a cell that is not yet ruled out, and `models`
finds a model in it. Variable i of `cells` is the cell's bit for row i, counted from 1.

Invariant: every cell that is ruled out holds a model.
"""

from collections.abc import Iterable
from typing import NamedTuple

from ...kernel import Formula, Oracle
from ...kernel.determination import Row

Cube = list[int]


class Definition(NamedTuple):
    """A hint to make the literal true just when one of the cubes is true."""

    literal: int
    cubes: list[Cube]


class Circuit(Oracle):
    """An oracle that also has AND and OR gates. Equal gates are shared."""

    def __init__(self, size: int) -> None:
        super().__init__(size)
        self.conjunctions: dict[frozenset[int], int] = {}

    def all_of(self, literals: Iterable[int]) -> int:
        """Return a literal that is true just when all the given literals are."""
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
        """Return a literal that is true just when any of the given literals is."""
        return -self.all_of([-literal for literal in literals])


def covers(formula: Formula, rows: list[Row], definitions: list[Definition]) -> bool:
    """Return whether each combination of the XOR rows' parities occurs in some model.

    The definitions are hints, which affect only the speed.
    """
    models = Oracle(formula.size, formula.clauses)
    cells = Circuit(len(rows))
    bits = range(1, len(rows) + 1)
    hashed = {bit: models.parity(rows[bit - 1]) for bit in bits}
    while (proposal := cells.model()) is not None:
        in_cell = [hashed[bit] if bit in proposal else -hashed[bit] for bit in bits]
        model = models.model(in_cell)
        if model is None:
            return False
        cells.add(tuple([-bit if bit in proposal else bit for bit in bits]))

        # Rule out every cell in which the candidate is a model, and keep the others.
        candidate = Candidate(cells, formula, model)
        candidate.follow(rows, definitions)
        failures = candidate.broken_clauses() + candidate.missed_rows(rows)
        # Most failures are impossible, which is quick to prove for one at a time.
        possible = [x for x in dict.fromkeys(failures) if not cells.refutes([x])]
        cells.add(tuple(possible))
    return True


class Candidate:
    """An assignment to the formula's variables that is a function of the cell.

    `value` has a literal of `cells` for each literal of the formula. Any function is
    sound, because the candidate is then checked against the clauses and the rows.
    """

    def __init__(self, cells: Circuit, formula: Formula, model: set[int]) -> None:
        self.cells = cells
        self.formula = formula
        self.value: dict[int, int] = {}
        # Each key is a literal of `cells` that equals the disjunction of its cubes.
        self.cubes_of: dict[int, list[set[int]]] = {}
        for variable in range(1, formula.size + 1):
            self.assign(variable, cells.true if variable in model else cells.false)

    def assign(self, literal: int, value: int) -> None:
        """Record that a formula's literal equals `value`, a literal of the circuit.

        That circuit, `cells`, computes a candidate model from a hash cell's bits.
        """
        self.value[literal] = value
        self.value[-literal] = -value

    def values(self, literals: list[int]) -> list[int]:
        """Return the circuit literal that each given literal of the formula equals."""
        return [self.value[literal] for literal in literals]

    def follow(self, rows: list[Row], definitions: list[Definition]) -> None:
        """Make the candidate model a function of the hash cell's bits.

        Each XOR row's first literal is set so that the row's parity is the cell's bit.
        Each literal that the hints in `definitions` define is then set as they say.
        """
        for bit, row in enumerate(rows, 1):
            self.assign(row[0], self.cells.parity([bit, *self.values(row[1:])]))
        for definition in definitions:
            cubes = [set(self.values(cube)) for cube in definition.cubes]
            gate = self.cells.any_of([self.cells.all_of(cube) for cube in cubes])
            self.cubes_of.setdefault(gate, cubes)
            self.assign(definition.literal, gate)

    def missed_rows(self, rows: list[Row]) -> list[int]:
        """Return a literal for each XOR row, true if the candidate model violates it.

        A row is violated if its parity differs from the hash cell's bit for that row.
        """
        return [
            self.cells.parity([bit, *self.values(row)])
            for bit, row in enumerate(rows, 1)
        ]

    def broken_clauses(self) -> list[int]:
        """Return a literal for each clause, true if the candidate model falsifies it.

        Clauses that are seen to hold by a gate's definition are left out.
        """
        broken = []
        for clause in self.formula.clauses:
            values = {self.value[literal] for literal in clause}
            if not self.holds_by_definition(values):
                broken.append(-self.cells.any_of(values))
        return broken

    def holds_by_definition(self, clause: set[int]) -> bool:
        """Return whether the clause follows from the definition of a gate in it.

        This shortcut saves calls to the solver.
        """
        negation = {-literal for literal in clause}
        # Suppose that the clause is false, so that all of `negation` is true.
        for false_gate in self.cubes_of.keys() & clause:
            some_cube_is_true = any(map(negation.issuperset, self.cubes_of[false_gate]))
            if some_cube_is_true:
                return True
        for true_gate in self.cubes_of.keys() & negation:
            all_cubes_are_false = all(
                cube & clause for cube in self.cubes_of[true_gate]
            )
            if all_cubes_are_false:
                return True
        return False
