"""Build the steps of a reduction (spec section 12).

A `careless` builder skips one of its rule's conditions. The step is carried out all the same, so that
the witness fits what it leaves, and only the step's own check can refuse the certificate.
"""

from collections.abc import Callable
from random import Random

from .cases import Json
from .formulas import Small, assigned, models_of, signed, some, words


def hints(random: Random, formula: Small) -> Json:
    return {key: words(some(random, formula.variables, 0.2)) for key in ("to_projection", "from_projection")}


def find_support(random: Random, formula: Small, careless: bool) -> list[int]:
    pool = formula.variables if careless and random.random() < 0.5 else formula.determined()
    support = some(random, pool, 1)
    for v in some(random, support, 0.8):
        if v in formula.counted or not careless or random.random() < 0.5:
            rest = [other for other in support if other != v]
            if formula.determines([[other] for other in rest], formula.counted):
                support = rest
    return support[1:] if careless and random.random() < 0.4 else support


def units(random: Random, formula: Small, careless: bool) -> tuple[Json, Small]:
    zeros = [x for x, weight in formula.weights.items() if weight == 0]
    models = [true for true in formula.models if true.isdisjoint(zeros)]
    literals = signed(random, formula.variables) if not models else models[0].intersection(*models)
    picked = some(random, literals, 0.8)
    if careless:
        picked += signed(random, some(random, formula.variables, 1)[:1])
    counted = formula.counted.difference(map(abs, picked))
    left = formula.then(assigned(formula.clauses, picked), counted)
    return {"step": "units", "literals": words(picked)}, left


def count(random: Random, formula: Small, careless: bool) -> tuple[Json, Small]:
    ignores_weights = careless and bool(formula.weights) and random.random() < 0.6
    support = find_support(random, formula, careless and not ignores_weights)
    if not ignores_weights:
        support += [v for v in sorted(formula.counted) if v not in support and not formula.is_even(v)]
    step = {"step": "count", "support": words(support), **hints(random, formula)}
    return step, formula.then(formula.clauses, support)


def eliminate(random: Random, formula: Small, careless: bool) -> tuple[Json, Small]:
    variables = some(random, set(formula.variables) - formula.counted, 0.7)
    variables += some(random, variables, 0.1)
    if careless:
        variables += some(random, formula.counted, 1)[:1]
    clauses = formula.clauses
    for v in variables:
        plus, minus = ({clause for clause in clauses if x in clause} for x in (v, -v))
        unions = {(first | second) - {v, -v} for first in plus for second in minus}
        kept = {union for union in unions if not any(-x in union for x in union)}
        clauses = clauses - plus - minus | {one for one in kept if not any(other < one for other in kept)}
    return {"step": "eliminate", "variables": words(variables)}, formula.then(clauses, formula.counted)


def drop(random: Random, formula: Small, careless: bool) -> tuple[Json, Small]:
    listed = sorted(map(sorted, formula.clauses))
    strangers = [signed(random, some(random, formula.variables)) for _ in range(2)]
    strangers += [[v, -v] for v in some(random, formula.variables, 0.05)]
    candidates = random.sample(listed + strangers, len(listed + strangers))
    dropped, kept = [], formula.clauses
    for number, clause in enumerate(candidates):
        rest = kept - {frozenset(clause)}
        follows = not models_of(rest | {frozenset([-x]) for x in clause})
        if follows or (careless and number == 0):
            dropped.append(random.sample(clause, len(clause)))
            kept = rest
    step = {"step": "drop", "clauses": "".join(words(clause) + ";" for clause in dropped)}
    return step, formula.then(kept, formula.counted)


STEPS: list[Callable[[Random, Small, bool], tuple[Json, Small]]] = [units, count, eliminate, drop]
