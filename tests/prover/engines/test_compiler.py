"""The compiler, by what its graphs mean: their paths are the models, once each."""

import random
from itertools import product

import pytest
from support import Cnf, random_cnf

from countcert.engines.analysis.facts import Analysis
from countcert.engines.compiler import compilation
from countcert.engines.compiler.compilation import Compilation, components, new_graph
from countcert.engines.compiler.graph import Graph
from countcert.engines.compiler.order import decompose, tiers
from countcert.engines.effort import OutOfReach, finish
from countcert.formula.dimacs import parse


def compiled(cnf, by_tree=True, graph=None):
    problem = parse(cnf.dimacs)
    graph = graph or new_graph(problem)
    simplified = finish(Analysis(problem).simplified.result())
    return finish(Compilation(problem, simplified, graph, by_tree, {}).run()) * problem.scale, graph


def paths(nodes, number):
    for branch in nodes[number].split("|"):
        decided, implied, _, children = branch.split("/")
        for below in product(*(paths(nodes, int(child)) for child in children.split())):
            yield {*map(int, f"{decided} {implied}".split())}.union(*below)


@pytest.mark.parametrize("by_tree", [False, True])
def test_each_model_is_on_one_path_and_nothing_else_is_on_any(by_tree, monkeypatch):
    monkeypatch.setattr(compilation, "NARROW", 2)
    rng = random.Random(0)
    satisfiable = [cnf for cnf in (random_cnf(rng, 8, projected=False) for _ in range(60)) if cnf.models]
    assert len(satisfiable) > 30
    for cnf in satisfiable:
        count, graph = compiled(cnf, by_tree)
        found, models = list(paths(graph.nodes, -1)), cnf.models
        assert all(sum(path <= model for path in found) == 1 for model in models)
        assert count == len(models) == sum(2 ** (cnf.n - len(path)) for path in found)


def test_a_component_that_comes_up_again_is_shared():
    count, graph = compiled(Cnf(60, [[v, v + 1] for v in range(1, 60)]))
    assert count == 4052739537881  # the 62nd Fibonacci number
    assert len(graph.nodes) < 4 * 60


def test_it_gives_up_at_the_graphs_limit():
    with pytest.raises(OutOfReach):
        compiled(Cnf(60, [[v, v + 1] for v in range(1, 60)]), graph=Graph(5))


def test_clauses_with_no_variable_in_common_are_apart():
    simplified = finish(Analysis(parse(Cnf(5, [[1, 2], [4, 5], [2, -3]]).dimacs)).simplified.result())
    assert sorted(variables for variables, _ in components(simplified)) == [[1, 2, 3], [4, 5]]


def test_a_chain_is_narrow_and_every_variable_gets_a_tier():
    variables = list(range(1, 41))
    tree = finish(decompose(variables, [(v, v + 1) for v in variables[:-1]]))
    assert tree.width <= 2
    assert sorted(v for tier in finish(tiers(tree)) for v in tier) == variables
