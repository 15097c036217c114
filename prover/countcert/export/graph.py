"""The proof obligations of decision graphs: that the formula lies between the lower and the upper graph."""

from collections.abc import Iterator

from ..certificate.parts import records
from ..engines.compiler.idle import Definitions, unpack_definitions
from ..engines.compiler.nodes import parse_nodes
from ..formula.cnf import Formula
from .query import Query


def graph_obligations(formula: Formula, lower: str, upper: str, packed: str) -> Iterator[Query]:
    """Yield the solver queries that check two decision graphs against the formula.

    They show that the graph `lower` has only models of the formula, and that `upper` has all of them. An
    exact graph is passed as both. If `packed` has gate definitions, the queries for those come first.
    """
    if definitions := unpack_definitions(formula, packed):
        yield from definition_obligations(formula, definitions)
    query = Query(formula, "only-models", "no path of the graph breaks a clause")
    names = query.assignment()
    holds = {
        v: query.conjunction([query.disjunction([names[x] for x in c]) for c in clauses])
        for v, clauses in definitions.items()
    }
    query.add([root(query, lower, names, holds)])
    query.add([query.conjunction([-names[x] for x in clause]) for clause in formula.clauses])
    yield query
    query = Query(formula, "all-models", "no model is outside the graph")
    query.add([-root(query, upper, query.model(), None)])
    yield query


def definition_obligations(formula: Formula, definitions: Definitions) -> Iterator[Query]:
    """Yield two solver queries that check the gate definitions.

    One shows that each definition always allows its variable a value. The other shows that it never allows
    both values to a counted variable.
    """
    counted = set(formula.projection)
    for name, meaning, variables, values_left in (
        ("solvable", "no definition leaves its variable without a value", definitions.keys(), -1),
        (
            "determined",
            "no definition leaves a counted variable both values",
            definitions.keys() & counted,
            1,
        ),
    ):
        query = Query(formula, name, meaning)
        names, failures = query.assignment(), []
        for v in variables:
            allowed = [
                query.conjunction(
                    [
                        query.disjunction([names[x] for x in c if x != -value])
                        for c in definitions[v]
                        if value not in c
                    ]
                )
                for value in (v, -v)
            ]
            failures.append(query.conjunction([values_left * gate for gate in allowed]))
        query.add(failures)
        yield query


def root(query: Query, nodes: str, names: dict[int, int], holds: dict[int, int] | None) -> int:
    """Encode a decision graph in the query, and return a literal that is true for the graph's assignments.

    `names` maps the formula's literals to the query's. `holds` maps each defined variable to a literal which
    says that its definition is satisfied. If `holds` is None, the values that the graph chooses for uncounted
    variables, and the gates that it drops as unused, are left unconstrained.
    """
    gates: list[int] = []
    for node in parse_nodes(records(nodes), query.formula):
        branches = []
        for branch in node:
            parts = [gates[child] for child in branch.children]
            parts += [names[x] for x in branch.decision + branch.implied]
            if holds is not None:
                parts += [names[x] for x in branch.chosen] + [holds.get(v, query.true) for v in branch.idle]
            branches.append(query.conjunction(parts))
        gates.append(query.disjunction(branches))
    return gates[-1] if gates else -query.true
