"""Find a counted variable that has no weight, and that the variables with weights do not determine.

Both values of such a variable count in full, so the weighted count is no longer a probability.
"""

from ...formula.cnf import Problem
from ..effort import SECOND, Work, limited
from .facts import CONFLICTS, Analysis

MOST_TESTED = 200  # the most variables that the solver is asked about


def find_undetermined(problem: Problem, analysis: Analysis) -> Work[int | None]:
    """Return a counted variable without a weight that the weighted variables do not determine.

    The variable is given by its number in the file. Returns None if there is no such variable, or if a short
    search finds none. The analysis must be of a satisfiable form of the formula.
    """
    given, formula = problem.source.weights.by_literal, analysis.formula
    counted = problem.source.counted
    weighted = sum(v > 0 and v in counted for v in given)
    if weighted in (0, len(counted)):
        return None
    if free := min((v for v in counted if v not in given and v not in formula.dense), default=None):
        return free
    gates, _ = yield from analysis.gates.result()
    known = [v for v in gates.simplified.projection if formula.original[v] in given]
    walked = yield from gates.starting_from(known)
    others = set(gates.simplified.projection).difference(known)
    candidates = [v for v in walked.order[len(walked.determined_by(known)) :] if v in others]
    found = yield from limited(first_undetermined(analysis, known, candidates[:MOST_TESTED]), SECOND // 8)
    return found and formula.original[found]


def first_undetermined(analysis: Analysis, known: list[int], candidates: list[int]) -> Work[int | None]:
    """Return the first candidate that the `known` variables are shown not to determine, or None."""
    for variable in candidates:
        padoa = yield from analysis.padoa.result()
        if (yield from padoa.may_differ(variable, known, CONFLICTS)):
            return variable
    return None
