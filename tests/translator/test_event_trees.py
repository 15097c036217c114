"""Event trees: each sequence's probability against an evaluator, and what is refused."""

from collections import Counter
from fractions import Fraction
from itertools import product
from math import prod

import pytest

from countcert_translator import read, translate
from tests.translator.test_against_an_evaluator import BATCHES, generators, tree_formula
from tests.translator.writing import apply, count, event, gate, refusal, tree, xml

TRUE = xml("constant", value="true")
SYSTEMS = gate("g", apply("or", "a", "h")), event("a", 0.1), xml("define-house-event", name="h")


def end(name, tag="sequence"):
    return xml(tag, name=name)


def fork(*paths, name="F"):
    states = (xml("path", path, state=f"s{number}") for number, path in enumerate(paths))
    return xml("fork", *states, **{"functional-event": name})


def number(value):
    return apply("collect-expression", value)


def collect(formula):
    return apply("collect-formula", formula)


def event_tree(start, *parts, name="T", sequences="AB"):
    parts += (xml("define-functional-event", name="F"), *(end(s, "define-sequence") for s in sequences))
    return xml("define-event-tree", *parts, xml("initial-state", start), name=name)


def initiator(name="I", *children, tree="T"):
    return xml("define-initiating-event", *children, name=name, **{"event-tree": tree})


def model_of(start, *parts, more=""):
    return tree(*SYSTEMS, outside=f"\n{initiator()}{event_tree(start, *parts)}{more}")


def random_branch(rng, names, branches, depth):
    """Its XML, and a function that gives each sequence's chance in one state of the plant.

    That function takes another, which gives the events that hold for some values of the house events.
    """
    text, steps = "", []
    for _ in range(rng.randint(0, 2)):
        if rng.random() < 0.4:
            house, value = rng.choice("hk"), rng.random() < 0.5
            text += xml("set-house-event", xml("constant", value=str(value).lower()), name=house)
            steps.append({house: value})
        else:
            formula, holds = tree_formula(rng, names, 1)
            text += collect(formula)
            steps.append(holds)
    if depth == 0 or rng.random() < 0.2:
        target = rng.choice([*"ABC", *branches])
        text += end(target, "branch" if target in branches else "sequence")
        exits = [(1, None, branches.get(target, lambda *_: Counter(target)))]
    elif rng.random() < 0.5:
        cuts = sorted(rng.choices(range(11), k=rng.randint(1, 3))) + [10] * rng.randint(0, 1)
        chances = [Fraction(high - low, 10) for low, high in zip([0, *cuts], cuts, strict=False)]
        texts, rests = zip(*(random_branch(rng, names, branches, depth - 1) for _ in chances), strict=True)
        text += fork(*(number(float(chance)) + rest for chance, rest in zip(chances, texts, strict=True)))
        exits = [(chance, None, rest) for chance, rest in zip(chances, rests, strict=True)]
    else:
        formula, fails = tree_formula(rng, names, 1)
        (upper, first), (lower, second) = (random_branch(rng, names, branches, depth - 1) for _ in range(2))
        text += fork(collect(apply("not", formula)) + upper, collect(formula) + lower)
        exits = [(1, lambda true: not fails(true), first), (1, fails, second)]

    def chances_of(events_with, houses):
        for step in steps:
            if isinstance(step, dict):
                houses = houses | step
            elif not step(events_with(houses)):
                return Counter()
        found = Counter()
        for chance, holds, rest in exits:
            if holds is None or holds(events_with(houses)):
                found.update({name: chance * part for name, part in rest(events_with, houses).items()})
        return found

    return text, chances_of


@pytest.mark.parametrize("batch", BATCHES)
def test_each_sequence_has_the_probability_of_its_paths(batch):
    for rng in generators(batch, size=25):
        chances = {name: Fraction(rng.randint(0, 10), 10) for name in "abc"}
        definitions = [event(name, float(chance)) for name, chance in chances.items()]
        definitions += [xml("define-house-event", TRUE, name="h"), xml("define-house-event", name="k")]
        gates = {}
        for name in "g0", "g1":
            text, gates[name] = tree_formula(rng, [*"abchk", *gates], depth=2)
            definitions += [gate(name, text), gate(f"{name}-again", text)]
        names = [*"abchk", *gates, "g1-again"]
        gates["g1-again"] = gates["g1"]
        shared_text, shared = random_branch(rng, names, {}, depth=1)
        start, chances_of = random_branch(rng, names, {"shared": shared}, depth=2)

        expected = Counter()
        for values in product([False, True], repeat=3):
            occurred = dict(zip("abc", values, strict=True))

            def events_with(houses, occurred=occurred, gates=gates):
                true = {name for name, value in (occurred | houses).items() if value}
                for name, holds in gates.items():
                    true |= {name} if holds(true) else set()
                return true

            weight = prod(chances[name] if does else 1 - chances[name] for name, does in occurred.items())
            found = chances_of(events_with, {"h": True, "k": False})
            expected.update({name: weight * chance for name, chance in found.items()})
        branch = xml("define-branch", shared_text, name="shared")
        model = tree(*definitions, outside=event_tree(start, branch, sequences="ABC"))
        assert count(model) == expected.total(), model
        for name in read(model).sequences:
            assert count(model, top=name) == expected[name], model


def test_a_link_goes_on_in_the_other_tree_and_ends_no_path():
    link = xml("define-sequence", number(0.5), end("U", "event-tree"), name="L")
    other = event_tree(
        fork(collect("g") + end("A"), collect(apply("not", "g")) + end("C")), name="U", sequences="AC"
    )
    model = model_of(fork(number(0.4) + end("L"), number(0.8) + end("A")), link, more=other)
    found = {name: count(model, top=name) for name in read(model).sequences}
    assert found == {"U.A": Fraction("0.02"), "C": Fraction("0.18"), "T.A": Fraction("0.8")}
    assert [len(path.steps) for path in read(model).event_tree.paths] == [2, 2, 1]


