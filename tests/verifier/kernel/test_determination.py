"""Padoa's test, against brute force."""

from hypothesis import given, settings
from hypothesis import strategies as st
from support import Cnf, dense_formulas, literals

from countcert_verifier.kernel import determination
from countcert_verifier.kernel.determination import contradictory, determines
from tests.verifier.rows import cell, rows_over


@settings(max_examples=200)
@given(dense_formulas(), st.data())
def test_determines(cnf, data):
    variables = st.lists(st.integers(1, cnf.n), max_size=4)
    rows, targets, hint = data.draw(rows_over(cnf.n)), data.draw(variables), data.draw(variables)
    pairs = {(cell(rows, model), model.intersection(targets)) for model in cnf.models}
    assert determines(cnf.read(), rows, targets, hint) == (len(pairs) == len(dict(pairs)))


@settings(max_examples=300)
@given(st.lists(st.sets(literals(4), max_size=3), max_size=12), st.integers(0, 4))
def test_a_gates_clauses_are_contradictory_only_without_a_model(clauses, splits):
    clauses = [clause for clause in clauses if not any(-x in clause for x in clause)]
    unsatisfiable = not Cnf(4, clauses).models
    assert contradictory(clauses, splits) <= unsatisfiable
    assert contradictory(clauses, 4) == unsatisfiable


def test_gates_need_no_solver(monkeypatch):
    monkeypatch.delattr(determination, "Oracle")
    conjunction = [[-4, 1], [-4, 2], [-4, 3], [4, -1, -2, -3]]
    parity = [[-5, 4, 1], [-5, -4, -1], [5, -4, 1], [5, 4, -1]]
    assert determines(Cnf(5, conjunction + parity).read(), [[1], [2], [-3]], [5], [4])
