"""The oracle believes no answer, and what it needs of python-sat's undocumented extension."""

import os

import psutil
import pysolvers
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import INDEX, VECTORS, failure, formulas, literals, pigeons

from countcert_verifier import NotVerified
from countcert_verifier.kernel import proof
from countcert_verifier.kernel.oracle import Oracle, OutOfEffort
from countcert_verifier.rules.hashing.qbf import Circuit

CHANGED = "python-sat has changed under solver.py: "


def test_python_sat_has_the_functions_that_we_call():
    names = ["new", "del", "set", "tracepr", "add_cl", "cbudget", "solve_lim", "core", "model", "setphases"]
    missing = {f"cadical300_{name}" for name in names} - set(dir(pysolvers))
    assert not missing, f"{CHANGED}pysolvers lacks {missing}"


def test_python_sat_writes_lidrup_where_we_read_it(monkeypatch):
    texts = []
    solver = Oracle(2, [(1, 2)])
    monkeypatch.setattr(solver.proof, "read", texts.append)
    monkeypatch.setattr(solver.proof, "refutes", bool)
    solver.refutes([-1, -2])
    solver.refutes([-2, -1])
    assert b"i 2 1 2 0\n" in texts[0], f"{CHANGED}CaDiCaL does not echo its input as LIDRUP text"
    assert b"\nu " in texts[0], f"{CHANGED}asking for the core does not end the refutation"
    assert texts[1].startswith(b"q "), f"{CHANGED}the proof does not start over once its file is emptied"


@given(formulas(), st.data())
def test_answers_are_right_whatever_the_assumptions(cnf, data):
    solver = Oracle(cnf.n, map(tuple, cnf.clauses))
    for assumed in data.draw(st.lists(st.lists(literals(cnf.n), max_size=4), max_size=5)):
        assert solver.refutes(assumed * 9) == (not any(model.issuperset(assumed) for model in cnf.models))


@given(st.lists(literals(4), max_size=4), st.lists(literals(4), max_size=4))
def test_gates(these, those):
    """Variable 4 is the constant."""
    solver = Circuit(3)
    gates = solver.all_of(these), solver.any_of(those), solver.parity(these), solver.parity(those)
    for x in range(8):
        model = solver.model([v if x >> (v - 1) & 1 else -v for v in (1, 2, 3)])
        a, b = ([literal in model for literal in some] for some in (these, those))
        assert [gate in model for gate in gates] == [all(a), any(b), sum(a) % 2, sum(b) % 2]


def test_a_proof_may_span_many_slices(monkeypatch):
    monkeypatch.setattr("countcert_verifier.kernel.solver.SLICE", 10)
    monkeypatch.setattr("countcert_verifier.kernel.oracle.MAX_UNREAD", 0)
    cnf = pigeons(7)
    assert Oracle(cnf.n, map(tuple, cnf.clauses)).refutes()
    with pytest.raises(OutOfEffort):
        Oracle(cnf.n, map(tuple, cnf.clauses), effort=20).refutes()


@pytest.mark.slow
def test_no_vector_brings_the_solver_a_repeated_or_unknown_literal(monkeypatch):
    solve, calls = pysolvers.cadical300_solve_lim, []

    def watched(solver, assumed, main_thread):
        calls.append(assumed)
        assert len(set(assumed)) == len(assumed)
        assert all(0 < abs(x) <= pysolvers.cadical300_nof_vars(solver) for x in assumed)
        return solve(solver, assumed, main_thread)

    monkeypatch.setattr(pysolvers, "cadical300_solve_lim", watched)
    for vector in INDEX:
        if vector["section"].split(".")[0] in ("5", "6", "12"):
            failure(VECTORS / vector["formula"], (VECTORS / vector["certificate"]).read_bytes())
    assert len(calls) > 1000


def test_unsatisfiable_without_a_proof_is_no_verdict(monkeypatch):
    monkeypatch.setattr(pysolvers, "cadical300_solve_lim", lambda *_: -1)
    monkeypatch.setattr(pysolvers, "cadical300_core", lambda *_: None)
    with pytest.raises(NotVerified, match="proof does not check") as raised:
        Oracle(2, [(1, 2)]).refutes()
    assert raised.value.exit_status == 3


@pytest.mark.parametrize("core", [[], [1], [-3], [1, 4]])
def test_a_core_that_is_too_small_is_no_verdict(monkeypatch, core):
    finish_proof = pysolvers.cadical300_core
    monkeypatch.setattr(pysolvers, "cadical300_core", lambda *arguments: finish_proof(*arguments) and core)
    with pytest.raises(NotVerified, match="proof does not check"):
        Oracle(4, [(-1, 2), (-2, 3)]).refutes([4, 1, -3])


@given(formulas(5), st.data())
def test_a_core_is_a_part_of_the_assumptions_that_no_model_has(cnf, data):
    oracle = Oracle(cnf.n, map(tuple, cnf.clauses))
    for assumed in data.draw(st.lists(st.lists(literals(cnf.n), max_size=5), max_size=5)):
        if oracle.refutes(assumed):
            assert oracle.core <= set(assumed)
            assert not any(oracle.core <= model for model in cnf.models)


def test_a_proof_from_a_clause_that_was_never_given_is_no_verdict():
    solver = Oracle(2, [(1, 2), (-1,)])
    pysolvers.cadical300_add_cl(solver.solver.handle, [-2])
    with pytest.raises(NotVerified, match="proof does not check"):
        solver.refutes()


@pytest.mark.parametrize(
    "wrong",
    [
        pytest.param([-1, -2, 3, 4, -5], id="a clause"),
        pytest.param([1, 2, -3, 4, 5], id="a blocking clause"),
        pytest.param([1, 2, 3, 4, -5], id="a gate"),
        pytest.param([-1, 2, 3, 4, -5], id="an assumption"),
        pytest.param([1, -1, 2, 4, 5], id="both signs"),
        pytest.param([1, -2, 4, -5], id="too short"),
    ],
)
def test_a_wrong_model_is_not_believed(wrong, monkeypatch):
    solver = Circuit(3)
    solver.add((1, 2))
    solver.all_of([1, 2])
    solver.add((-1, -2, 3))
    monkeypatch.setattr(pysolvers, "cadical300_model", lambda _: wrong)
    with pytest.raises(NotVerified, match="wrong model"):
        solver.model([1] if -2 not in wrong else [])


@pytest.mark.posix
def test_an_oracle_leaves_no_file_open():
    before = os.listdir("/dev/fd")
    for _ in range(5):
        Oracle(1, [(1,)]).model()
    assert os.listdir("/dev/fd") == before


@pytest.mark.posix
def test_an_oracle_gives_its_memory_back():
    """Each of these would keep the 64 kB of its stream."""

    def used_after(oracles):
        for _ in range(oracles):
            Oracle(1, [(1,)]).model()
        return psutil.Process().memory_info().data

    before = used_after(50)
    assert used_after(2000) - before < 2 << 20


def test_steps_that_the_solver_has_deleted_are_freed(monkeypatch):
    def steps_held():
        cnf = pigeons(7)
        oracle = Oracle(cnf.n, map(tuple, cnf.clauses))
        assert oracle.refutes()
        return len(oracle.proof.proved) + len(oracle.proof.unchecked)

    monkeypatch.setattr("countcert_verifier.kernel.solver.SLICE", 100)
    monkeypatch.setattr("countcert_verifier.kernel.oracle.MAX_UNREAD", 0)
    all_steps = steps_held()
    monkeypatch.setattr(proof, "BACKLOG", 0)
    assert steps_held() < all_steps / 2
