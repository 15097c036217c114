"""The constraints that kill a feature, against brute force."""

import random
from graphlib import TopologicalSorter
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
    assert causes_in("a => f", ["a", "b"], assumed="a") == [(["a", "b"], [], ())]


def test_with_no_time_left_there_is_no_hint():
    assert causes_in("!a", ["a", "b"], timeout=-1) == [(["a", "b"], None, ())]


def flat_model(names, rules):
    features, constraints = ("".join(f"\n   {line}" for line in lines) for lines in (names, rules))
    return translate(f"features\n r\n  optional{features}\nconstraints{constraints}\n".encode())


@pytest.mark.parametrize("seed", range(4))
def test_the_causes_of_a_chain_grow_with_its_length_and_go_in_no_circle(seed):
    names = [f"f{number}" for number in range(100)]
    rules = ["f0 => x", "f0 => !x", *(f"f{number + 1} <=> f{number}" for number in range(99))]
    random.Random(seed).shuffle(names)
    random.Random(seed).shuffle(rules)
    translation = flat_model([*names, "x"], rules)
    causes = find_causes(translation, translation.description, names, [], None)
    assert sum(len(cause.constraints) for cause in causes) < 4 * len(names)
    needs = {name: [p.split()[0].strip("“”") for p in c.premises] for c in causes for name in c.features}
    assert sorted(TopologicalSorter(needs).static_order()) == sorted(names)


def test_a_long_cause_builds_on_a_core_feature():
    core = [f"c{number}" for number in range(30)]
    rules = ["c0", *(f"c{number} => c{number + 1}" for number in range(29)), "a => !c29"]
    translation = flat_model(["a", *core], rules)
    (cause,) = find_causes(translation, translation.description, ["a"], [], None, core)
    assert ([rule.text for rule in cause.constraints], cause.given()) == (
        ["a => !c29"],
        "given that “c29” is core",
    )
