"""Replay a reduction (spec section 12). Each step gives a formula whose scaled count is the same."""

from collections import defaultdict
from functools import cache, reduce
from itertools import count, filterfalse
from operator import neg, xor

from .certificate import Json
from .dimacs import Dimacs
from .errors import require
from .formula import Formula, records
from .oracle import Oracle
from .padoa import read_support
from .parities import echelon, members, xor_clauses

MAX_MATRIX = 2**22  # XOR lines times their variables
MAX_WORK, WORK_A_LITERAL = 2**20, 64


def reduced(file: Dimacs, steps: list[Json]) -> Formula:
    formula = file.formula
    budget = MAX_WORK + WORK_A_LITERAL * sum(map(len, formula.clauses))
    for number, step in enumerate(steps):
        if step["step"] == "echelon":
            require(number == 0, "witness", "the echelon form must be the first step")
            formula = in_echelon_form(file)
        elif step["step"] == "units":
            formula = assigned(formula, formula.literals(step["literals"]))
        elif step["step"] == "count":
            formula = Formula(
                formula.clauses, set(read_support(formula, step)), formula.labels, formula.scale
            )
        elif step["step"] == "drop":
            formula = dropped(
                formula, {frozenset(formula.literals(text)) for text in records(step["clauses"])}
            )
        else:
            formula = eliminated(formula, formula.literals(step["variables"]), budget)
    return formula


def in_echelon_form(file: Dimacs) -> Formula:
    """Bit 0 of a row is a constant, and the hidden variables come last, so that they are the pivots."""
    used = sorted({abs(x) for line in file.xors for x in line})
    terms = [0, *sorted(used, key=lambda v: v not in file.counted)]
    require(len(used) * len(file.xors) <= MAX_MATRIX, "limit", f"XOR lines end at {MAX_MATRIX} bits")
    bit = {sign * v: 1 << i | (sign < 0) for i, v in enumerate(terms) for sign in (1, -1)}
    clauses = [clause for clause in file.clauses if max(map(abs, clause), default=0) <= file.variables]
    new = count(file.variables + 1)
    for _, row in sorted(echelon(reduce(xor, map(bit.__getitem__, line), 1) for line in file.xors).items()):
        line = [terms[i] for i in members(row) if i]
        clauses += (
            map(tuple, xor_clauses([line[0] if row & 1 else -line[0], *line[1:]], new)) if line else [()]
        )
    return Formula(clauses, file.counted, range(next(new)), 1)


def assigned(formula: Formula, units: list[int]) -> Formula:
    require(len(set(map(abs, units))) == len(units), "witness", "the units repeat a variable")
    oracle = cache(lambda: Oracle(formula.size, formula.clauses))
    false: set[int] = set()
    for unit in units:
        forced = any(set(formula.clauses[i]) - false == {unit} for i in formula.occurs[unit])
        require(forced or oracle().refutes([-unit]), "not-implied", "a unit is not implied")
        false.add(-unit)
    true = set(units)
    left = [
        tuple(filterfalse(false.__contains__, clause)) for clause in filter(true.isdisjoint, formula.clauses)
    ]
    return Formula(left, set(formula.projection) - true - false, formula.labels, formula.scale)


def dropped(formula: Formula, gone: set[frozenset[int]]) -> Formula:
    kept = [clause for clause in formula.clauses if frozenset(clause) not in gone]
    oracle = Oracle(formula.size, kept)
    implied = all(oracle.refutes(map(neg, clause)) for clause in gone)
    require(implied, "not-implied", "a dropped clause does not follow from the others")
    return Formula(kept, set(formula.projection), formula.labels, formula.scale)


def eliminated(formula: Formula, variables: list[int], budget: int) -> Formula:
    counted = set(formula.projection)
    require(counted.isdisjoint(variables), "witness", "a counted variable is eliminated")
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
    return Formula(list(map(tuple, clauses)), counted, formula.labels, formula.scale)
