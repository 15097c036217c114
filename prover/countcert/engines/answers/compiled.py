"""Read an exact certificate back, to learn what its reduction did to each variable and weigh its graph."""

from ...certificate.model import Certificate
from ...certificate.parts import records
from ...certificate.witnesses import Exact
from ...errors import InputError
from ...formula.cnf import Formula, Problem
from ..compiler.idle import unpack_definitions
from ..compiler.weighing import Weighing
from ..effort import finish
from ..reduction.replay import apply_step


class Compiled:
    """An exact certificate with its reduction replayed and its graph weighed.

    `units`, `free`, `derived` and `defined` use the file's numbers for variables. `whole`, `formula` and
    `weighing` use their formula's own numbering.
    """

    def __init__(self, problem: Problem, certificate: Certificate) -> None:
        witness = certificate.witness
        if not isinstance(witness, Exact):
            raise InputError("the certificate has no exact graph")
        self.problem = problem
        self.whole: Formula = problem  # all the file's clauses, with XOR lines encoded as the steps assume
        self.units: set[int] = set()
        # The two weights of each counted variable that is left in no clause.
        self.free: dict[int, tuple[int, int]] = {}
        self.derived: set[int] = set()  # the variables that a `count` step stopped counting

        formula: Formula = problem
        steps = certificate.reduction
        if steps and steps[0].step == "echelon":
            formula = self.whole = apply_step(steps[0], formula, problem)
            steps = steps[1:]
        for v in (v for v in problem.source.counted if v not in formula.dense):
            self.free[v] = problem.file_weights.get(v, 1), problem.file_weights.get(-v, 1)
        for step in steps:
            before, formula = formula, apply_step(step, formula, problem)
            self.units.update(map(int, step.literals.split()) if step.step == "units" else ())
            staying = {formula.original[v] for v in formula.projection}
            for v in before.projection:
                number = before.original[v]
                if number in staying or {number, -number} & self.units:
                    continue
                if step.step == "count":
                    self.derived.add(number)
                else:
                    self.free[number] = before.weights.get(v, 1), before.weights.get(-v, 1)
        self.defined = {formula.original[v] for v in unpack_definitions(formula, witness.definitions or "")}

        self.formula, self.weighing = formula, Weighing(records(witness.nodes), formula)
        self.total = finish(self.weighing.total(keep=True)) if witness.nodes else 0
        self.count = self.total * formula.scale * problem.unit
