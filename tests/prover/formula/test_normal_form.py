from hypothesis import given, settings
from hypothesis import strategies as st

from countcert.formula.normal_form import all_at_once, one_by_one


@settings(max_examples=300)
@given(
    st.lists(st.lists(st.integers(-9, 9).filter(bool) | st.just(10**4), max_size=5), min_size=1, max_size=6)
)
def test_both_ways_give_the_same_form(clauses):
    literals = [x for clause in clauses for x in (*clause, 0)]
    assert all_at_once(literals) == one_by_one(literals)


def test_the_form():
    assert one_by_one([7, -2, 7, 0, 3, -3, 0, 0]) == ([(-1, 2), ()], [2, 7], "-2 7 0\n0\n")
