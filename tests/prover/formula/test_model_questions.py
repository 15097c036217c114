"""A question about a fault tree is answered as it is meant, or is refused."""

from fractions import Fraction

import pytest
from report_models import fault_tree, gate

from countcert import InputError, prove, sample

HOUSES = """<define-house-event name="off"/>
<define-house-event name="on"><constant value="true"/></define-house-event>"""
# With the house events at their values, only a and b together give the top.
SWITCHED = fault_tree(
    {"top": gate("and", "a", gate("or", "b", "off", gate("not", "on")))}, {"a": 0.1, "b": 0.01}, HOUSES
).encode()
PRIVATE = '<define-basic-event name="3" role="private"><float value="0.5"/></define-basic-event>'
NUMBERED = fault_tree(
    {"top": gate("or", "10", "20", "3"), "2": gate("not", "1")},
    {"10": 0.1, "20": 0.5, "1": 0.5, "1-2": 0.5},
    PRIVATE,
).encode()
WORN = """<define-basic-event name="a">
<exponential><float value="1"/><float value="90"/></exponential></define-basic-event>"""

pytestmark = pytest.mark.filterwarnings("ignore:in a question, digits", "ignore:weights are ignored")


@pytest.mark.parametrize(
    ("question", "count"),
    [
        ({"show": "a,b"}, Fraction(1, 1000)),
        ({"show": "a,b,off"}, Fraction(1, 1000)),
        ({"show": "a,b", "weight": "off=1"}, Fraction(1, 10)),
        ({"ignore_weights": True}, 1),
        ({"ignore_weights": True, "show": "a,b,on"}, 1),
        ({"ignore_weights": True, "assume": "off"}, 2),
    ],
)
def test_a_house_event_keeps_its_value_unless_the_question_sets_it(question, count):
    assert prove(SWITCHED, **question).lower == count


def test_a_sample_of_some_events_keeps_the_house_events():
    assert sample(SWITCHED, 20, show="a,b") == [[1, 2]] * 20


@pytest.mark.parametrize("name", ["1", "2", "3", "1-2"])
@pytest.mark.parametrize("keyword", ["assume", "assume_not", "show", "each", "weight"])
def test_a_name_of_digits_that_the_formula_lacks_is_not_taken_for_a_variable(keyword, name):
    with pytest.raises(InputError, match=f"the model defines '{name}', but the top event does not depend"):
        prove(NUMBERED, top="top", **{keyword: f"{name}=0" if keyword == "weight" else name})


def test_a_number_that_is_no_name_gets_a_note_where_names_are_digits():
    model = fault_tree({"top": gate("or", "10", "20")}, {"10": 0.1, "20": 0.5}).encode()
    with pytest.warns(match="nothing is named '2', so that is taken as the number of the variable '20'"):
        assert prove(model, weight="2=0").lower == Fraction(1, 10)


@pytest.mark.filterwarnings(
    "ignore:probabilities are rounded", "ignore:the chance of not", "ignore:the count is joint"
)
@pytest.mark.parametrize("name", ["a", "inner"])
def test_a_complement_that_was_lost_in_rounding_cannot_be_assumed(name):
    model = fault_tree({"top": gate("or", "b", "inner"), "inner": gate("or", "a")}, {"b": 0.5}, WORN).encode()
    with pytest.raises(InputError, match="'a' is so near 1 that its complement is lost"):
        prove(model, assume_not=name)
    assert prove(model, assume_not=name, weight="a=0.9").lower == Fraction(1, 20)
