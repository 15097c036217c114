"""Exported obligations, decided by CaDiCaL and DepQBF, against our verifier."""

import json
import os
import random
import shutil

import pytest
from support import INDEX, KINDS, VECTORS, failure, random_cnf, run, with_models

from countcert import Certificate, InputError, prove
from countcert.export.folder import write_obligations
from countcert.formula.dimacs import parse

NO_SOLVERS = "needs cadical and depqbf on PATH: apt install cadical depqbf"
needs_solvers = pytest.mark.skipif(
    not (shutil.which("cadical") and shutil.which("depqbf")), reason=NO_SOLVERS
)
SOLVERS = {"unsatisfiable": ("cadical", 20), "true": ("depqbf", 10)}
FOR_A_SOLVER = {
    "not-support",
    "not-counted",
    "not-isolated",
    "not-covered",
    "not-smallest",
    "not-model",
    "not-implied",
    "missing-model",
}


def all_hold(formula, certificate, folder):
    answers = []
    for entry in write_obligations(parse(formula, is_certified=True), certificate, folder):
        solver, expected = SOLVERS[entry["expected"]]
        status = run(solver, folder / entry["file"]).returncode
        assert status in (10, 20)
        answers.append(status == expected)
    return all(answers)


def decided_by_solvers(vector):
    code = vector["expect"].get("error")
    listed_cells = code == "cell-size" and "unshown" not in vector["name"]
    of_a_definition = vector["rule"] in ("idle-solvable", "idle-determined")
    return (
        vector["section"].split(".")[0] in ("5", "6", "12", "13", "14", "16", "17", "18")
        and not (vector["section"].startswith("14") and vector["flags"])
        and not vector["name"].startswith("number")
        and vector["name"] != "bets-most"
        and (code is None or code in FOR_A_SOLVER or listed_cells or of_a_definition)
    )


@pytest.mark.slow
@needs_solvers
@pytest.mark.parametrize("vector", list(filter(decided_by_solvers, INDEX)), ids=lambda vector: vector["name"])
def test_true_and_false_vectors(vector, tmp_path):
    formula, certificate = (
        (VECTORS / vector["formula"]).read_bytes(),
        Certificate.load(VECTORS / vector["certificate"]),
    )
    assert all_hold(formula, certificate, tmp_path) == (vector["exit"] == 0)


@pytest.mark.slow
@needs_solvers
@pytest.mark.parametrize("algorithm", KINDS)
def test_the_provers_certificates_on_their_own_and_on_other_formulas(algorithm, tmp_path):
    rng, verdicts = random.Random(2), set()
    for _ in range(8):
        cnf = random_cnf(rng, 4)
        cnf.clauses += [[1, 2, 3, 4], [rng.choice((v, -v)) for v in (1, 2)]]
        document = prove(cnf.dimacs, algorithm=algorithm).model_dump()
        for _ in range(2):
            document["formula"]["sha256"] = parse(cnf.dimacs).sha256
            code = failure(cnf.dimacs, document)
            if code is None or code in FOR_A_SOLVER:
                verdicts.add(code is None)
                assert all_hold(cnf.dimacs, Certificate.model_validate(document), tmp_path) == (code is None)
            cnf.clauses[-1] = [-x for x in cnf.clauses[-1]]
    assert True in verdicts
    assert False in verdicts or algorithm in (
        "sampled",
        "points",
    )  # there the digest moves the cells, which is arithmetic


@needs_solvers
@pytest.mark.parametrize("algorithm", ["af", "stock"])
def test_the_papers_parameters(algorithm, tmp_path):
    formula = with_models(3, {1, 6}).dimacs
    assert all_hold(formula, prove(formula, algorithm=algorithm, paper=True), tmp_path)


def test_the_command(tmp_path):
    for name in "af-structure.cnf", "af-structure.cert.json":
        shutil.copy(
            VECTORS
            / next(
                v["formula" if name.endswith("cnf") else "certificate"]
                for v in INDEX
                if v["name"] == "af-structure"
            ),
            tmp_path / name,
        )
    done = run("countcert", "export", "af-structure.cnf", "af-structure.cert.json", cwd=tmp_path)
    assert f"af-structure.obligations{os.sep}cover.qdimacs: expected true" in done.stdout
    assert "Audit complexity: 3 * n * copies + c_low = " in done.stdout
    assert "The files have more variables than the paper counts" in done.stdout
    index = json.loads((tmp_path / "af-structure.obligations" / "obligations.json").read_text())
    assert [entry["file"] for entry in index] == ["isolate.cnf", "counted.cnf", "cover.qdimacs"]


def test_an_export_replaces_the_one_before_and_nothing_else(tmp_path):
    formula = with_models(3, {1, 6}).dimacs
    (tmp_path / "mine.cnf").write_bytes(formula)
    for algorithm in "sampled", "exact":
        write_obligations(parse(formula), prove(formula, algorithm=algorithm), tmp_path)
    assert {path.stem for path in tmp_path.iterdir()} == {"mine", "obligations", "all-models", "only-models"}


def test_an_export_overwrites_no_file_of_the_user(tmp_path):
    formula = with_models(3, {1, 6}).dimacs
    (tmp_path / "all-models.cnf").write_bytes(formula)
    with pytest.raises(InputError, match="would overwrite"):
        write_obligations(parse(formula), prove(formula, algorithm="exact"), tmp_path)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [formula]


def test_a_malformed_witness_is_an_input_error(tmp_path):
    refused = set()
    for vector in INDEX:
        if vector["expect"].get("error") in ("witness", "digest"):
            try:
                write_obligations(
                    parse((VECTORS / vector["formula"]).read_bytes()),
                    Certificate.load(VECTORS / vector["certificate"]),
                    tmp_path,
                )
            except InputError:
                refused.add(vector["name"])
    assert refused >= {
        "digest-projection",
        "name-unknown",
        "graph-cycle",
        "rows-too-few",
        "modulus-below-m",
        "position-zero",
    }


@pytest.mark.slow
@pytest.mark.parametrize("content", ['{"mine": 1}', '[{"file": "notes.cnf"}]', "not JSON", ""])
def test_an_index_that_is_not_ours_is_left_alone(content, tmp_path):
    (tmp_path / "obligations.json").write_text(content)
    (tmp_path / "notes.cnf").write_text("mine")
    done = run("countcert", "export", VECTORS / "plain.cnf", VECTORS / "plain.cert.json", "-o", tmp_path)
    assert (done.returncode, "would overwrite" in done.stderr) == (2, True)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {
        "obligations.json": content,
        "notes.cnf": "mine",
    }
