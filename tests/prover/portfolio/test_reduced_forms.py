"""Searches on a reduced formula, checked against brute force and by the verifier."""

import json
import random
from collections import Counter
from fractions import Fraction

import pytest
from support import Cnf, offers, random_cnf

from countcert import Certificate, prove
from countcert.algorithms import exact, random_hashes, sampled, structured
from countcert.commands.explain import explanation
from countcert.engines.analysis.facts import Analysis, SecondAnalysis
from countcert.engines.compiler import compilation
from countcert.engines.effort import finish
from countcert.engines.reduction import reducer, resolution
from countcert.formula.dimacs import parse
from countcert.portfolio.forms import Forms
from countcert.portfolio.options import Options
from countcert.portfolio.portfolio import Portfolio
from countcert_verifier import verify
from examples.generate import Builder, leak


@pytest.mark.parametrize(
    ("work", "form", "formulas"),
    [
        (exact.by_tree, Forms.wide, 120),
        (exact.by_numbers, Forms.wide, 120),
        (structured.for_af, Forms.narrow, 80),
        (random_hashes.for_af, Forms.narrow, 25),
        (structured.for_equal_cells, Forms.narrow, 80),
        (random_hashes.for_equal_cells, Forms.narrow, 80),
        (sampled.run, Forms.narrow, 25),
    ],
)
@pytest.mark.slow
def test_each_search_is_right_after_a_reduction(work, form, formulas):
    rng, steps = random.Random(1), Counter()
    for cnf in [random_cnf(rng, 10) for _ in range(formulas)]:
        if count := cnf.count:
            for document in offers(cnf.dimacs, work, form)[-2:]:
                result = verify(cnf.dimacs, json.dumps(document).encode(), max_factor=None)
                assert result.lower <= count <= result.upper
                assert Certificate.model_validate(document).model_dump() == document
                steps.update(step["step"] for step in document.get("reduction", []))
    assert min(steps["units"], steps["count"], steps["eliminate"], steps["drop"]) >= 3


def circuit(gates):
    """Random AND gates over 64 inputs, of which two may not both be false."""
    rng, clauses = random.Random(0), [[1, 2]]
    for gate in range(65, 65 + gates):
        a, b = (v * rng.choice((1, -1)) for v in rng.sample(range(1, gate), 2))
        clauses += [[-gate, a], [-gate, b], [gate, -a, -b]]
    return Cnf(64 + gates, clauses).dimacs


def test_a_large_circuit_is_reduced_to_its_constraint():
    certificate = prove(circuit(3000), factor=1)
    assert verify(circuit(3000), certificate.to_json().encode()).lower == 3 * 2**62
    assert certificate.version == 2
    assert "3. Resolution eliminates " in "\n".join(explanation(certificate))


def test_the_lowest_version_is_written_and_can_be_asked_for():
    assert prove(circuit(3)).version == 1
    for algorithm in "auto", "sampled":
        certificate = prove(circuit(400), algorithm=algorithm, format_version=1)
        assert (certificate.version, "reduction" in certificate.to_json()) == (1, False)
        assert verify(circuit(400), certificate.to_json().encode()).upper >= 3 * 2**62


@pytest.mark.parametrize("shown", [None, list(range(1, 41))])
def test_dense_xor_lines(shown):
    """Line v is the only one with variable 40 + v, so the first 40 variables are free."""
    rng = random.Random(0)
    rows = [{40 + v, *rng.sample(range(1, 41), 20)} for v in range(1, 41)]
    for _ in range(400):
        a, b = rng.sample(range(40), 2)
        rows[a] ^= rows[b]
    formula = Cnf(80, [], shown, [sorted(row) for row in rows]).dimacs
    certificate = prove(formula, factor=1)
    assert certificate.reduction[0].step == "echelon"
    assert verify(formula, certificate.to_json().encode()).lower == 2**40


def test_a_second_analysis_finds_the_smaller_support():
    """The formula has 40 gates over 12 inputs, and the inputs are the variables that occur most often."""
    cnf, rng = Builder(), random.Random(0)
    seeds = cnf.new(12)
    outputs = [cnf.both(*rng.sample(seeds, 2)) for _ in range(40)]
    problem = parse(cnf.dimacs([*outputs, *seeds]).encode())
    model = finish(Analysis(problem).model.result())
    support = finish(SecondAnalysis(problem, model, {*outputs, *seeds}).projection_support.result())
    assert sorted(support.variables) == seeds


def test_cells_over_a_second_support_verify(monkeypatch):
    monkeypatch.setattr(reducer, "GAIN", 2)
    rng, kinds = random.Random(3), Counter()

    for cnf in [random_cnf(rng, 10) for _ in range(25)]:
        for document in offers(cnf.dimacs, sampled.run, Forms.narrower)[-1:] if cnf.count else ():
            result = verify(cnf.dimacs, json.dumps(document).encode())
            assert result.lower <= cnf.count <= result.upper
            kinds[cnf.shown is None] += 1
    assert min(kinds[True], kinds[False]) >= 3


def test_a_formula_may_grow_before_it_collapses():
    """Elimination without growth stops at the long clause which says that the two halves differ."""
    formula = leak(40).encode()
    (document,) = offers(formula, exact.by_tree, Forms.flat)
    assert verify(formula, json.dumps(document).encode()).lower == 3 * 2**40 - 3


def test_elimination_with_growth_keeps_the_count(monkeypatch):
    def eliminate_none(*_):
        yield 0
        return []

    monkeypatch.setattr(resolution.Resolver, "eliminate_cheap", eliminate_none)
    rng, flattened = random.Random(2), 0
    for cnf in [random_cnf(rng, 9) for _ in range(150)]:
        for document in offers(cnf.dimacs, exact.by_tree, Forms.flat) if cnf.count else ():
            assert verify(cnf.dimacs, json.dumps(document).encode()).lower == cnf.count
            flattened += 1
    assert flattened >= 10


def test_unit_clauses_that_leave_no_room_for_a_graph_are_reduced_away(monkeypatch):
    monkeypatch.setattr(compilation, "GRAPH_BITS", 1000)
    formula = Cnf(40, [[1, 2], *([v] for v in range(3, 41))]).dimacs
    assert verify(formula, prove(formula, each=1), each=1).each[0]["count"] == "2"


def test_only_a_formula_that_is_nearly_all_gates_is_a_circuit():
    def circuit(clauses):
        problem = parse(Cnf(21, clauses, weights={v: Fraction(1, 3) for v in range(1, 12)}).dimacs)
        return finish(Forms(Portfolio(problem, Options(), lambda _: None)).circuit())

    gates = [c for v in range(1, 11) for c in ([-v - 11, v], [-v - 11, v + 1], [v + 11, -v, -v - 1])]
    assert circuit([*gates, list(range(12, 22))])
    assert not circuit([*gates, *([v, v + 2, -v - 4] for v in range(12, 18))])
    assert not circuit([*gates, [12, 13]])  # the reduction drops the gates that nothing needs
