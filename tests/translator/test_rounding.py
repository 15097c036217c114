"""A probability near 1 keeps the digits of its complement wherever the result needs them."""

import math
import random
from fractions import Fraction

import pytest

from countcert_translator import translate
from countcert_translator.description import Claim
from countcert_translator.readers.open_psa.rounding import IMPOSSIBLE, costs_in
from tests.translator.writing import apply, count, event, gate, refusal, tree

NOT_A = apply("not", "a")


def model_of(formula, exposure):
    worn = event("a", apply("exponential", exposure, 1))
    return tree(gate("top", formula), worn, event("b", 0.01), event("c", 0.5), event("rare", 1e-60))


@pytest.mark.parametrize("exposure", [20, 30, 40, 87.6, 900])
@pytest.mark.parametrize(
    ("formula", "factor"),
    [
        (NOT_A, 1),
        (apply("nor", "a", "c"), 0.5),
        (apply("nand", "a", "a"), 1),
        (apply("imply", "a", apply("and", "c", apply("not", "c"))), 1),
        (apply("xor", "a", apply("or", "b", apply("not", "b"))), 1),
        (apply("cardinality", "a", "c", min=0, max=0), 0.5),
        (apply("and", apply("or", "b", NOT_A), apply("not", "b")), 0.99),
    ],
)
def test_a_result_that_rests_on_the_complement_is_right(formula, factor, exposure):
    expected = Fraction(math.exp(-exposure / 2)) ** 2 * Fraction(factor)
    assert count(model_of(formula, exposure)) / expected == pytest.approx(1, rel=1e-9)


@pytest.mark.parametrize("exposure", [87.6, 5000])
@pytest.mark.parametrize(
    "formula",
    [
        "a",
        apply("and", "a", "rare"),
        apply("and", apply("not", NOT_A), "rare"),
        apply("atleast", "a", "rare", apply("not", "b"), min=3),
        apply("or", "b", NOT_A),
        apply("and", "c", apply("imply", "a", "b")),
    ],
)
def test_a_result_that_is_right_without_the_complement_keeps_its_weights(formula, exposure):
    translation = translate(model_of(formula, exposure))
    assert translation.description.basic_events["a"].probability == 1
    assert "is lost in rounding, for a" in translation.notes[-1]


@pytest.mark.parametrize(
    ("formula", "law"),
    [
        (NOT_A, apply("exponential", 1, 8760)),
        (NOT_A, apply("Weibull", 1, 2, 0, 100)),
        (NOT_A, apply("GLM", 0.1, 1, 0, 8760)),
        ("a", apply("mul", 0.5, apply("exp", -8760))),
        ("a", apply("pow", 0.5, 8760)),
    ],
)
def test_a_weight_that_is_needed_and_too_small_to_work_out_is_refused(formula, law):
    assert "'a' is within e^-1000 of" in refusal(tree(gate("top", formula), event("a", law)))


def test_a_probability_that_is_exactly_0_or_1_is_not_refused():
    assert count(tree(gate("top", NOT_A), event("a", apply("exp", 0)))) == 0
    assert count(tree(gate("top", "a"), event("a", apply("exponential", 1, 0)))) == 0


def test_the_cost_of_the_top_event_bounds_its_probability_from_below():
    rng = random.Random(1)

    def formula(depth):
        if depth == 0:
            return rng.choice("abcd")
        tag = rng.choice(["and", "or", "or", "nand", "nor", "imply", "xor", "atleast"])
        operands = [formula(rng.randrange(depth)) for _ in range(2 if tag == "imply" else 3)]
        return apply(tag, *operands, **({"min": rng.randrange(5)} if tag == "atleast" else {}))

    bounded = 0
    for _ in range(200):
        events = [event(name, rng.choice([0, 0.001, 0.5, 0.9, 1])) for name in "abcd"]
        model = tree(gate("top", formula(3)), *events)
        cost = costs_in(translate(model).description)[Claim("top", True)]
        if cost < IMPOSSIBLE:
            bounded += 1
            assert count(model) >= Fraction(1, 2**cost)
    assert bounded > 50
