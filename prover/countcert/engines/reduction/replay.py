"""The formula that a given step leaves. What a solver would have to confirm is taken as true."""

from ...certificate.parts import records
from ...certificate.steps import Drop, Step
from ...errors import InputError
from ...formula.cnf import Formula, Problem
from .forms import assigned, echelon, matrix_fits
from .resolution import Resolver, elimination_budget, without_subsumed


def dropped(step: Drop, formula: Formula) -> list[list[int]]:
    return list(map(formula.unpack, records(step.clauses)))


def apply_step(step: Step, formula: Formula, problem: Problem) -> Formula:
    counted = set(formula.projection)
    if step.step == "echelon":
        if formula is not problem or not matrix_fits(problem):
            raise InputError("the echelon form must be the first step, and within its limit")
        return echelon(problem).formula
    if step.step == "units":
        units = formula.unpack(step.literals)
        if len(set(map(abs, units))) < len(units):
            raise InputError("the units repeat a variable")
        return assigned(formula, units)
    if step.step == "count":
        support = set(formula.unpack(step.support))
        if not support.issuperset(map(abs, formula.weights)):
            raise InputError("a variable whose two weights differ is no longer counted")
        return formula.with_clauses(formula.clauses, support, formula.scale)
    if step.step == "drop":
        gone = set(map(frozenset, dropped(step, formula)))
        kept = (clause for clause in formula.clauses if frozenset(clause) not in gone)
        return formula.with_clauses(kept, counted, formula.scale)
    resolver = Resolver(formula.clauses, elimination_budget(problem.clauses))
    for variable in dict.fromkeys(formula.unpack(step.variables)):
        if variable in counted:
            raise InputError("a counted variable is eliminated")
        if resolver.cost(variable) > resolver.budget:
            raise InputError("the eliminations are over the limit on resolvents")
        resolver.replace(variable, without_subsumed(resolver.resolvents(variable)))
    return formula.with_clauses(resolver.clauses, counted, formula.scale)
