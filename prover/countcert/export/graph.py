"""The obligations of decision graphs: the one below implies the formula, and the formula the one above."""

from collections.abc import Iterator

from ..certificate.parts import records
from ..errors import InputError
from ..formula.cnf import Formula
from .query import Query


def graph_obligations(formula: Formula, below: str, above: str, packed: str) -> Iterator[Query]:
    """An exact graph is both."""
    definitions = {}
    for record in records(packed):
        head, *clauses = map(formula.unpack, record.split("|"))
        if len(head) != 1 or head[0] < 0:
            raise InputError("a definition starts with one variable")
        definitions[head[0]] = clauses
    if definitions:
        yield from definition_obligations(formula, definitions)
    query = Query(formula, "only-models", "no path of the graph breaks a clause")
    names = query.assignment()
    holds = {
        v: query.conjunction([query.disjunction([names[x] for x in c]) for c in clauses])
        for v, clauses in definitions.items()
    }
    query.add([root(query, below, names, holds)])
    query.add([query.conjunction([-names[x] for x in clause]) for clause in formula.clauses])
    yield query
    query = Query(formula, "all-models", "no model is outside the graph")
    query.add([-root(query, above, query.model(), None)])
    yield query


def definition_obligations(formula: Formula, definitions: dict[int, list[list[int]]]) -> Iterator[Query]:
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
    """`holds` says that a variable's definition is satisfied.

    Without it, chosen and idle variables are left open.
    """
    gates: dict[str, int] = {}
    gate = -query.true
    for number, node in enumerate(records(nodes)):
        branches = []
        for branch in node.split("|"):
            fields = branch.split("/")
            if len(fields) not in (4, 5) or not all(child in gates for child in fields[3].split()):
                raise InputError(f"node {number} of the graph is malformed")
            parts = [gates[child] for child in fields[3].split()]
            parts += [names[x] for x in query.formula.unpack(" ".join(fields[: 2 if holds is None else 3]))]
            if holds is not None:
                parts += [holds.get(v, query.true) for v in query.formula.unpack("".join(fields[4:]))]
            branches.append(query.conjunction(parts))
        gate = gates[str(number)] = query.disjunction(branches)
    return gate
