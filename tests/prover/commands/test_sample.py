"""`countcert sample`, and `sample` in Python."""

import csv
import json
import random
from collections import Counter
from fractions import Fraction
from itertools import islice, product
from math import prod, sqrt
from types import SimpleNamespace

import numpy as np
import pytest
from report_models import NUMBERED, fault_tree, gate
from support import ROOT, Cnf, hard_to_count, offers, random_cnf, random_weights, run

from countcert import FactorNotReached, InputError, sample
from countcert.algorithms import exact
from countcert.certificate.model import Certificate
from countcert.engines.answers.compiled import Compiled
from countcert.engines.answers.samples import samples
from countcert.engines.compiler.coins import Coins
from countcert.formula.dimacs import parse
from countcert.portfolio.forms import Forms

BICYCLE = ROOT / "examples" / "bicycle.cnf"
SEARCHES = [
    (exact.by_tree, Forms.first),
    (exact.by_tree, Forms.wide),
    (exact.by_tree, Forms.flat),
    (exact.with_idle_gates, Forms.first),
]


def require_fair(cnf, drawn):
    counted = range(1, cnf.n + 1) if cnf.shown is None else cnf.shown
    models = {tuple(v if v in true else -v for v in counted) for true in cnf.models}
    means = {m: len(drawn) * Fraction(prod(cnf.weights.get(x, 1) for x in m), cnf.count) for m in models}
    seen = Counter(drawn)
    assert all(means.get(model) for model in seen)
    assert all(abs(seen[model] - mean) <= 5 * sqrt(mean) + 3 for model, mean in means.items())


@pytest.mark.slow
def test_the_draws_from_every_sort_of_graph_are_fair():
    parts = set()
    for seed in range(60):
        rng = random.Random(seed)
        cnf = random_cnf(rng, 6)
        cnf.weights = {x: abs(weight) for x, weight in random_weights(rng, 3).items()} if seed % 2 else {}
        for search in SEARCHES if cnf.count else ():
            for document in offers(cnf.dimacs, *search):
                require_fair(
                    cnf,
                    list(islice(samples(Compiled(parse(cnf.dimacs), Certificate(**document)), seed), 1500)),
                )
                parts |= {*document["witness"], *(step["step"] for step in document.get("reduction", []))}
    assert parts >= {"definitions", "units", "count", "eliminate"}


def test_xor_lines_in_echelon_form():
    rng = random.Random(1)
    cnf = Cnf(9, [[1, 2]], xors=[rng.sample(range(1, 9), 7) for _ in range(3)] * 3)
    (document,) = offers(cnf.dimacs, exact.by_tree, Forms.wide)
    assert document["reduction"][0]["step"] == "echelon"
    require_fair(cnf, list(islice(samples(Compiled(parse(cnf.dimacs), Certificate(**document)), 0), 5000)))


@pytest.mark.parametrize(("heads", "tails"), [(0, 1), (1, 0), (1, 2), (3, 5), (1, 200), (10**30, 10**29)])
def test_a_coin_is_exact(heads, tails):
    """The draws are all the numbers of 10 digits, followed by ones."""
    digits = [
        sum(bit << draw for draw, bit in enumerate(place))
        for place in zip(*product((0, 1), repeat=10), strict=True)
    ]
    rng = SimpleNamespace(getrandbits=lambda _: digits.pop(0) if digits else ends.pop(0))
    ends = [2**1024 - 1] * 200 + [0] * 200
    coins = Coins(1024, rng)
    assert coins.heads(coins.all_draws, heads, tails).bit_count() == 1024 * heads // (heads + tails)


def test_the_command_repeats_by_seed_and_takes_the_question(tmp_path):
    def lines(*flags):
        done = run(
            "countcert", "sample", BICYCLE, "--assume", "motor", "--show", "1-6,motor", *flags, cwd=tmp_path
        )
        assert done.returncode == 0
        return done.stdout.splitlines()

    first = lines("--count", "30", "--seed", "7")
    drawn = sample(BICYCLE, 2000, seed=7, assume="motor", show="1-6,motor")
    assert first == [" ".join(map(str, ["v", *model, 0])) for model in drawn[:30]] != lines("--count", "30")
    assert {(*map(abs, model[:-1]), model[-1]) for model in drawn} == {(1, 2, 3, 4, 5, 6, 14)}
    assert list(tmp_path.iterdir()) == []


