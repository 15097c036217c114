"""The compiler is tested by what its graphs mean: each model is on exactly one path."""

import random
from itertools import combinations, product

import pytest
from support import Cnf, random_cnf

from countcert.engines.analysis.facts import Analysis
from countcert.engines.compiler import compilation
from countcert.engines.compiler.compilation import (
    Compilation,
    by_numbers,
    components,
)
from countcert.engines.compiler.graph import Graph
from countcert.engines.compiler.nodes import node_text, parse_nodes
from countcert.engines.compiler.order import GreedyTrees, decompose, eliminate_variable, primal_graph, tiers
from countcert.engines.effort import OutOfReach, finish
from countcert.formula.dimacs import parse


def compiled(cnf, order=decompose, most_nodes=10**6):
    problem = parse(cnf.dimacs)
    graph = Graph(problem, most_nodes)
    simplified = finish(Analysis(problem).simplified.result())
    return finish(Compilation(simplified, graph, order, {}).run()) * problem.scale, graph


def paths(nodes, number):
    for branch in nodes[number].split("|"):
        decided, implied, _, children = branch.split("/")
        for below in product(*(paths(nodes, int(child)) for child in children.split())):
            yield {*map(int, f"{decided} {implied}".split())}.union(*below)


@pytest.mark.parametrize("order", [decompose, by_numbers])
def test_each_model_is_on_one_path_and_nothing_else_is_on_any(order, monkeypatch):
    monkeypatch.setattr(compilation, "NARROW", 2)
    rng = random.Random(0)
    satisfiable = [cnf for cnf in (random_cnf(rng, 8, projected=False) for _ in range(60)) if cnf.models]
    assert len(satisfiable) > 30
    for cnf in satisfiable:
        count, graph = compiled(cnf, order)
        found, models = list(paths(graph.nodes, -1)), cnf.models
        assert all(sum(path <= model for path in found) == 1 for model in models)
        assert count == len(models) == sum(2 ** (cnf.n - len(path)) for path in found)


def test_a_component_that_comes_up_again_is_shared():
    count, graph = compiled(Cnf(60, [[v, v + 1] for v in range(1, 60)]))
    assert count == 4052739537881  # the 62nd Fibonacci number
    assert len(graph.nodes) < 4 * 60


def test_the_narrow_compiler_writes_the_same_text_as_node_text(monkeypatch):
    monkeypatch.setattr(compilation, "LONG", 0)
    monkeypatch.setattr(compilation, "Compiler", None)
    chain = Cnf(20, [[v, v + 1] for v in range(1, 20)])
    formula, texts = parse(chain.dimacs), compiled(chain)[1].nodes
    assert [node_text(node, formula) for node in parse_nodes(texts, formula)] == texts


def test_it_gives_up_at_the_graphs_limit():
    with pytest.raises(OutOfReach):
        compiled(Cnf(60, [[v, v + 1] for v in range(1, 60)]), most_nodes=5)


def test_clauses_with_no_variable_in_common_are_apart():
    simplified = finish(Analysis(parse(Cnf(5, [[1, 2], [4, 5], [2, -3]]).dimacs)).simplified.result())
    assert sorted(variables for variables, _ in components(simplified)) == [[1, 2, 3], [4, 5]]


def test_eliminating_a_variable_connects_its_neighbours():
    graph = primal_graph([(1, 2), (-1, 3), (3, 4)])
    assert eliminate_variable(graph, 1) == {2, 3}
    assert graph == {2: {2, 3}, 3: {2, 3, 4}, 4: {3, 4}}


def test_a_chain_is_narrow_and_every_variable_gets_a_tier():
    variables = list(range(1, 41))
    tree = finish(decompose(variables, [(v, v + 1) for v in variables[:-1]]))
    assert tree.width <= 2
    assert sorted(v for tier in finish(tiers(tree)) for v in tier) == variables


def test_a_table_that_is_numbered_row_by_row_has_few_remainders_in_that_order():
    rows = [list(range(start, start + 7)) for start in range(1, 50, 7)]
    lines = [*rows, *map(list, zip(*rows, strict=True))]
    seatings = Cnf(49, [*lines, *([-a, -b] for line in lines for a, b in combinations(line, 2))])
    (count, by_rows), (_, by_tree) = compiled(seatings, by_numbers), compiled(seatings)
    assert count == 5040
    assert len(by_rows.nodes) < 7 * 2**7 < len(by_tree.nodes)


def test_the_variables_of_a_clique_share_a_tier():
    """Three cliques share the variables 1 and 2, and the tree suggests no order within a clique."""
    cliques = [(1, 2, *range(start, start + 8)) for start in (3, 11, 19)]
    tree = finish(decompose(list(range(1, 27)), cliques))
    assert len(finish(tiers(tree))) <= 3


def test_a_component_is_decomposed_only_once():
    trees, variables, chain = GreedyTrees(), [1, 2, 3, 4], [(1, 2), (2, 3), (3, 4)]
    assert sum(trees.of(variables, chain)) == sum(decompose(variables, chain)) > 0
    assert sum(trees.of(variables, list(chain))) == 0
    assert finish(trees.of(variables, chain)).width == 2
    assert finish(trees.of(variables, [(1, 2, 3, 4)])).width == 4
