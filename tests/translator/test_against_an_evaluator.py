"""Random models, evaluated as they are generated, with no code of the translator's."""

import random
from fractions import Fraction
from functools import reduce
from itertools import combinations, product
from math import comb, prod

import pytest

from countcert_translator import translate
from tests.translator.writing import apply, count, event, featureide, gate, group, solutions, tree, xml

BATCHES = [0, *(pytest.param(batch, marks=pytest.mark.slow) for batch in range(1, 10))]
MEANINGS = {
    "and": all,
    "or": any,
    "nand": lambda values: not all(values),
    "nor": lambda values: not any(values),
    "xor": lambda values: reduce(lambda a, b: a != b, values),
    "iff": lambda values: reduce(lambda a, b: a == b, values),
    "not": lambda values: not values[0],
    "imply": lambda values: values[0] <= values[1],
}


def generators(batch, size=150):
    return [random.Random(f"{batch} {number}") for number in range(size)]


def subsets(names):
    return [set(chosen) for size in range(len(names) + 1) for chosen in combinations(names, size)]


def named_solutions(translation, names):
    chosen = [
        [n for n in names if translation.variables[n] in true] for true in solutions(translation.dimacs)
    ]
    return sorted(map(sorted, chosen))


def tree_formula(rng, names, depth):
    """Its XML, and its value as a function of the set of events that hold."""
    if depth == 0 or rng.random() < 0.2:
        if rng.random() < 0.1:
            value = rng.random() < 0.5
            return xml("constant", value=str(value).lower()), lambda _: value
        name = rng.choice(names)
        return xml("event", name=name), lambda true: name in true
    tag = rng.choice([*MEANINGS, "atleast", "cardinality"])
    size = {"not": 1, "imply": 2}.get(tag) or rng.randint(1, 5)
    texts, parts = zip(*(tree_formula(rng, names, depth - 1) for _ in range(size)), strict=True)
    low, high = sorted(rng.choices(range(size + 2), k=2))
    if tag == "atleast":
        return xml(tag, *texts, min=low), lambda true: sum(f(true) for f in parts) >= low
    if tag == "cardinality":
        return xml(tag, *texts, min=low, max=high), lambda true: low <= sum(f(true) for f in parts) <= high
    return xml(tag, *texts), lambda true: MEANINGS[tag]([f(true) for f in parts])


def common_causes(rng, members):
    """A group's XML, and each independent cause as its probability and the members that it fails."""
    n = len(members)
    model = rng.choice(["beta-factor", "MGL", "alpha-factor"])
    given = [
        rng.randint(1, 9) / 10 for _ in range({"beta-factor": 1, "MGL": n - 1, "alpha-factor": n}[model])
    ]
    f = [Fraction(str(factor)) for factor in given]
    if model == "beta-factor":
        shares = {1: 1 - f[0], n: f[0]}
    elif model == "MGL":
        rho = [1, *f, 0]
        shares = {k: prod(rho[:k]) * (1 - rho[k]) / comb(n - 1, k - 1) for k in range(1, n + 1)}
    else:
        total = sum(k * f[k - 1] for k in range(1, n + 1))
        shares = {k: n * f[k - 1] / total / comb(n, k) for k in range(1, n + 1)}
    causes = [(shares[len(failed)] / 4, failed) for failed in subsets(members) if len(failed) in shares]
    return group(model, members, 0.25, given), causes


@pytest.mark.parametrize("batch", BATCHES)
def test_a_tree_has_the_probability_of_its_top(batch):
    for rng in generators(batch):
        is_on = rng.random() < 0.5
        definitions = [xml("define-house-event", xml("constant", value=str(is_on).lower()), name="house")]
        causes = []
        names = list("abcd")
        alone = names
        if rng.random() < 0.3:
            size = rng.randint(2, 3)
            text, causes = common_causes(rng, names[:size])
            definitions.append(text)
            alone = names[size:]
        for name in alone:
            tenths = rng.randint(0, 10)
            definitions.append(event(name, tenths / 10))
            causes.append((Fraction(tenths, 10), {name}))
        gates = {}
        for number in range(rng.randint(1, 4)):
            text, gates[f"g{number}"] = tree_formula(rng, [*names, "house", *gates], depth=2)
            definitions.append(gate(f"g{number}", text))
        *_, top = gates

        expected = 0
        for happened in product([False, True], repeat=len(causes)):
            true = {"house"} if is_on else set()
            chance = 1
            for (p, failed), does in zip(causes, happened, strict=True):
                chance *= p if does else 1 - p
                true |= failed if does else set()
            for name, holds in gates.items():
                true |= {name} if holds(true) else set()
            expected += chance * (top in true)
        rng.shuffle(definitions)
        assert count(tree(*definitions), top=top) == expected, definitions


