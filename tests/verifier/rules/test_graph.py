"""The quick way in which a graph's implied literals are checked, against the plain one."""

from unittest.mock import patch

from hypothesis import given, settings
from hypothesis import strategies as st
from support import Cnf, dense_formulas, literals

from countcert_verifier.kernel.bit_sets import bit_set, members
from countcert_verifier.rules.graph import Entailment, literal_at, literal_bit


def bits_of(known):
    return bit_set([literal_bit(x) for x in known])


def ask(entailment, known, literal):
    """Return whether the literal is entailed, and whether the solver was needed for the answer."""
    oracle = entailment.formula.oracle
    with patch.object(oracle, "solve", wraps=oracle.solve) as solve:
        return entailment.holds(bits_of(known), literal), solve.called


@settings(max_examples=300)
@given(dense_formulas(5), st.data())
def test_the_solver_is_spared_just_where_one_clause_implies_the_literal(cnf, data):
    known, literal = data.draw(st.sets(literals(cnf.n), max_size=4)), data.draw(literals(cnf.n))
    assert set(map(literal_at, members(bits_of(known)))) == known
    reasons = [{-x for x in clause if x != literal} for clause in cnf.clauses if literal in clause]
    _, needed_solver = ask(Entailment(cnf.read()), known, literal)
    assert needed_solver != any(map(known.issuperset, reasons))


@settings(max_examples=200)
@given(dense_formulas(5), st.data())
def test_earlier_questions_change_no_answer(cnf, data):
    entailment = Entailment(cnf.read())
    for known in data.draw(st.lists(st.sets(literals(cnf.n), max_size=4), min_size=1, max_size=8)):
        models = [model for model in cnf.models if known <= model]
        for literal in [*range(-cnf.n, 0), *range(1, cnf.n + 1)]:
            assert entailment.holds(bits_of(known), literal) == all(literal in model for model in models)


def test_a_refutation_is_used_again_wherever_its_core_is_known():
    entailment = Entailment(Cnf(5, [[-1, 2], [-2, 3], [1, 4, 5]]).read())
    assert ask(entailment, {1, 4}, 3) == (True, True)
    assert ask(entailment, {1, -4, 5}, 3) == (True, False)
    assert ask(entailment, {4}, 3) == (False, True)
