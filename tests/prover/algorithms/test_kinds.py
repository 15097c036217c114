"""Every kind, against brute force and through the verifier."""

import json
import random

import pytest
from hypothesis import given, settings
from support import KINDS, Cnf, formulas, hard_to_count, offers, random_cnf, with_models

from countcert import FactorNotReached, prove
from countcert.algorithms import exact, listed, random_hashes, structured
from countcert.engines.compiler import compilation, narrow
from countcert.engines.sampling import cells
from countcert.portfolio.forms import Forms
from countcert_verifier import verify
from examples.generate import Builder, leak, overflow, product_line


def certified(formula, count, factor=16, **options):
    certificate = prove(formula, factor=factor, **options)
    result = verify(formula, certificate.to_json().encode(), max_factor=factor)
    assert result.lower <= count <= result.upper
    return certificate


@pytest.mark.parametrize("algorithm", ["auto", *KINDS])
@given(cnf=formulas(8))
def test_verified_bounds_contain_the_count(algorithm, cnf):
    assert algorithm in ("auto", certified(cnf.dimacs, cnf.count, algorithm=algorithm).algorithm)


@settings(max_examples=200)
@given(formulas(12))
def test_exact(cnf):
    assert certified(cnf.dimacs, cnf.count, factor=1, algorithm="exact").estimate == cnf.count


@settings(max_examples=25)
@given(formulas(11))
@pytest.mark.slow
def test_sampled_at_the_competitions_factor(cnf):
    assert not certified(cnf.dimacs, cnf.count, factor=1.8, algorithm="sampled").deterministic


@pytest.mark.parametrize(
    "search", [structured.for_af, structured.wide_bounds, random_hashes.for_af, random_hashes.for_equal_cells]
)
def test_each_search_is_right_alone(search):
    """In a race, the fastest search would hide the faults of the others."""
    rng, checked = random.Random(5), 0
    for cnf in [random_cnf(rng, 11) for _ in range(40)]:
        if count := cnf.count:
            for document in offers(cnf.dimacs, search):
                result = verify(cnf.dimacs, json.dumps(document).encode(), max_factor=None)
                assert result.lower <= count <= result.upper
                checked += 1
    assert checked >= 20


@pytest.mark.parametrize("algorithm", ["af", "equal-cells", "exact", "sampled"])
def test_an_adder_with_2_to_the_200_models(algorithm):
    certified(overflow(101).encode(), 2**100 * (2**101 - 1), algorithm=algorithm)


def test_stock_on_a_large_cube():
    cnf = Builder()
    cnf.add(cnf.new(100), cnf.new(100))
    certificate = certified(cnf.dimacs().encode(), 2**200, factor=1, algorithm="stock")
    assert certificate.witness.m == 200


def test_stock_names_what_would_work():
    with pytest.raises(FactorNotReached, match="use `algorithm` af"):
        prove(overflow(20).encode(), algorithm="stock")


def test_a_projection_on_outputs():
    assert certified(leak(12).encode(), 3 * 2**12 - 3, algorithm="af").witness.audit.method == "structure"


def test_a_variable_that_no_gate_defines():
    """Each y is x AND c, but only through the equation x = y XOR z."""
    cnf = Builder()
    (c,), xs = cnf.new(1), cnf.new(40)
    for x in xs:
        y, z = cnf.new(2)
        cnf.clauses += [[-y, c], [-z, -c], [-y, -z, -x], [y, z, -x], [y, -z, x], [-y, z, x]]
    certified(cnf.dimacs().encode(), 2**41, factor=1, algorithm="af")


def one_hot(*sizes):
    cnf = Builder()
    for size in sizes:
        cnf.exactly_one(cnf.new(size))
    return cnf.dimacs().encode()


def test_random_hashes_where_structure_leaves_a_gap():
    witness = certified(one_hot(9, 10, 11), 990, algorithm="af").witness
    assert witness.audit.method == "listing"
    assert len(witness.isolating) > 1
    assert certified(one_hot(9, 10, 11), 990, algorithm="equal-cells").witness.m >= 1
    assert certified(one_hot(9, 10, 11), 990, factor=1, algorithm="equal-cells").witness.m == 0


def test_copies_narrow_the_factor():
    assert certified(one_hot(6, 10), 60, factor=2.7, algorithm="af").witness.copies > 1


@pytest.mark.parametrize("models", [3, 23, 60, 130, 255])
def test_stock_refutes_literally_on_eight_bits(models):
    cnf = with_models(8, set(random.Random(models).sample(range(256), models)))
    assert certified(cnf.dimacs, models, algorithm="stock").witness.audit.method == "listing"


