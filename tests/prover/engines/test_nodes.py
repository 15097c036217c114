"""Reading and writing the nodes of a decision graph."""

import random

import pytest
from support import Cnf, offers, random_cnf

from countcert.algorithms import exact
from countcert.certificate.parts import records
from countcert.engines.compiler.nodes import Branch, node_text, parse_nodes
from countcert.errors import InputError
from countcert.formula.dimacs import parse

# The file's variables 2, 4, 6 and 8 are the formula's variables 1 to 4.
FORMULA = parse(Cnf(8, [[2, 4, 6, 8]]).dimacs)


def test_a_node_is_read_into_the_numbering_of_the_formula():
    _, node = parse_nodes(["///", "2/-4/6/0|-2////8"], FORMULA)
    assert node == [Branch([1], [-2], [3], [0], []), Branch([-1], [], [], [], [4])]


@pytest.mark.parametrize("text", ["//", "/////", "///1", "///00", "///-1"])
def test_a_branch_needs_four_or_five_fields_and_earlier_nodes_as_children(text):
    with pytest.raises(InputError, match="node 1 of the graph is malformed"):
        list(parse_nodes(["///", text], FORMULA))


def test_the_search_writes_the_same_text_as_node_text():
    rng, with_idle = random.Random(0), 0
    for cnf in [random_cnf(rng, 7) for _ in range(30)]:
        formula = parse(cnf.dimacs)
        for document in offers(cnf.dimacs, exact.with_idle_gates):
            texts = records(document["witness"]["nodes"])
            nodes = list(parse_nodes(texts, formula))
            assert [node_text(node, formula) for node in nodes] == texts
            with_idle += any(branch.idle for node in nodes for branch in node)
    assert with_idle
