"""What is read from Open-PSA's XML, and what is refused."""

from fractions import Fraction

import pytest

from countcert_translator import translate
from countcert_translator.description import Bounds, CommonCause, Connective
from tests.translator.writing import apply, count, event, gate, group, refusal, tree, xml

TOP, A, B = gate("top", apply("or", "a", "b")), event("a", 0.1), event("b", 0.2)
EVENT_TREE = xml("define-event-tree", xml("initial-state"), name="storm")


def test_the_description_has_what_an_outline_needs():
    translation = translate(
        tree(
            xml("define-gate", xml("label", " No\tflow "), apply("and", "vote", "winter"), name="top"),
            gate("vote", apply("atleast", "b", apply("not", "a"), "b", min=2)),
            xml("define-basic-event", xml("label", "Pump"), xml("float", value=".25"), name="a"),
            B,
            xml("define-house-event", name="winter"),
            event("unused"),
        )
    )
    model = translation.description
    assert translation.variables == {"b": 1, "a": 2, "winter": 3, "vote": 4, "top": 5}
    assert translation.listed == range(1, 3)
    assert (model.top, model.gates["top"].label, model.gates["vote"].place.line) == ("top", "No flow", 3)
    vote = model.gates["vote"].formula
    assert (vote.connective, vote.bounds, vote.operands[0]) == (Connective.CARDINALITY, Bounds(2, 3), "b")
    assert (model.basic_events["a"].label, model.basic_events["a"].probability) == ("Pump", Fraction(1, 4))
    assert model.house_events["winter"].state is False
    assert translation.notes == []


def test_labels_layout_order_and_unused_definitions_change_nothing():
    labelled = xml(
        "define-gate",
        xml("label", "Top"),
        xml("attributes", xml("attribute", name="page", value=3)),
        "<!-- <event name='c'/> -->\n",
        apply("or", xml("basic-event", name="a"), xml("event", name="b", type="basic-event")),
        name="top",
    )
    spare = xml("define-basic-event", name="no-probability") + event("timed", "<system-mission-time/>")
    other = tree(event("b", xml("float", value="2E-001")), labelled, outside=xml("model-data", A, spare))
    assert translate(b"<!DOCTYPE opsa-mef>" + other).dimacs == translate(tree(TOP, A, B)).dimacs


def test_a_reference_looks_in_its_own_container_and_then_at_public_names_and_paths():
    def component(name, *definitions):
        return xml("define-component", gate("fails", "pump"), *definitions, name=name, role="private")

    model = tree(
        gate("top", apply("and", "east.fails", "plant.west.fails", "north.fails", "shared")),
        component("east", event("pump", 0.1), event("shared", 0.7, role="public")),
        component("west", event("pump", 0.3)),
        component("north"),
        event("pump", 0.5),
    )
    assert count(model) == Fraction("0.1") * Fraction("0.3") * Fraction("0.5") * Fraction("0.7")
    assert list(translate(model).description.basic_events) == [
        "plant.east.pump",
        "plant.west.pump",
        "pump",
        "shared",
    ]


def test_a_typed_reference_passes_over_a_private_name_of_another_kind():
    inner = xml(
        "define-component", gate("top", xml("gate", name="x")), event("x", 0.9), name="c", role="private"
    )
    assert count(tree(inner, gate("x", "a"), A)) == Fraction(1, 10)


def test_top_chooses_any_gate_and_lets_an_event_tree_be():
    translation = translate(tree(TOP, gate("above", "top"), A, B, outside=EVENT_TREE), top="top")
    assert list(translation.description.gates) == ["top"]
    assert translation.notes == ["the model's event trees are not applied"]


def test_a_group_adds_events_that_a_reader_can_place():
    model = translate(tree(gate("top", "a"), group("MGL", "abc", 0.1, [0.2, 0.5], name="pumps"))).description
    assert {name: (e.label, e.probability) for name, e in model.basic_events.items()} == {
        "pumps[a]": ("a fails by itself", Fraction("0.08")),
        "pumps[a+b]": ("a and b fail from a common cause", Fraction("0.005")),
        "pumps[a+c]": ("a and c fail from a common cause", Fraction("0.005")),
        "pumps[*]": ("a, b and c fail from a common cause", Fraction("0.01")),
    }
    assert model.basic_events["pumps[a+c]"].common_cause == CommonCause("pumps", None, ("a", "c"))
    assert model.gates["a"].member_of == "pumps"


def with_factors(model, factors):
    return tree(TOP, group(model, "abc", 0.1, []).replace("<factors></factors>", factors))


@pytest.mark.parametrize(
    ("model", "factors", "in_order"),
    [
        ("beta-factor", apply("factor", 0.2), [0.2]),
        ("beta-factor", apply("factor", 0.2, level=2), [0.2]),
        ("beta-factor", apply("factor", 0.2, level=3), [0.2]),
        ("MGL", xml("factors", apply("factor", 0.5, level=3), apply("factor", 0.2, level=2)), [0.2, 0.5]),
    ],
)
def test_factors_go_by_their_levels(model, factors, in_order):
    assert count(with_factors(model, factors)) == count(tree(TOP, group(model, "abc", 0.1, in_order)))


@pytest.mark.parametrize(
    ("model", "factors"), [("MGL", [0.2]), ("alpha-factor", [0.9, 0.1]), ("phi-factor", [0.9, 0.1])]
)
def test_factors_that_are_left_out_are_0_and_add_no_event(model, factors):
    short, padded = (tree(TOP, group(model, "abc", 0.1, given)) for given in (factors, [*factors, 0]))
    assert count(short) == count(padded)
    assert "group[*]" not in translate(short).variables


