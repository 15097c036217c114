"""Small files that ask for great work get a cheap answer or a named refusal, from both programs."""

import hashlib
import json
import tracemalloc
from fractions import Fraction

import pytest
from support import VECTORS, Cnf, failure, run

from countcert import Certificate, InputError, prove
from countcert.certificate import limits
from countcert_verifier import verify
from countcert_verifier.decide import pose
from countcert_verifier.kernel import claim, determination, xor
from countcert_verifier.kernel.dimacs import read_dimacs
from countcert_verifier.rules import graph, points, reduction
from countcert_verifier.rules.sampled import challenges
from spec.generator import suite, witnesses
from tools.agree import all_rules, request_for

FORMULA, CERT = VECTORS / "plain.cnf", VECTORS / "plain.cert.json"


def weighted(variables, weight):
    lines = "".join(f"c p weight {v} {weight}\nc p weight -{v} 3\n" for v in range(1, variables + 1))
    return f"p cnf {variables} 1\n1 2 0\n{lines}".encode()


@pytest.mark.parametrize(("variables", "weight"), [(400, "2^99999999"), (4000, "1e-9999")])
def test_vast_weights_are_refused(variables, weight):
    with pytest.raises(InputError, match="limit on the weights"):
        prove(weighted(variables, weight))
    assert failure(weighted(variables, weight), b"") == "limit"


@pytest.mark.slow
def test_the_prover_writes_no_fraction_that_is_too_long_to_verify(monkeypatch):
    with pytest.raises(InputError, match="use shorter weights"):
        prove(weighted(70, "1e-9999"))
    for module, name in (limits, "FRACTION_BITS"), (claim, "MAX_FRACTION_BITS"):
        monkeypatch.setattr(module, name, 100)
    assert verify(weighted(9, "1/1024"), prove(weighted(9, "1/1024"))).upper.denominator == 2**90
    with pytest.raises(InputError, match="use shorter weights"):
        prove(weighted(10, "1/1024"))


def test_long_weights_may_cancel(monkeypatch):
    monkeypatch.setattr(limits, "FRACTION_BITS", 100)
    text = b"p cnf 50 1\n1 2 0\n" + b"".join(b"c p weight %d 0.001\n" % v for v in range(1, 51))
    assert prove(text).upper == Fraction(1999, 10**6)


def test_a_fraction_is_measured_before_it_is_read(monkeypatch):
    monkeypatch.delattr(claim, "long_int")
    document = json.loads((VECTORS / "plain.cert.json").read_text()) | {"version": 2, "reduction": []}
    document["claim"] = dict.fromkeys(document["claim"], "7" * 1_900_000 + "/" + "3" * 1_900_000)
    assert failure(VECTORS / "plain.cnf", document) == "limit"
    with pytest.raises(InputError, match="fraction"):
        _ = Certificate.model_validate(document).lower


def test_the_weights_of_a_graphs_nodes_end_at_their_limit(monkeypatch):
    text = weighted(2, "2^500")
    certificate = bytes(prove(text))
    monkeypatch.setattr(graph, "MAX_TALLY_BITS", 999)
    assert failure(text, certificate) == "limit"


def test_a_graph_takes_no_more_memory_than_the_limit_on_its_weights_counts():
    formula = Cnf(2, [[1, 2]]).read()
    formula.weights.update({1: 2**800_000, -1: 1})
    nodes = graph.read_nodes(formula, "/1//;" + "2///0|-2///0;" * 100, {})
    tracemalloc.start()
    try:
        assert graph.Weighing(formula, nodes).total == 2**800_001
        _, most_bytes = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert most_bytes < 1.25 * 101 * 100_000


@pytest.mark.slow
@pytest.mark.parametrize("name", ["graph-many-nodes", "list-long", "hash-long"])
def test_export_refuses_what_the_verifier_does(name, tmp_path):
    (vector,) = [v for v in json.loads((VECTORS / "index-3.json").read_text()) if v["name"] == name]
    done = run(
        "countcert", "export", VECTORS / vector["formula"], VECTORS / vector["certificate"], "-o", tmp_path
    )
    assert (done.returncode, "over the limit" in done.stderr) == (2, True)


def test_a_seed_is_hashed_once_for_all_the_cells(monkeypatch):
    seeds, shake = [], hashlib.shake_256
    monkeypatch.setattr(challenges.hashlib, "shake_256", lambda seed: seeds.append(seed) or shake(seed))
    verify(VECTORS / "sampled.cnf", VECTORS / "sampled.cert.json", max_factor=None)
    assert len(seeds) == 1