def test_the_numbers_of_a_named_branch_belong_to_the_choice_before_it():
    rare, usual = (xml("define-branch", number(p) + end("A"), name=f"b{p}") for p in (0.3, 0.7))
    assert count(model_of(fork(end("b0.3", "branch"), end("b0.7", "branch")), rare, usual)) == 1


def test_the_unlikely_path_of_a_choice_is_the_event():
    found = read(model_of(fork(number(0.99) + end("A"), number(0.01) + end("B")))).basic_events
    assert {name: event.probability for name, event in found.items()} == {"F[s1]": Fraction("0.01")}


def test_a_success_branch_keeps_the_digits_of_a_probability_near_1():
    worn = event("worn", apply("exponential", 1, 100))
    model = model_of(fork(collect(apply("not", "worn")) + end("A"), collect("worn") + end("B")), more=worn)
    assert float(1 - read(model).basic_events["worn"].probability) == pytest.approx(3.720075976e-44)


def test_equal_gates_share_a_variable_and_each_sequence_has_its_own():
    copy = gate("copy", apply("or", "a", "h"))
    translation = translate(model_of(fork(collect("g") + end("A"), collect("copy") + end("B")), more=copy))
    variables = translation.variables
    assert variables["g"] == variables["copy"]
    assert list(translation.listed) == [variables["A"], variables["B"]] == [3, 4]


def test_the_initiating_event_chooses_the_tree_and_its_frequency_changes_no_count():
    other = initiator("J", apply("frequency", 2.5), tree="U") + event_tree(number(0.5) + end("A"), name="U")
    model = model_of(collect("g") + end("A"), more=other)
    assert "give one to --initiating-event: I, J" in refusal(model)
    assert [count(model, initiating_event=name) for name in "IJ"] == [Fraction("0.1"), Fraction("0.5")]
    assert read(model, initiating_event="J").event_tree.frequency.number == 2.5


def test_consequences_and_groups_are_passed_over():
    tags = "define-consequence", "define-consequence-group", "define-initiating-event-group", "define-rule"
    groups = "".join(xml(tag, end("A"), name="x") for tag in tags)
    assert translate(model_of(end("A"), more=groups)).dimacs == translate(model_of(end("A"))).dimacs


def test_a_gate_keeps_its_name_where_a_sequence_has_the_same():
    model = model_of(number(0.5) + end("g"), end("g", "define-sequence"))
    assert [count(model, top=name) for name in ("g", "g#2")] == [Fraction("0.1"), Fraction("0.5")]


def doubling(size):
    branches = [
        xml("define-branch", fork(*[end(f"b{n + 1}", "branch")] * 2), name=f"b{n}") for n in range(size)
    ]
    return model_of(end("b0", "branch"), *branches, xml("define-branch", end("A"), name=f"b{size}"))


REFUSED = {
    "line 6: <if> is not read on the path": model_of(xml("if") + end("A")),
    "<rule> is not read on the path": model_of(end("r", "rule") + end("A")),
    "<sequence> is not read on the path": model_of(end("A") + end("B")),
    "<collect-formula> is not read at the end of a path": model_of(collect("g")),
    "<block> is not read on the path": model_of(end("S"), xml("define-sequence", xml("block"), name="S")),
    "add up to 1.1, which is above 1": model_of(fork(number(0.5) + end("A"), number(0.6) + end("B"))),
    "add up to 1.5": model_of(fork(number(0.5) + end("A"), collect("g") + end("B"))),
    "a path collects a probability": model_of(number(2) + number(0.1) + end("A")),
    "unknown sequence 'a'; did you mean 'A'?": model_of(end("a")),
    "unknown functional-event 'G'": model_of(fork(end("A"), name="G")),
    "'A' is defined twice": model_of(end("A"), end("A", "define-sequence")),
    "'b' leads back to itself": model_of(
        end("b", "branch"), xml("define-branch", end("b", "branch"), name="b")
    ),
    "this fork leads back to itself": model_of(fork(end("A"), end("T", "event-tree"))),
    "'a' is a basic-event, not a house-event": model_of(xml("set-house-event", TRUE, name="a") + end("A")),
    "only for the rest of its path": model_of(
        xml("set-house-event", TRUE, name="h", direction="both") + end("A")
    ),
    "<sequence> is not read in a fork": model_of(xml("fork", end("A"), **{"functional-event": "F"})),
    "<gate> is not read in an initiating event": tree(
        outside=initiator("I", xml("gate")) + event_tree(end("A"))
    ),
    "the frequency is negative": tree(outside=initiator("I", apply("frequency", -1)) + event_tree(end("A"))),
    "no initiating event names one": tree(outside=event_tree(end("A")) + event_tree(end("A"), name="U")),
    "unknown event-tree 'V'": tree(outside=initiator(tree="V") + event_tree(end("A"))),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_refusal_names_its_cause(cause):
    assert cause in refusal(REFUSED[cause])


def test_a_flag_that_names_nothing_is_refused():
    model = model_of(end("A"))
    assert "unknown gate or sequence 'B'" in refusal(model, top="B")
    assert "unknown initiating-event 'i'; did you mean 'I'?" in refusal(model, initiating_event="i")
    assert "unknown initiating-event 'I'" in refusal(tree(*SYSTEMS), initiating_event="I")
    assert "does not apply" in refusal(model, top="g", initiating_event="I")


@pytest.mark.slow
def test_a_tree_with_too_many_paths_is_refused():
    assert "paths are over the limit" in refusal(doubling(60))
