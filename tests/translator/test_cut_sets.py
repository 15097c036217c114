"""A list of cut sets: its formula against brute force, and what is refused."""

import gzip
import json
from fractions import Fraction
from math import floor, log2, prod

import pytest
from pysat.solvers import Solver

from countcert_translator import translate
from tests.translator.test_against_an_evaluator import BATCHES, generators, subsets, tree_formula
from tests.translator.test_translate_command import run
from tests.translator.writing import apply, event, gate, refusal, tree, uvl, xml

PLANT = tree(
    gate("dry", apply("or", "tank", apply("and", "a", "b"), apply("and", "a", "bypass"))),
    event("tank", 0.001),
    event("a", 0.1),
    event("b", 0.1),
    xml("define-house-event", name="bypass"),
)
WHOLE = {"max_order": 3, "cut_off": None, "sets": [["tank"], ["a", "b"]]}


def as_file(document):
    return json.dumps(document).encode()


def is_complete(model, document, **keywords):
    translation = translate(model, cut_sets=as_file(document), **keywords)
    with Solver(name="minisat22") as solver:
        for clause in translation.clauses:
            solver.add_clause(clause)
        return not solver.solve()


def random_plant(rng):
    """Return a model, its events' probabilities, and all its cut sets. Its top is `g2`."""
    chances = {name: rng.choice([0, 0.003, 0.02, 0.1, 0.25, 0.3, 0.5, 0.9, 1]) for name in "abcdef"}
    is_on = rng.random() < 0.5
    definitions = [event(name, chance) for name, chance in chances.items()]
    definitions.append(xml("define-house-event", xml("constant", value=str(is_on).lower()), name="house"))
    gates = {}
    for number in range(3):
        text, gates[f"g{number}"] = tree_formula(rng, [*chances, "house", *gates], depth=2)
        definitions.append(gate(f"g{number}", text))
    model = tree(*definitions)

    def is_cut_set(events):
        true = events | ({"house"} if is_on else set())
        for name, holds in gates.items():
            true |= {name} if holds(true) else set()
        return "g2" in true

    used = [name for name in chances if name in translate(model, top="g2").variables]
    return model, chances, [events for events in subsets(used) if is_cut_set(events)]


@pytest.mark.parametrize("batch", BATCHES)
def test_only_the_right_list_passes(batch):
    lists_with_sets = 0
    for rng in generators(batch):
        model, chances, cut_sets = random_plant(rng)
        order, cut_off = rng.randint(0, 4), rng.choice([None, 1, 0.3, 0.01, 0.0004])
        minimal = [events for events in cut_sets if not any(other < events for other in cut_sets)]
        right = []
        for events in minimal:
            cost = sum(floor(-log2(chances[name])) if chances[name] else 99 for name in events)
            if len(events) <= order or (cut_off and cost <= floor(-log2(cut_off))):
                right.append(events)
            else:
                assert not cut_off or prod(Fraction(str(chances[n])) for n in events) < Fraction(str(cut_off))

        def listing(sets, limits={"max_order": order, "cut_off": cut_off}):  # noqa: B006
            return limits | {"sets": [sorted(events) for events in sets]}

        assert is_complete(model, listing(right), top="g2")
        for left_out in right:
            assert not is_complete(model, listing(s for s in right if s != left_out), top="g2")
        for extra in rng.sample(subsets(list(chances)), 4):
            assert "set " in refusal(model, cut_sets=as_file(listing([*right, extra])), top="g2")
        lists_with_sets += any(right)
    assert lists_with_sets > 30


def test_a_set_that_is_not_minimal_leaves_a_smaller_one_to_be_found():
    assert not is_complete(PLANT, WHOLE | {"sets": [["tank", "a"], ["a", "b"]]})


def test_a_set_exactly_at_the_cut_off_is_needed():
    limits = {"max_order": 1, "cut_off": "1/4", "what_if": {"a": "0.5", "b": "2^-1"}}
    assert is_complete(PLANT, WHOLE | limits)
    assert not is_complete(PLANT, limits | {"sets": [["tank"]]})


def test_a_what_if_switches_a_house_event_and_the_note_says_so():
    switched = WHOLE | {"what_if": {"bypass": 1}}
    assert not is_complete(PLANT, switched)
    assert is_complete(PLANT, switched | {"sets": [["tank"], ["a"]]})
    assert translate(PLANT, cut_sets=as_file(switched | {"cut_off": "1e-3"})).notes == [
        "if the count is 0, the list has every minimal cut set of order up to 3, and each with a "
        "probability of 0.001 or more, with the probability of 'bypass' at 1"
    ]


