"""The constraints that kill a feature, against brute force."""

import random
from itertools import product

import pytest

from countcert.reporting.feature_models.causes import find_causes
from countcert_translator import translate

NAMES = "abcdef"
TREE = "features\n r\n  optional\n   a\n    optional\n     b\n   c\n    alternative\n     d\n     e\n   f\n"
SHAPES = {
    "{} => {}": lambda x, y, z: y or not x,
    "{} => !{}": lambda x, y, z: not (x and y),
    "{} => ({} <=> {})": lambda x, y, z: y == z or not x,  # this one has a helper variable
}


def alive(rules):
    found = set()
    for values in product([False, True], repeat=len(NAMES)):
        a, b, c, d, e, _ = values
        has = dict(zip(NAMES, values, strict=True))
        if a >= b and d + e == c and all(SHAPES[shape](*map(has.get, names)) for shape, names in rules):
            found |= {name for name in NAMES if has[name]}
    return found


def causes_in(constraints, dead, assumed=(), timeout=None):
    translation = translate(f"{TREE}constraints\n {constraints}\n".encode())
    literals = [-translation.variables[name] for name in assumed]
    return find_causes(translation, translation.description, dead, literals, timeout)


@pytest.mark.parametrize("seed", range(25))
def test_each_cause_kills_its_features_and_no_smaller_one_does(seed):
    rng, rules = random.Random(seed), []
    while len(alive(rules)) > len(NAMES) - 2:
        rules.append((rng.choice(list(SHAPES)), rng.sample(NAMES, 3)))
    dead = [name for name in NAMES if name not in alive(rules)]
    causes = causes_in("\n ".join(shape.format(*names) for shape, names in rules), dead)
    assert sorted(name for cause in causes for name in cause.features) == dead
    first_line = TREE.count("\n") + 2
    for cause in causes:
        killers = [rules[constraint.place.line - first_line] for constraint in cause.constraints]
        assert alive(killers).isdisjoint(cause.features)
        for index in range(len(killers)):
            assert alive(killers[:index] + killers[index + 1 :]).issuperset(cause.features)


def test_the_question_alone_may_be_the_cause():
    assert causes_in("a => f", ["a", "b"], assumed="a") == [(["a", "b"], [])]


def test_with_no_time_left_there_is_no_hint():
    assert causes_in("!a", ["a", "b"], timeout=-1) == [(["a", "b"], None)]