def test_depth_is_no_limit():
    n, counts = 3000, (1, 2)
    for _ in range(n):
        counts = counts[1], sum(counts)
    certified(Cnf(n, [[v, v + 1] for v in range(1, n)]).dimacs, counts[0], factor=1, algorithm="exact")
    certified(Cnf(1500, [list(range(1, 1501))]).dimacs, 2**1500 - 1, factor=1, algorithm="exact")


@pytest.mark.parametrize("states", [40, 1])
def test_the_compiler_for_long_and_narrow_formulas(states, monkeypatch):
    """With too few states allowed it gives up, and the other compiler takes over."""
    monkeypatch.setattr(compilation, "LONG", 0)
    monkeypatch.setattr(narrow, "MOST_STATES", states)
    rng = random.Random(states)
    for _ in range(12):
        links = [
            [v * rng.choice((1, -1)) for v in range(i, i + rng.choice((2, 3, 3)))]
            for i in [*range(1, 13)] * 2
        ]
        cnf = Cnf(14, links)
        assert certified(cnf.dimacs, cnf.count, 1, algorithm="exact", format_version=1).estimate == cnf.count


def test_auto_prefers_exact_where_that_is_cheap():
    assert prove(product_line(30).encode()).algorithm == "exact"


def test_a_few_models_are_listed_without_a_support():
    def listing(cnf):
        return offers(cnf.dimacs, listed.count_few)

    few = with_models(9, set(range(3, 3 + 249)))
    (document,) = listing(few)
    assert verify(few.dimacs, json.dumps(document).encode(), max_factor=1).lower == 249
    assert listing(with_models(9, set(range(3, 3 + 250)))) == []


def test_a_cube_gives_a_lower_bound_where_nothing_else_does():
    formula = hard_to_count().dimacs
    *_, document = offers(formula, structured.wide_bounds)
    assert verify(formula, json.dumps(document).encode(), max_factor=None).lower > 2**40


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.slow
def test_sparse_cells(version, jobs):
    assert (
        certified(
            one_hot(9, 10, 11, 12), 11880, 3, algorithm="sampled", format_version=version, jobs=jobs
        ).version
        == version
    )


def test_sampled_needs_no_xor_solver(monkeypatch):
    monkeypatch.setattr(cells, "find_spec", lambda _: None)
    monkeypatch.delattr(cells.Cells, "by_xor_solver")
    assert certified(one_hot(9, 10, 11, 12), 11880, algorithm="sampled").witness.m > 0


def test_auto_falls_back_on_sampled_unless_told_not_to():
    rng = random.Random(3)
    cnf = Cnf(60, [[v * rng.choice((1, -1)) for v in rng.sample(range(1, 61), 3)] for _ in range(90)])
    assert prove(cnf.dimacs).algorithm == "sampled"
    with pytest.raises(FactorNotReached) as raised:
        prove(cnf.dimacs, deterministic=True, factor=2, timeout=3)
    assert raised.value.best.deterministic


def test_an_unreachable_factor_gives_the_best_bounds():
    formula = product_line(12).encode()
    with pytest.raises(FactorNotReached, match="times apart") as raised:
        prove(formula, algorithm="af")
    result = verify(formula, raised.value.best.to_json().encode(), max_factor=None)
    assert 2**12 <= result.lower <= prove(formula, factor=1).estimate <= result.upper


def test_large_groups_written_pair_by_pair():
    certificate = certified(one_hot(150, 160), 150 * 160, factor=1, algorithm="exact")
    assert certificate.witness.nodes.count(";") <= 150 + 160


def test_short_xor_lines_are_compiled_as_they_are_written():
    """Their echelon form is no larger, but ties far variables together."""
    rng, ways, cnf = random.Random(1), dict.fromkeys(range(128), 1), Cnf(150, [], xors=[])
    for first in range(1, 144):
        is_xor, before = rng.random() < 0.5, ways
        (cnf.xors if is_xor else cnf.clauses).append(list(range(first, first + 8)))
        ways = dict.fromkeys(before, 0)
        for window in range(256):
            ways[window >> 1] += before[window & 127] * bool(window.bit_count() % 2 if is_xor else window)
    (document,) = offers(cnf.dimacs, exact.by_tree, Forms.written)
    assert document["version"] == 1
    assert verify(cnf.dimacs, json.dumps(document).encode()).lower == sum(ways.values())
