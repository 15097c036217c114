"""The obligations of a decision graph: it and the formula imply each other."""

from collections.abc import Iterator

from ...certificate.documents import ExactJson, records
from ...errors import InputError
from ...formula.cnf import Formula
from .query import Query


def graph_obligations(formula: Formula, witness: ExactJson) -> Iterator[Query]:
    query = Query(formula, "only-models", "no path of the graph breaks a clause")
    names = query.assignment()
    query.add([root(query, witness, names, with_chosen=True)])
    query.add([query.conjunction([-names[x] for x in clause]) for clause in formula.clauses])
    yield query
    query = Query(formula, "all-models", "no model is outside the graph")
    query.add([-root(query, witness, query.model(), with_chosen=False)])
    yield query


def root(query: Query, witness: ExactJson, names: dict[int, int], with_chosen: bool) -> int:
    gates: dict[str, int] = {}
    gate = -query.true
    for number, node in enumerate(records(witness["nodes"])):
        branches = []
        for branch in node.split("|"):
            fields = branch.split("/")
            if len(fields) != 4 or not all(child in gates for child in fields[3].split()):
                raise InputError(f"node {number} of the graph is malformed")
            literals = query.formula.unpack(" ".join(fields[: 3 if with_chosen else 2]))
            branches.append(
                query.conjunction(
                    [*map(names.__getitem__, literals), *map(gates.__getitem__, fields[3].split())]
                )
            )
        gate = gates[str(number)] = query.disjunction(branches)
    return gate
