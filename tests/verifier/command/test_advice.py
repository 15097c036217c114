"""Warnings of a count that may not be the one that was meant, and words for a file that is refused."""

from fractions import Fraction

import pytest

from countcert_verifier import NotVerified, verify
from spec.generator import weights
from spec.generator.suite import CHOICE, encode

PROBABILITY = "c p weight 1 0.2 0\n"


def warnings_on(lines, **asked):
    """They come before the certificate is read."""
    with pytest.raises(NotVerified, match="json") as raised:
        verify(CHOICE.canonical + lines.encode(), b"", **asked)
    return raised.value.report["warnings"]


@pytest.mark.parametrize("flag", ["assume", "assume_not"])
@pytest.mark.parametrize("variable", [1, 2, 3])
def test_any_assumption_beside_weights_is_joint(flag, variable):
    (warning,) = warnings_on(PROBABILITY + "c p weight 2 1\nc p weight -2 1", **{flag: variable})
    assert ("joint" in warning, "--each" in warning, "--weight" in warning) == (True, True, False)
    assert warnings_on("", **{flag: variable}) == []


@pytest.mark.parametrize(
    ("lines", "warnings"),
    [
        ("", 0),
        ("c p weight -3 0.3", 0),
        ("c p weight 3 0.3\nc p weight -3 0.7", 0),
        ("c p weight 3 0.3\nc p weight -3 1", 1),
        ("c p weight 3 1\nc p weight -3 1", 1),
        (PROBABILITY, 1),
    ],
)
def test_a_what_if_is_joint_on_what_has_no_probability(lines, warnings):
    assert ["joint" in warning for warning in warnings_on(lines, weight={3: 1})] == [True] * warnings


@pytest.mark.parametrize(("lines", "warnings"), [("", 0), (PROBABILITY, 1), ("c p show 1 0", 1)])
def test_a_plain_count_is_announced_and_not_made(lines, warnings):
    assert ["c t mc" in warning for warning in warnings_on("c t mc\n" + lines)] == [True] * warnings


@pytest.mark.parametrize(("chance", "warnings"), [("-0.25", 1), ("1.5", 1), ("-1", 0), ("0", 0), ("1", 0)])
def test_a_cachet_weight_that_is_no_probability(chance, warnings):
    found = warnings_on(f"w 1 {chance}", default_weight=1)
    assert ["negative" in warning for warning in found] == [True] * warnings


@pytest.mark.parametrize(
    ("pairs", "count", "lacking"),
    [
        ("1:1/5 -1:4/5", 2, [2]),
        ("1:1/5 -1:4/5 2:1/2 -2:1/2 3:1 -3:1", 1, []),
        ("1:1 -1:0 3:1 -3:1", 2, [2]),
        ("2:9/10 -2:1/10 3:9/10 -3:1/10", Fraction(9, 5), [1]),
        ("1:2 -1:3", 10, []),
        ("1:2 -1:-1", 2, []),
        ("1:1 -1:1", 4, []),
        ("0:8 1:1/2 -1:1/2 2:1/2 -2:1/2 3:1/2 -3:1/2", 4, []),
    ],
)
def test_a_probability_above_one_says_how_many_variables_have_none(pairs, count, lacking):
    given = weights.given(pairs)
    result = verify(CHOICE.canonical + weights.lines(given), encode(weights.graph(CHOICE, given)))
    assert result.lower == count
    assert [int(warning.split()[-1]) for warning in result.warnings if "above 1" in warning] == lacking


@pytest.mark.parametrize(
    ("text", "is_model"),
    [
        ('<?xml version="1.0"?>\n<opsa-mef/>', True),
        ("\ufeff\n  <featureModel></featureModel>", True),
        ("features\n\tCar\n", True),
        ("// a car\nnamespace Car\n\nfeatures\n\tCar\n", True),
        ("include\n\tBoolean.*\nfeatures\n\tCar\n", True),
        ("// a car\np cnf 1 0\n", False),
        ("p cnf 1 0\nfeatures\n", False),
    ],
)
def test_a_fault_tree_or_a_feature_model_is_to_be_translated_first(text, is_model):
    with pytest.raises(NotVerified, match="formula: line") as raised:
        verify(text.encode(), b"")
    assert ("countcert-translate MODEL | countcert-verify - CERT" in raised.value.message) == is_model