def uvl_constraint(rng, names, depth):
    """Its text, how tightly that binds, and its value. It has only the brackets that it needs."""
    if depth == 0 or rng.random() < 0.2:
        name = rng.choice(names)
        return rng.choice([name, f'"{name}"']), 6, lambda true: name in true
    sign, tightness, tag = rng.choice(
        [("!", 5, "not"), ("&", 4, "and"), ("|", 3, "or"), ("=>", 2, "imply"), ("<=>", 1, "iff")]
    )
    left, left_tightness, first = uvl_constraint(rng, names, depth - 1)
    left = left if left_tightness >= tightness else f"({left})"
    if sign == "!":
        return f"!{left}", tightness, lambda true: not first(true)
    right, right_tightness, second = uvl_constraint(rng, names, depth - 1)
    right = right if right_tightness > tightness else f"({right})"
    return f"{left} {sign} {right}", tightness, lambda true: MEANINGS[tag]([first(true), second(true)])


def uvl_feature(rng, unused, rules, indent):
    """Its name and its lines. What its groups demand is added to `rules`."""
    name = unused.pop()
    lines = [" " * indent + name + rng.choice(["", " {abstract}", " {price 3} // note"])]
    while unused and rng.random() < (0.8 if indent == 1 else 0.3):
        members, below = [], []
        while unused and (not members or rng.random() < 0.75):
            member, its_lines = uvl_feature(rng, unused, rules, indent + 2)
            members.append(member)
            below += its_lines
        n = len(members)
        low, high = sorted(rng.choices(range(n + 2), k=2))
        kinds = {"mandatory": [n], "optional": range(n + 1), "or": range(1, n + 1), "alternative": [1]}
        kinds |= {f"[{low}]": [low], f"[{low}..*]": range(low, 99), f"[{low}..{high}]": range(low, high + 1)}
        kind = rng.choice(list(kinds))
        rules.append(group_rule(name, members, kinds[kind]))
        lines += [" " * (indent + 1) + kind, *below]
    return name, lines


def group_rule(parent, members, allowed):
    return lambda true: len(true & set(members)) in (allowed if parent in true else [0])


def configurations(names, root, rules):
    return sorted(sorted(true) for true in subsets(names) if root in true and all(r(true) for r in rules))


@pytest.mark.parametrize("batch", BATCHES)
def test_a_uvl_model_has_its_configurations(batch):
    for rng in generators(batch):
        unused, rules = list("ABCDEFGH"), []
        root, lines = uvl_feature(rng, unused, rules, 1)
        names = [name for name in "ABCDEFGH" if name not in unused]
        lines.append("constraints")
        for _ in range(rng.randint(0, 2)):
            text, _, holds = uvl_constraint(rng, names, 4)
            lines.append(f" {text}")
            rules.append(holds)
        text = "\n".join(["features", *lines])
        assert named_solutions(translate(text.encode()), names) == configurations(names, root, rules), text


def featureide_feature(rng, unused, rules, mandatory):
    name = unused.pop()
    tag = rng.choice(["and", "and", "or", "alt", "feature"])
    children, members = [], []
    while tag != "feature" and unused and rng.random() < 0.7:
        flag = rng.choice(["true", "false"])
        member, text = featureide_feature(rng, unused, rules, flag)
        children.append(text)
        members.append(member)
        if tag == "and":
            rules.append(group_rule(name, [member], [1] if flag == "true" else [0, 1]))
    if members and tag != "and":
        rules.append(group_rule(name, members, [1] if tag == "alt" else range(1, 99)))
    return name, xml(tag, *children, name=name, mandatory=mandatory)


def featureide_rule(rng, names, depth):
    if depth == 0 or rng.random() < 0.2:
        name = rng.choice(names)
        return xml("var", name), lambda true: name in true
    meanings = {"not": MEANINGS["not"], "conj": all, "disj": any, "imp": MEANINGS["imply"]}
    meanings |= {"eq": MEANINGS["iff"], "atmost1": lambda values: sum(values) <= 1}
    tag = rng.choice(list(meanings))
    size = {"not": 1, "imp": 2, "eq": 2}.get(tag) or rng.randint(1, 4)
    texts, parts = zip(*(featureide_rule(rng, names, depth - 1) for _ in range(size)), strict=True)
    return xml(tag, *texts), lambda true: meanings[tag]([f(true) for f in parts])


@pytest.mark.parametrize("batch", BATCHES)
def test_a_featureide_model_has_its_configurations(batch):
    for rng in generators(batch):
        unused, rules = list("ABCDEFGH"), []
        root, struct = featureide_feature(rng, unused, rules, "false")
        names = [name for name in "ABCDEFGH" if name not in unused]
        constraints = [featureide_rule(rng, names, 3) for _ in range(rng.randint(0, 2))]
        rules += [holds for _, holds in constraints]
        model = featureide(struct, *(text for text, _ in constraints))
        assert named_solutions(translate(model), names) == configurations(names, root, rules), model


@pytest.mark.parametrize("size", range(1, 7))
def test_every_pair_of_bounds_admits_the_right_number_of_subsets(size):
    events = [event(f"e{i}") for i in range(size)]
    for low, high in product(range(size + 2), repeat=2):
        if low <= high:
            vote = apply("cardinality", *(f"e{i}" for i in range(size)), min=low, max=high)
            expected = Fraction(sum(comb(size, k) for k in range(low, high + 1)), 2**size)
            assert count(tree(gate("top", vote), *events)) == expected
