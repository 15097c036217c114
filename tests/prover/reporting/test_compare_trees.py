"""The comparison of two versions of a fault tree or an event tree."""

import random
from fractions import Fraction
from math import prod

import pytest
from report_models import Page, saved
from support import ROOT, run

from countcert import InputError, compare
from countcert.reporting.counting.evidence import Prover, Shortfall
from tests.translator.test_against_an_evaluator import subsets, tree_formula
from tests.translator.test_event_trees import collect, end, event_tree, fork, model_of, number
from tests.translator.writing import apply, event, gate, group, tree, xml

pytestmark = pytest.mark.filterwarnings("ignore:in the ... version")
OUTAGE = (ROOT / "examples" / "outage.xml").read_bytes()


def plant(formula, **chances):
    chances = {"a": 0.1, "b": 0.2, "c": 0.3, "d": 0.4} | chances
    return tree(gate("top", formula), *(event(name, chance) for name, chance in chances.items()))


def compared(old, new, **keywords):
    return compare(old, new, "p.html", fail_on="worse", **keywords)


def random_version(rng):
    """Return a tree's XML, its probability and its minimal cut sets."""
    chances = {name: Fraction(rng.randint(1, 9), 10) for name in "abcd"}
    text, holds = tree_formula(rng, list(chances), depth=2)
    cut_sets = [true for true in subsets("abcd") if holds(true)]
    probability = sum(prod(p if name in true else 1 - p for name, p in chances.items()) for true in cut_sets)
    minimal = {frozenset(true) for true in cut_sets if not any(other < true for other in cut_sets)}
    return plant(text, **{name: float(p) for name, p in chances.items()}), probability, minimal


@pytest.mark.parametrize(
    "seed", [*range(2), *(pytest.param(n, marks=pytest.mark.slow) for n in range(2, 25))]
)
def test_a_random_pair_against_brute_force(seed):
    rng = random.Random(seed)
    (old, before, old_sets), (new, after, new_sets) = random_version(rng), random_version(rng)
    made = compared(old, new)
    assert (Fraction(made.json["before"]), Fraction(made.json["after"])) == (before, after)
    assert made.exit_status == (after > before)
    assert set(map(frozenset, made.json["appeared_cut_sets"])) == new_sets - old_sets
    assert set(map(frozenset, made.json["vanished_cut_sets"])) == old_sets - new_sets


def test_a_worse_tree_has_its_causes_and_commands_that_work_in_another_folder():
    old = saved("old.xml", plant(apply("and", "a", "b")).decode())
    new = saved("new.xml", plant(apply("or", "b", "a"), a=0.5).decode())
    made = compared(old, new)
    assert made.answer == "The probability of “top” has risen: it was 0.02, and is now 0.6."
    assert (made.exit_status, float(made.json["ratio"])) == (1, 30)
    assert made.json["changed_events"] == [{"name": "a", "before": "0.1", "after": "0.5"}]
    assert made.json["changed_gates"] == [{"name": "top", "before": "AND(a, b)", "after": "OR(a, b)"}]
    printed = Page("p.html").run_commands([old, new, *made.json["files"]])[1:]
    assert [text.split()[1:4] for text in printed] == [
        ["VERIFIED", "BOUNDS", n] for n in ("1/50", "3/5", "0", "0")
    ]


def test_the_order_of_inputs_is_no_change_unless_it_has_a_meaning():
    made = compared(plant(apply("or", "a", "b")), plant(apply("or", "b", "a")))
    assert (made.answer, made.exit_status) == ("The probability of “top” has not changed: it is 0.28.", 0)
    assert "No event and no gate differs" in Page("p.html").text
    assert compared(plant(apply("imply", "a", "b")), plant(apply("imply", "b", "a"))).json["changed_gates"]


def test_the_log_names_the_inputs_that_a_long_gate_has_gained_and_lost():
    names = [f"pump-{number}" for number in range(41)]
    for file, inputs in ("old.xml", names[:-1]), ("new.xml", names[1:]):
        saved(file, tree(gate("top", apply("or", *inputs)), *map(event, names)).decode())
    done = run("countcert", "compare", "old.xml", "new.xml", "--fail-on", "worse")
    assert (done.returncode, "  top: gains pump-40; loses pump-0\n" in done.stdout) == (0, True)
    assert "Sets that have vanished (1):\n  0.5 {pump-0}\n" in done.stdout


def test_the_smallest_rise_fails_and_shows_in_the_digits():
    made = compared(plant("a"), plant("a", a="<float value='0.10000000000000000001'/>"))
    assert (made.exit_status, made.answer.split()[-1]) == (1, "0.10000000000000000001.")
    (change,) = made.json["changed_events"]
    assert change["before"] != change["after"]