def test_with_no_counted_variable_a_sample_is_empty():
    assert sample(b"p cnf 1 1\nc p show 0\n1 0\n", 2) == [[], []]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "status", "error", "words"),
    [
        (b"p cnf 1 2\n1 0\n-1 0\n", 1, InputError, "has no model"),
        (b"p cnf 1 1\n1 0\nc weights 0 1\n", 1, InputError, "every model weighs 0"),
        (b"p cnf 1 0\nc weights 2 -1\n", 2, InputError, "weight is negative"),
        (hard_to_count().dimacs, 3, FactorNotReached, "no exact graph.*time limit"),
    ],
    ids=["no model", "no weight", "negative", "too hard"],
)
def test_where_nothing_can_be_drawn_the_cause_is_named(text, status, error, words):
    timeout = 1 if status == 3 else 100
    done = run("countcert", "sample", "-", "--timeout", timeout, input=text.decode())
    with pytest.raises(error, match=words) as raised:
        sample(text, timeout=timeout)
    assert (done.returncode, done.stdout, str(raised.value)[:20] in done.stderr) == (status, "", True)


@pytest.mark.parametrize("wrong", [{"count": -1}, {"count": 1.5}, {"count": True}, {"seed": "x"}])
def test_a_wrong_number_is_named(wrong):
    with pytest.raises(InputError, match=f"^`{next(iter(wrong))}` must be a whole number"):
        sample(BICYCLE, **wrong)


def test_clauses_and_numpys_integers_are_taken():
    assert sample([[1], [-2]]) == [[1, -2]]
    three, one = np.int64(3), np.int64(1)
    assert sample(np.array([[1, 2]]), three, seed=one, assume=one) == sample([[1, 2]], 3, seed=1, assume=1)


@pytest.mark.slow
def test_csv_and_json_have_the_same_samples_by_name():
    command = "countcert", "sample", ROOT / "examples" / "bicycle.uvl", "--count", 5, "--assume", "motor"
    plain = [[int(word) > 0 for word in line.split()[1:-1]] for line in run(*command).stdout.splitlines()]
    names, *rows = csv.reader(run(*command, "--format", "csv").stdout.splitlines())
    objects = json.loads(run(*command, "--format", "json").stdout)
    assert [[cell == "1" for cell in row] for row in rows] == plain
    assert objects == [dict(zip(names, values, strict=True)) for values in plain]
    assert [(found["motor"], found["rim-brakes"]) for found in objects] == [(True, False)] * 5


@pytest.mark.slow
def test_each_column_of_samples_has_a_name_of_its_own():
    text = "c 1 =1+1\nc 2 twin\nc 3 twin\nc 4 twin #2\nc 6 hidden\np cnf 6 0\nc p show 1 2 3 4 5 0\n"
    command = "countcert", "sample", "-", "--format"
    (found,) = json.loads(run(*command, "json", input=text).stdout)
    assert list(found) == ["=1+1", "twin #2 #2", "twin #3", "twin #2 #4", "5"]
    assert run(*command, "csv", input=text).stdout.startswith("'=1+1,twin #2 #2,twin #3,twin #2 #4,'5\n")
    assert json.loads(run(*command, "json", "--count", 0, input=text).stdout) == []


def test_samples_of_a_tree_list_its_basic_events_and_no_gate():
    gates = {"top": gate("and", "a", "g"), "g": gate("xor", "b", "c")}
    tree = fault_tree(gates, dict.fromkeys("abc", 0.5))
    assert set(map(tuple, sample(tree.encode(), 50))) == {(1, 2, -3), (1, -2, 3)}
    done = run("countcert", "sample", "-", "--assume", "b", "--format", "csv", input=tree)
    assert done.stdout == "a,b,c\n1,1,0\n"


def test_a_gate_is_listed_if_it_is_shown():
    tree = fault_tree({"top": gate("and", "a", "g"), "g": gate("or", "b", "c")}, dict.fromkeys("abc", 0.5))
    done = run("countcert", "sample", "-", "--show", "a,g", "--format", "json", input=tree)
    assert json.loads(done.stdout) == [{"a": True, "g": True}]


def test_samples_of_a_feature_model_list_no_helper():
    model = "features\n  r\n    [2..2]\n      a\n      b\n      c\nconstraints\n  (a & b) | (a <=> !c) & !b\n"
    assert set(map(tuple, sample(model.encode(), 20))) == {(1, 2, 3, -4)}


@pytest.mark.filterwarnings("ignore:in a question, digits")
def test_a_name_that_looks_like_numbers_means_the_feature():
    flags = "--assume", "1", "--show", "2,3,1", "--format", "json"
    assert json.loads(run("countcert", "sample", "-", *flags, input=NUMBERED).stdout) == [
        {"1": True, "2,3": True}
    ]
    assert sample(NUMBERED.encode(), 9, assume="1", show="2,3,1") == [[3, 4]] * 9
