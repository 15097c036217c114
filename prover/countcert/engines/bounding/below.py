"""Fix the dense core of a formula, so that what is left is narrow and keeps many of the models.

The *core* is what stays when variables are eliminated, fewest neighbours first, up to some width. A part of
it is fixed at the values that belief propagation favours, and the core is then found again, until there is
none.
"""

from collections.abc import Iterable

from ...formula.cnf import Formula
from ...formula.normal_form import Clause
from ..analysis.simplify import Propagator, Simplified
from ..compiler.order import primal_graph
from ..effort import Work
from ..sat import Sat
from .beliefs import Beliefs

CONFLICTS = 200


def narrowed(formula: Formula, whole: Simplified, width: int, parts: int) -> Work[Simplified]:
    """Each round fixes one in `parts` of the core."""
    sat, units, beliefs = (
        Sat(whole.size, whole.clauses),
        Propagator(whole.clauses),
        Beliefs(formula, whole.clauses),
    )
    clauses, model, rounds = whole.clauses, whole.model, 40
    while core := (yield from core_of(clauses, width)):
        odds, known = beliefs.odds(rounds), len(units.true)
        yield rounds * (50 + len(beliefs.messages) // 20)
        ranked = sorted(core, key=lambda v: -min(abs(odds[v]) + 0.1, 6) * core[v] ** 0.5)
        for v in ranked[: 1 + len(core) // parts]:
            literal = v if odds[v] > 0 else -v
            if literal in units.true or -literal in units.true:
                continue
            if model[v] != literal and (yield from sat.solve([literal], CONFLICTS)):
                model = sat.model()
                sat.prefer([u if odds[u] > 0 else -u for u in ranked])
            sat.add([model[v]])
            units.assign([model[v]])
        true, rounds = units.true, 10
        beliefs.assign(list(true)[known:])
        clauses = [tuple([x for x in c if -x not in true]) for c in clauses if true.keys().isdisjoint(c)]
        yield len(clauses)
    variables, projection = (
        [v for v in some if model[v] not in units.true] for some in (whole.variables, whole.projection)
    )
    return Simplified(
        whole.size, [*whole.units, *units.true], list(dict.fromkeys(clauses)), variables, projection, model
    )


def core_of(clauses: Iterable[Clause], width: int) -> Work[dict[int, int]]:
    """Its variables, each with its number of neighbours."""
    graph = primal_graph(clauses)
    effort = sum(map(len, graph.values())) // 3
    for most in range(2, width + 1):
        waiting = [v for v, bag in graph.items() if len(bag) <= most]
        for v in waiting:
            if v in graph and len(graph[v]) <= most:
                bag = graph.pop(v) - {v}
                for other in bag:
                    graph[other] |= bag
                    graph[other].remove(v)
                    if len(graph[other]) <= most:
                        waiting.append(other)
                effort += 2 + most
    yield effort
    return {v: len(bag) for v, bag in graph.items()}
