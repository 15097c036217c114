"""The rule `fixed`, against brute force."""

import json
import random
from collections import Counter

import pysolvers
import pytest
from support import Cnf, random_cnf, run

from countcert_verifier import NotVerified, verify
from countcert_verifier.kernel.oracle import Oracle
from countcert_verifier.rules.fixed import find
from spec.generator.fixed import FORCED
from spec.generator.suite import counting, encode
from tests.verifier.circuits import document, signed


def test_the_lists_are_right_under_any_assumptions():
    rng, seen = random.Random(0), Counter()
    for _ in range(400):
        cnf = random_cnf(rng, rng.randint(1, 8))
        variables = range(1, cnf.n + 1)
        asked = sorted(rng.sample(variables, rng.randint(1, cnf.n)))
        assumed = signed(rng, sorted(rng.sample(variables, rng.randint(0, min(cnf.n, 2)))))
        edited = Cnf(cnf.n, cnf.clauses + [[x] for x in assumed], cnf.shown)
        certificate = json.dumps(document(edited, "bounds", {"below": "", "above": "///;"})).encode()
        assume = {abs(x): x > 0 for x in assumed}
        result = verify(cnf.dimacs, certificate, max_factor=None, fixed=asked, assume=assume)
        models = edited.models
        assert result.dead == [v for v in asked if not any(v in model for model in models)]
        assert result.core == [v for v in asked if models and all(v in model for model in models)]
        seen[bool(models), bool(result.dead), bool(result.core)] += 1
    assert (len(seen), min(seen.values()) >= 20) == (5, True), seen


def test_one_model_strikes_off_many_variables(monkeypatch):
    calls, model = [], Oracle.model
    monkeypatch.setattr(Oracle, "model", lambda *given: calls.append(given) or model(*given))
    optional = Cnf(200, [[1], *([1, -v] for v in range(2, 201))])
    assert find(optional.read(), dict.fromkeys(range(1, 201)))[:2] == ((), (1,))
    assert len(calls) <= 3


def test_a_solver_that_lies_makes_no_variable_dead(monkeypatch):
    solve = pysolvers.cadical300_solve_lim
    monkeypatch.setattr(
        pysolvers, "cadical300_solve_lim", lambda s, assumed, t: -1 if assumed else solve(s, [], t)
    )
    monkeypatch.setattr(pysolvers, "cadical300_core", lambda *_: None)
    with pytest.raises(NotVerified, match="proof does not check"):
        find(Cnf(2, [[1, 2]]).read(), {1: None})


def test_the_command_names_them(tmp_path):
    (tmp_path / "f.cnf").write_bytes(FORCED.canonical + b"c 4 sun roof\x1b\n")
    (tmp_path / "c").write_bytes(encode(counting(FORCED)))
    lines = run("countcert-verify", "f.cnf", "c", "--fixed", "all", cwd=tmp_path).stdout.splitlines()
    assert lines[-3:] == ["c fixed: 1 dead and 1 core", r"c dead        4 sun roof\x1b", "c core        2"]
    unasked = json.loads(run("countcert-verify", "f.cnf", "c", "--json", cwd=tmp_path).stdout)
    assert unasked.keys().isdisjoint({"dead", "core"})