def test_a_phi_factor_gives_each_event_of_its_size_that_part_of_the_probability():
    model = translate(tree(gate("top", "a"), group("phi-factor", "abc", 0.1, [0.7, 0.2, 0.1]))).description
    found = [event.probability * 100 for event in model.basic_events.values()]
    assert found == [7, 2, 2, 1]


def top_is(formula):
    return tree(gate("top", formula), A, B)


REFUSED = {
    "line 3: the gates form a cycle: x -> y -> x": tree(gate("top", "x"), gate("x", "y"), gate("y", "x")),
    "line 5: the gates form a cycle: x -> x": tree(TOP, A, B, gate("x", "x")),
    "line 2: unknown event 'Pomp'; did you mean 'pump'?": tree(gate("top", "Pomp"), event("pump")),
    "line 3: there are several top events, so give one to --top: top, other": tree(
        TOP, gate("other", "a"), A, B
    ),
    "has no gate": tree(A),
    "line 5: 'a' is defined twice, first at -: line 3": tree(TOP, A, B, gate("a", "b")),
    "'plant.a' is defined twice": tree(TOP, A, B, event("a", role="private")),
    "'b' is defined twice": tree(TOP, B, group("beta-factor", "ab", 0.1, [0.1])),
    "line 4: the basic event 'b' has no probability": tree(TOP, A, xml("define-basic-event", name="b")),
    "the probability of 'b' is 1.5,": tree(TOP, A, event("b", 1.5)),
    "the probability of 'b' is -0.1,": tree(TOP, A, event("b", -0.1)),
    "'a' is a basic-event, not a gate": top_is(xml("gate", name="a")),
    "<gate> has the type 'basic-event'": top_is(xml("gate", name="a", type="basic-event")),
    "<majority> is not read in a gate": top_is(apply("majority", "a", "b")),
    "<or> is empty": top_is(xml("or")),
    "<not> takes 1 element(s), and has 2": top_is(apply("not", "a", "b")),
    "<imply> takes 2": top_is(apply("imply", "a", "b", "a")),
    "<define-gate> takes 1": top_is(apply("or", "a") + apply("or", "b")),
    "<event> takes 0": top_is(apply("event", "b", name="a")),
    "the attribute 'max' of <atleast>": top_is(apply("atleast", "a", "b", min=1, max=1)),
    "'k' of <atleast> is not read: it takes 'min'": top_is(apply("atleast", "a", "b", k=2)),
    "'min' of <or> is not read: it takes none": top_is(apply("or", "a", "b", min=1)),
    "the attribute 'negated' of <event>": top_is(xml("event", name="a", negated="true")),
    "needs the attribute 'min'": top_is(apply("atleast", "a", "b")),
    "'min' is '-1'": top_is(apply("atleast", "a", "b", min=-1)),
    "'min' is above 'max'": top_is(apply("cardinality", "a", "b", min=2, max=1)),
    "<or> holds the text 'b'": top_is(xml("or", xml("event", name="a"), "b")),
    "'yes' is neither true nor false": top_is(xml("constant", value="yes")),
    "the role 'secret'": tree(TOP, A, event("b", role="secret")),
    "<float> is not read in a house event": tree(TOP, A, apply("define-house-event", 1, name="b")),
    "<define-substitution> would change": tree(TOP, A, B, outside=xml("define-substitution")),
    "<define-alignment> would change": tree(TOP, A, B, outside=xml("define-alignment")),
    "<define-gate> is not read in <model-data>": tree(A, B, outside=xml("model-data", TOP)),
    "<sin> is not read in an expression": tree(TOP, A, event("b", apply("sin", 1))),
    "the model 'shock' is not read": tree(TOP, group("shock", "ab", 0.1, [0.5, 0.5])),
    "the phi factors do not add up to 1": tree(TOP, group("phi-factor", "ab", 0.1, [0.5, 0.4])),
    "at least two members": tree(TOP, B, group("beta-factor", "a", 0.1, [0.1])),
    "one factor for each of the levels 2, 3": tree(TOP, group("MGL", "abc", 0.1, [0.1] * 3)),
    "one factor for each of the levels 2": with_factors("MGL", apply("factor", 0.1, level=3)),
    "one factor for each of the levels 1": with_factors("alpha-factor", ""),
    "one factor for each of the levels 3": with_factors("beta-factor", apply("factor", 0.1, level=3) * 2),
    "not read beside <factors>": with_factors("MGL", xml("factors") + apply("factor", 0.1)),
    "its factors are from 0 to 1": tree(TOP, group("beta-factor", "ab", 0.1, [10])),
    "all the alpha factors are 0": tree(TOP, group("alpha-factor", "ab", 0.1, [0, 0])),
    "adds 'group[*]', which is already defined": tree(TOP, event("group[*]"), group("MGL", "ab", 0.1, [0.1])),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_refusal_names_its_cause(cause):
    assert cause in refusal(REFUSED[cause])


def test_top_has_to_be_a_gate_and_excuses_no_substitution():
    assert "did you mean 'top'?" in refusal(tree(TOP, A, B), top="tip")
    assert "not a gate" in refusal(tree(TOP, A, B), top="a")
    assert "substitution" in refusal(tree(TOP, A, B, outside=xml("define-substitution")), top="top")
