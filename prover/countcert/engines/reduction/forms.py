"""Define a form of the formula, and the first steps of a reduction: echelon form, and zero weights."""

from typing import NamedTuple

from ...certificate.steps import Echelon, Step, Units
from ...formula.cnf import Formula, Problem, xor_clauses
from ..analysis.simplify import remaining_clauses
from ..gauss import reduced_rows

MOST_MATRIX = 2**22  # the limit on the number of XOR lines times the number of their variables


class Form(NamedTuple):
    """A formula, and the reduction steps that lead to it from the file's formula."""

    formula: Formula
    steps: tuple[Step, ...] = ()


def assigned(formula: Formula, units: list[int]) -> Formula:
    """Return the formula that remains when the unit literals are true.

    Their weights are multiplied into its scale, which is the constant factor of its count.
    """
    left = remaining_clauses(formula.clauses, set(units))
    counted = set(formula.projection).difference(map(abs, units))
    return formula.with_clauses(left, counted, formula.scale * formula.weight(units))


def without_zeros(form: Form) -> Form:
    """Set each literal of weight 0 to false, and return the resulting formula with its reduction steps.

    Such a literal is false in every model that adds to the count. If there is none, `form` is returned as is.
    """
    formula = form.formula
    units = sorted((-x for x, weight in formula.weights.items() if not weight), key=abs)
    if not units:
        return form
    return Form(assigned(formula, units), (*form.steps, Units(step="units", literals=formula.pack(units))))


def matrix_fits(problem: Problem) -> bool:
    """Return whether the input file's XOR constraints are within the size limit for Gaussian elimination."""
    xors = problem.source.xors
    return len(xors) * len({abs(x) for line in xors for x in line}) <= MOST_MATRIX


def echelon(problem: Problem) -> Form:
    """Return the formula with its XOR constraints in reduced echelon form, and the step that records this."""
    source, names = problem.source, problem.original
    terms = [
        0,
        *sorted({abs(x) for line in source.xors for x in line}, key=lambda v: (v not in source.counted, v)),
    ]
    place = {v: i for i, v in enumerate(terms)}
    rows = []
    for line in source.xors:
        row = 1
        for x in line:
            row ^= 1 << place[abs(x)] | (x < 0)
        rows.append(row)
    named = ([names[x] if x > 0 else -names[-x] for x in clause] for clause in problem.clauses)
    clauses = [clause for clause in named if not clause or abs(clause[-1]) <= source.declared]
    top = source.declared
    for pivot, row in reduced_rows(rows).items():
        line = [terms[i] for i in range(1, pivot + 1) if row >> i & 1]
        if line:
            clauses += xor_clauses([line[0] if row & 1 else -line[0], *line[1:]], top)
            top += len(line) - 1
        else:
            clauses.append([])
    whole = Formula([], list(range(top + 1)), [], 1, problem.file_weights, problem.asked)
    return Form(whole.with_clauses(clauses, source.counted, 1), (Echelon(step="echelon"),))
