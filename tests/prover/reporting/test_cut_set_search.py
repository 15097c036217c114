"""The search for minimal cut sets against brute force, and the limits that it chooses."""

import random
from fractions import Fraction
from itertools import combinations
from math import prod

import pytest
from report_models import fault_tree, gate

from countcert.engines.effort import OutOfReach
from countcert.reporting.cut_sets import listing
from countcert.reporting.cut_sets.findings import CutSet, least_union
from countcert.reporting.cut_sets.listing import Limits, Lister, cost_of, cut_off_for
from countcert.reporting.cut_sets.search import Search
from countcert.reporting.request import CutSetQuery
from countcert_translator import translate
from tests.translator.test_cut_sets import is_complete, random_plant


def lister_for(model, **keywords):
    translation = translate(model if isinstance(model, bytes) else model.encode(), **keywords)
    tree, variables = translation.description, translation.variables
    houses = [
        variables[name] if house.state else -variables[name] for name, house in tree.house_events.items()
    ]
    chances = {variables[name]: event.probability for name, event in tree.basic_events.items()}
    return Lister(Search(translation, houses, timeout=None), chances), {v: n for n, v in variables.items()}


@pytest.mark.parametrize("seed", range(60))
def test_the_translator_finds_every_list_complete(seed):
    rng = random.Random(seed)
    model = random_plant(rng)[0]
    asked = CutSetQuery(rng.choice([None, 0, 1, 2, 9]), rng.choice([None, Fraction(1, 20), Fraction(1, 999)]))
    lister, names = lister_for(model, top="g2")
    limits = lister.find(asked)
    sets = [[names[event] for event in events] for events in lister.sets_within(limits)]
    document = {
        "max_order": limits.max_order,
        "cut_off": limits.cut_off and str(limits.cut_off),
        "sets": sets,
    }
    assert is_complete(model, document, top="g2")
    if limits != lister.whole:
        assert limits.max_order >= (asked.max_order or 0) and limits.cut_off == asked.cut_off


def layers(*widths):
    """Return a tree that has width ** order sets of each order, for the widths of the orders from 1 up."""
    groups = [
        [[f"e{order}-{part}-{n}" for n in range(width)] for part in range(order)]
        for order, width in enumerate(widths, 1)
    ]
    top = gate("or", *(gate("and", *(gate("or", *names) for names in group)) for group in groups if group[0]))
    return fault_tree({"top": top}, {name: 0.01 for group in groups for names in group for name in names})


def test_by_default_the_order_rises_until_the_list_is_long_enough_and_not_beyond_the_longest():
    lister, _ = lister_for(layers(3, 11, 10, 10))
    assert lister.find(CutSetQuery()) == Limits(3)
    assert len(lister.sets_within(Limits(3))) == 3 + 11**2 + 10**3
    assert lister_for(layers(3, 11, 13))[0].find(CutSetQuery()) == Limits(2)


def test_a_list_that_would_be_very_short_takes_a_longer_step():
    assert lister_for(layers(3, 0, 13, 10))[0].find(CutSetQuery()) == Limits(3)


def test_one_very_large_set_is_found():
    names = [f"e{n}" for n in range(1500)]
    lister, _ = lister_for(fault_tree({"top": gate("and", *names)}, dict.fromkeys(names, 0.5)))
    assert lister.find(CutSetQuery()) == lister.whole
    assert list(map(len, lister.search.found)) == [1500]


@pytest.mark.parametrize(
    "asked, advice",
    [(CutSetQuery(max_order=9), "--max-order 2"), (CutSetQuery(1, Fraction(1, 10**9)), "--cut-off 4e-6")],
)
def test_limits_that_admit_too_much_name_those_that_fit(asked, advice, monkeypatch):
    monkeypatch.setattr(listing, "MOST", 200)
    lister, _ = lister_for(layers(3, 11, 100))
    with pytest.raises(OutOfReach, match=f"more than 200 sets; {advice} would fit"):
        lister.find(asked)
    assert lister.fallback() == Limits(1)


def test_the_chosen_cut_off_has_the_budget_for_which_it_was_chosen():
    assert all(cost_of(cut_off_for(budget)) == budget for budget in range(300))


@pytest.mark.parametrize("seed", range(20))
def test_the_bound_on_a_union_holds(seed):
    rng = random.Random(seed)
    chances = {name: Fraction(rng.randint(1, 9), rng.choice([10, 100])) for name in "abcdef"}
    chosen = rng.sample(list(combinations(chances, 2)), 6)
    sets = [CutSet(events, prod(map(chances.get, events))) for events in chosen]
    union = sum(
        prod(chance if name in occurred else 1 - chance for name, chance in chances.items())
        for size in range(7)
        for occurred in combinations(chances, size)
        if any(set(events) <= set(occurred) for events in chosen)
    )
    assert sets[0].probability <= least_union(sets, chances) <= union