def test_a_law_a_house_event_and_a_group_are_compared():
    def version(rate, hours, state, beta):
        house = xml("define-house-event", xml("constant", value=state), name="h")
        law = apply("exponential", rate, hours)
        top = gate("top", apply("and", "a", "h", "x", "y"))
        return tree(top, event("a", law), house, group("beta-factor", "xy", 0.1, [beta]))

    made = compared(version(0.01, 10, "false", 0.1), version(0.001, 100, "true", 0.2))
    changes = {change["name"]: change for change in made.json["changed_events"]}
    assert "rate 0.01; time 10" in changes["a"]["before"]
    assert changes["h"]["after"] == "a house event, which is true"
    assert "beta: 0.2" in made.json["changed_groups"][0]["after"]
    assert (made.json["ratio"], made.exit_status) == (None, 1)


def test_a_set_beyond_the_other_lists_limits_has_not_vanished():
    formula = apply("or", "a", apply("and", "b", "c"))
    made = compared(plant(formula), plant(formula, b=1e-9), cut_off=0.01)
    assert (made.json["appeared_cut_sets"], made.json["vanished_cut_sets"]) == ([], [])
    assert "1 listed set beyond the limits of the other list" in Page("p.html").text


def test_each_version_can_have_its_own_file_of_data():
    model = saved("t.xml", tree(gate("top", "a")).decode())
    old, new = (saved(f"{p}.xml", xml("opsa-mef", xml("model-data", event("a", p)))) for p in (0.5, 0.25))
    made = compared(model, model, with_files=[new], old_with=[old])
    assert (made.json["before"], made.json["after"], made.exit_status) == ("1/2", "1/4", 0)
    printed = Page("p.html").run_commands([model, old, new, *made.json["files"]])
    assert [text.split()[3] for text in printed[1:3]] == ["1/2", "1/4"]


def test_bounds_that_overlap_settle_nothing_unless_the_formulas_are_the_same(monkeypatch):
    def hasty(prover):
        prover.options = prover.options._replace(algorithm="bounds", factor=10**6, weighs_exactly=False)
        return prover.quick_bounds(600)._replace(shortfall=Shortfall.TIME)

    monkeypatch.setattr(Prover, "find", hasty)
    old = (ROOT / "examples" / "cooling.xml").read_bytes()
    made = compared(old, old.replace(b'"0.03"', b'"0.0301"'))
    assert (made.exit_status, made.json["before"], made.json["has_risen"]) == (3, None, None)
    assert "The old version's exact probability is not known" in Page("p.html").text
    assert compared(old, old).exit_status == 0


def test_an_event_tree_has_each_sequence_before_and_after():
    new = OUTAGE.replace(b'value="0.4"', b'value="0.2"').replace(b'"crash"', b'"blackout"')
    made = compared(OUTAGE, new.replace(b'<float value="2"/>', b'<float value="9"/>'))
    assert made.answer.startswith("The probability that some sequence is reached has fallen")
    ratios = {row["name"]: row["ratio"] and float(row["ratio"]) for row in made.json["sequences"]}
    assert ratios == {"downtime": 0.5, "late-crash": 0.5, "crash": None, "blackout": None}
    assert "frequency has changed" in made.json["warnings"][0]
    with pytest.raises(InputError, match="an event tree and the new one is a fault tree"):
        compare(OUTAGE, plant("a"), "other.html")


def test_a_total_that_cannot_rise_passes_no_check():
    old, new = (model_of(fork(number(p) + end("A"), number(1 - p) + end("B"))) for p in (0.25, 0.5))
    made = compared(old, new)
    assert made.exit_status == 3
    assert "To check one of them, give its name to --top" in made.json["warnings"][0]
    assert compared(old, new, top="A").exit_status == 1


def test_a_rise_that_an_overlap_hides_from_the_total_fails():
    forks = event_tree(fork(collect(apply("and", "a", "b")) + end("A"), collect("b") + end("B")))
    made = compared(*(tree(event("a", p), event("b"), outside=forks) for p in (0.1, 0.2)))
    assert (made.json["has_risen"], made.exit_status) == (False, 1)


def test_a_new_single_point_of_failure_is_named_though_the_probability_falls():
    old = tree(gate("top", apply("and", "a", "b")), event("a", 0.5), event("b", 0.5))
    made = compared(old, tree(gate("top", apply("or", "c")), event("c", 0.1)))
    assert (made.exit_status, made.json["warnings"]) == (
        0,
        ["The new version has 1 new single point of failure: “c”."],
    )
