"""Replay the steps of a certificate's reduction. What only a solver could confirm is taken on trust."""

from ...certificate.parts import records
from ...certificate.steps import Drop, Step
from ...errors import InputError
from ...formula.cnf import Formula, Problem
from .forms import assigned, echelon, matrix_fits
from .resolution import Resolver, elimination_budget, without_subsumed


def dropped(step: Drop, formula: Formula) -> list[list[int]]:
    """Return the clauses that a `drop` step removes, in the formula's numbering."""
    return list(map(formula.unpack, records(step.clauses)))


def apply_step(step: Step, formula: Formula, problem: Problem) -> Formula:
    """Return the formula after one reduction step. Raises InputError if the step is not allowed."""
    counted = set(formula.projection)
    if step.step == "echelon":
        if formula is not problem or not matrix_fits(problem):
            raise InputError("an echelon step must come first, and its matrix must be within the size limit")
        return echelon(problem).formula
    if step.step == "units":
        units = formula.unpack(step.literals)
        if len(set(map(abs, units))) < len(units):
            raise InputError("a units step has the same variable twice")
        return assigned(formula, units)
    if step.step == "count":
        support = set(formula.unpack(step.support))
        if not support.issuperset(map(abs, formula.weights)):
            raise InputError("a count step leaves out a variable whose two weights differ")
        return formula.with_clauses(formula.clauses, support, formula.scale)
    if step.step == "drop":
        gone = set(map(frozenset, dropped(step, formula)))
        kept = (clause for clause in formula.clauses if frozenset(clause) not in gone)
        return formula.with_clauses(kept, counted, formula.scale)
    resolver = Resolver(formula.clauses, elimination_budget(problem.clauses))
    for variable in dict.fromkeys(formula.unpack(step.variables)):
        if variable in counted:
            raise InputError("an eliminate step removes a counted variable")
        if resolver.cost(variable) > resolver.budget:
            raise InputError("an eliminate step exceeds the limit on resolvents")
        resolver.replace(variable, without_subsumed(resolver.resolvents(variable)))
    return formula.with_clauses(resolver.clauses, counted, formula.scale)
