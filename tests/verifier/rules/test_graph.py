"""The quick way in which a graph's implied literals are checked, against the plain one."""

from hypothesis import given, settings
from hypothesis import strategies as st
from support import dense_formulas, literals

from countcert_verifier.kernel.bit_sets import bit_set, members
from countcert_verifier.rules.graph import Entailment, literal_at, literal_bit


@settings(max_examples=300)
@given(dense_formulas(5), st.data())
def test_entailment(cnf, data):
    known, literal = data.draw(st.sets(literals(cnf.n), max_size=4)), data.draw(literals(cnf.n))
    entailment, bits = Entailment(cnf.read()), bit_set([literal_bit(x) for x in known])
    assert set(map(literal_at, members(bits))) == known
    reasons = [{-x for x in clause if x != literal} for clause in cnf.clauses if literal in clause]
    assert entailment.by_one_clause(bits, literal) == any(map(known.issuperset, reasons))
    assert entailment.holds(bits, literal) == all(literal in model for model in cnf.models if known <= model)