@pytest.mark.parametrize(
    "saved",
    [
        b'{"sets": [["tank"], ["b", "a"]],\r\n "cut_off": 1e-3, "max_order": 1}\r\n',
        '{"max_order": 1, "cut_off": " 1/1000", "sets": [["tank"], ["a", "b"]]}'.encode("utf-16"),
        '{"max_order": 1, "cut_off": "0.001", "sets": [["tank"], ["a", "b"]]}'.encode("utf-8-sig"),
        gzip.compress(b'{"max_order": 1, "cut_off": "1E-03", "sets": [["tank"], ["a", "b"]]}'),
    ],
)
def test_a_list_means_the_same_however_it_is_saved(saved):
    clean = as_file(WHOLE | {"max_order": 1, "cut_off": "1e-3"})
    assert translate(PLANT, cut_sets=saved).dimacs == translate(PLANT, cut_sets=clean).dimacs


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"sets": [["tank"], ["a"]]}, "set 2 (a) does not cause 'dry': is the list for another tree?"),
        ({"sets": [[]]}, "set 1 (no event) does not cause 'dry'"),
        ({"sets": [["pump"]]}, "set 1 has 'pump', which is not a basic event under 'dry'"),
        ({"sets": [["a", "bypass"]]}, "set 1 has 'bypass', which is not a basic event"),
        ({"sets": [["tank"], ["tank"]]}, "set 2 repeats or contains set 1 (tank)"),
        ({"sets": [["a", "tank"], ["tank"]]}, "set 1 repeats or contains set 2 (tank)"),
        ({"max_order": 1}, "set 2 (a, b) is outside the list's own limits"),
        ({"max_order": 1, "cut_off": "0.1"}, "set 2 (a, b) is outside the list's own limits"),
        ({"sets": [["a", "a"]]}, "set 1 has 'a' more than once"),
        ({"sets": ["tank"]}, "set 1 must be an array of names"),
        ({"sets": [[1]]}, "set 1 must be an array of names"),
        ({"sets": None}, "'sets' must be an array"),
        ({"sets": [[]] * 100_001}, "over the limit of 100000 sets"),
        ({"max_order": True}, "'max_order' must be a whole number"),
        ({"max_order": -1}, "'max_order' must be a whole number"),
        ({"max_order": 2.5}, "'max_order' must be a whole number"),
        ({"cut_off": "0"}, "'cut_off' must be above 0"),
        ({"cut_off": "2"}, "'cut_off' must be a probability"),
        ({"cut_off": "0,001"}, "'cut_off': '0,001' is no"),
        ({"cut_off": float("nan")}, "'cut_off': 'nan' is no"),
        ({"cutoff": "1e-9"}, "unknown member 'cutoff'; did you mean 'cut_off'?"),
        ({"what_if": {"dry": 1}}, "unknown basic or house event 'dry'"),
        ({"what_if": {"bypass": 0.5}}, "the house event 'bypass' must be 0 or 1"),
        ({"what_if": []}, "'what_if' must be an object"),
    ],
)
def test_a_wrong_list_is_refused_with_its_cause(change, cause):
    assert cause in refusal(PLANT, cut_sets=as_file(WHOLE | change))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "line 1: a list of cut sets is JSON, and this is not"),
        (b'{"max_order": 1,\n"sets": [["tank"]', "line 2: a list of cut sets is JSON"),
        (b'{"max_order": 1, "max_order": 0, "sets": []}', "has 'max_order' more than once"),
        (b'[["tank"]]', "it must be an object"),
        (b'{"sets": [["t\xe4nk"]]}', "can't decode byte 0xe4"),
        pytest.param(b"[" * 200_000, "this is not a list of cut sets", id="deep"),
    ],
)
def test_a_damaged_file_is_refused_with_its_cause(content, cause):
    assert cause in refusal(PLANT, cut_sets=content)


def test_a_feature_model_has_no_cut_sets():
    assert "a feature model has no cut sets" in refusal(uvl("A"), cut_sets=as_file(WHOLE))


def test_limits_that_need_too_many_clauses_are_refused(monkeypatch):
    monkeypatch.setattr("countcert_translator.encoder.totalizer.MAX_CLAUSES", 16)
    assert "these limits take the formula over" in refusal(PLANT, cut_sets=as_file(WHOLE | {"max_order": 2}))


def test_the_command_does_not_write_over_the_list(tmp_path):
    (tmp_path / "sets.json").write_bytes(as_file(WHOLE))
    done = run("-", "--cut-sets", "sets.json", "-o", "sets.json", data=PLANT, cwd=tmp_path)
    assert (done.returncode, (tmp_path / "sets.json").read_bytes()) == (2, as_file(WHOLE))
    done = run("-", "--cut-sets", "sets.json", data=PLANT, cwd=tmp_path)
    assert done.stdout == translate(PLANT, cut_sets=as_file(WHOLE)).dimacs.encode()
