"""Replay a reduction (spec section 12). Each step gives a formula whose scaled count is the same."""

from collections import defaultdict
from functools import cache, reduce
from itertools import count, filterfalse
from math import prod
from operator import neg, xor

from .common import Json, require
from .formula import Formula, records
from .oracle import Oracle
from .padoa import read_support
from .parities import echelon, members, xor_clauses
from .question import Question


def reduced(question: Question, formula: Formula, steps: list[Json]) -> Formula:
    budget = 2**20 + 64 * sum(map(len, formula.clauses))
    for number, step in enumerate(steps):
        if step["step"] == "echelon":
            require(number == 0, "witness", "the echelon form must be the first step")
            formula = in_echelon_form(question)
        elif step["step"] == "units":
            formula = assigned(formula, formula.literals(step["literals"]))
        elif step["step"] == "count":
            formula = recounted(formula, set(read_support(formula, step)))
        elif step["step"] == "drop":
            formula = dropped(formula, {frozenset(formula.literals(x)) for x in records(step["clauses"])})
        else:
            formula = eliminated(formula, formula.literals(step["variables"]), budget)
    return formula


def in_echelon_form(question: Question) -> Formula:
    """Bit 0 of a row is a constant, and the hidden variables come last, so that they are the pivots."""
    xors, counted, new = question.file.xors, question.counted, count(question.size + 1)
    terms = [0, *sorted({abs(x) for line in xors for x in line}, key=lambda v: (v not in counted, v))]
    require((len(terms) - 1) * len(xors) <= 2**22, "limit", "XOR lines end at 2^22 bits")
    place = {v: i for i, v in enumerate(terms)}
    rows = (reduce(xor, (1 << place[abs(x)] | (x < 0) for x in line), 1) for line in xors)
    clauses = [clause for clause in question.clauses if max(map(abs, [0, *clause])) <= question.size]
    for _, row in sorted(echelon(rows).items()):
        line = [terms[i] for i in members(row) if i]
        clauses += xor_clauses([line[0] if row & 1 else -line[0], *line[1:]], new) if line else [()]
    return question.formula(clauses)


def assigned(formula: Formula, units: list[int]) -> Formula:
    require(len(set(map(abs, units))) == len(units), "witness", "the units repeat a variable")
    weighty = [(-x,) for x, weight in formula.weights.items() if not weight]  # other models add nothing
    oracle = cache(lambda: Oracle(formula.size, formula.clauses + weighty))
    true, false = set(units), set[int]()
    for unit in units:
        forced = any(set(formula.clauses[i]) - false == {unit} for i in formula.occurs[unit])
        require(forced or oracle().refutes([-unit]), "not-implied", "a unit is not implied")
        false.add(-unit)
    left = [tuple(filterfalse(false.__contains__, c)) for c in filter(true.isdisjoint, formula.clauses)]
    weight = prod(formula.weights.get(unit, 1) for unit in units)
    return formula.then(left, set(formula.projection) - true - false, weight)


def recounted(formula: Formula, support: set[int]) -> Formula:
    weights, leaving = formula.weights, [v for v in formula.weights if v > 0 and v not in support]
    even = all(weights[v] == weights[-v] for v in leaving)
    require(even, "witness", "a variable whose two weights differ is no longer counted")
    return formula.then(formula.clauses, support, prod(weights[v] for v in leaving))


def dropped(formula: Formula, gone: set[frozenset[int]]) -> Formula:
    kept = [clause for clause in formula.clauses if frozenset(clause) not in gone]
    implied = all(map(Oracle(formula.size, kept).refutes, ([-x for x in clause] for clause in gone)))
    require(implied, "not-implied", "a dropped clause does not follow from the others")
    return formula.then(kept, formula.projection)


def eliminated(formula: Formula, variables: list[int], budget: int) -> Formula:
    require(set(variables).isdisjoint(formula.projection), "witness", "a counted variable is eliminated")
    clauses = dict.fromkeys(map(frozenset, formula.clauses))
    occurs = defaultdict(list)  # this keeps clauses that are gone
    for clause in clauses:
        for literal in clause:
            occurs[literal].append(clause)
    for v in variables:
        plus, minus = ({clause for clause in occurs.pop(x, ()) if clause in clauses} for x in (v, -v))
        p, n = len(plus), len(minus)
        budget -= p * sum(map(len, minus)) + n * sum(map(len, plus)) + (p * n) ** 2 // 16
        require(budget >= 0, "limit", "the eliminations are over the limit on resolvents")
        for clause in plus | minus:
            del clauses[clause]
        merged = {(a | b) - {v, -v} for a in plus for b in minus}
        resolvents = [clause for clause in merged if clause.isdisjoint(map(neg, clause))]
        for clause in resolvents:
            if not any(map(clause.__gt__, resolvents)):
                clauses[clause] = None
                for literal in clause:
                    occurs[literal].append(clause)
    return formula.then(list(map(tuple, clauses)), formula.projection)