class Watched(tuple):
    """A clause that counts how often it is gone through."""

    passes = 0

    def __iter__(self):
        self.passes += 1
        return super().__iter__()


@pytest.mark.parametrize("check", ["units", "graph", "determination"])
def test_a_long_clause_is_not_gone_through_for_each_unit(check):
    units = list(range(2, 100))
    formula = Cnf(99, [list(range(1, 100)), *([v] for v in units)]).read()
    clause = formula.clauses[0] = Watched(formula.clauses[0])
    if check == "units":
        reduction.require_implied(formula, units)
    elif check == "graph":
        graph.require_implied(formula, [[graph.Branch([], units, [], [], [])]])
    else:
        assert determination.determines(formula, [], units, [])
    assert 1 <= clause.passes <= 2


def test_weights_that_change_nothing_cost_nothing(monkeypatch):
    text = b"p cnf 100000 0\nw 1 0e9999\n"
    certificate = prove(text, default_weight=1)
    request = request_for(default_weight=1)
    monkeypatch.delattr(Fraction, "__pow__")
    problem = pose(read_dimacs(text.decode()), request, all_rules())
    assert dict(problem.weights.integers) == {1: 0, -1: 1}
    assert verify(text, certificate, default_weight=1).upper == 2**99_999


def test_xor_lines_end_at_their_limit_before_they_are_read(monkeypatch):
    assert failure(b"p cnf 3 1\nx" + b"junk " * (2**20 + 1), b"") == "limit"
    monkeypatch.setattr(xor, "MAX_WORDS", 8)
    assert [failure(b"p cnf 3 0\n" + b"x1 2 3 0\n" * lines, b"") for lines in (2, 3)] == ["json", "limit"]


def test_a_table_has_a_limit_on_its_rows_even_with_no_model():
    assert failure(f"p cnf {2**20 + 1} 1\n0\n".encode(), b"", each="all") == "limit"
    assert failure(f"p cnf {2**20 + 1} 1\n0\n".encode(), b"", each="1-9") == "json"


def test_a_long_chain_inside_one_gate_is_left_to_the_solver():
    links = [[1], *([-v, v + 1] for v in range(1, 1000)), [-1000]]
    assert not determination.contradictory(list(map(set, links)), determination.SPLITS)
    formula = Cnf(1001, [[*link, 1001] for link in links]).read()
    assert determination.determines(formula, [[v] for v in range(1, 1001)], [1001], [])


def test_points_go_through_a_repeated_clause_once(monkeypatch):
    seen = []
    monkeypatch.setattr(points, "count_hits", lambda formula, _: seen.append(len(formula.clauses)) or 0)
    formula = Cnf(3, [[1, 2, 3], [-1, 2]] * 50).read()
    points.audit(formula, {"formula": {"sha256": ""}, "witness": {"batches": 2}}, [])
    assert seen == [2, 2]


def test_a_listing_ends_at_its_limits():
    def code(copies, m=0):
        cnf, document = witnesses.af(
            suite.EITHER, suite.listing("1 2"), (m, ["1;" * m]), (0, []), (0, 9), copies
        )
        return failure(cnf.canonical, document)

    assert (code(2), code(14), code(64), code(1, 2**14 + 1)) == ("not-isolated", "limit", "limit", "limit")
    vast = suite.Cnf(40, [list(range(1, 41))])
    _, document = witnesses.af(vast, suite.listing(suite.words(vast.counted)), (0, []), (0, []), (0, 9), 64)
    assert failure(vast.canonical, document) == "limit"


@pytest.mark.parametrize(
    ("kind", "limit", "name"), [(graph, "MAX_SET_BITS", "graph"), (challenges, "MAX_ROW_BITS", "sampled")]
)
def test_graphs_and_cells_end_at_their_limits(kind, limit, name, monkeypatch):
    monkeypatch.setattr(kind, limit, 19)
    formula = VECTORS / "sampled.cnf" if kind is challenges else FORMULA
    assert failure(formula, (VECTORS / f"{name}.cert.json").read_bytes()) == "limit"


def test_vast_numbers_from_the_user_end_in_their_own_codes():
    assert failure(FORMULA.read_bytes() + b"c MUST MULTIPLY BY 2**99999999", CERT.read_bytes()) == "limit"
    wide = (VECTORS / "factor-no-lower.cert.json").read_bytes()
    assert failure(VECTORS / "claim-weaker.cnf", wide, max_factor="2^20000") == "factor"
