"""Weighted counts and multipliers, from the prover to the verifier, against brute force."""

import json
import random
import warnings
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import KINDS, ROOT, Cnf, failure, offers, random_cnf, random_weights, run

from countcert import InputError, prove, prove_clauses, to_dimacs
from countcert.algorithms import exact
from countcert.formula.numerals import to_rational
from countcert.portfolio.forms import Forms
from countcert_verifier import verify
from countcert_verifier.kernel.numerals import number

SEEDS = st.integers(0, 2**32)


def weighted_cnf(seed):
    rng = random.Random(seed)
    cnf = random_cnf(rng, rng.randint(1, 8))
    cnf.weights = random_weights(rng, cnf.n)
    return cnf


@pytest.mark.filterwarnings("ignore:weights are ignored")
@settings(max_examples=200)
@given(SEEDS)
def test_the_count_is_exact_and_tied_to_every_weight(seed):
    cnf = weighted_cnf(seed)
    certificate = prove(cnf.dimacs)
    checked = verify(cnf.dimacs, certificate)
    assert certificate.lower == checked.lower == checked.upper == cnf.count
    assert type(certificate.lower) is type(checked.lower) is Fraction
    for literal, weight in cnf.weights.items():
        other = Cnf(
            cnf.n, cnf.clauses, cnf.shown, weights=cnf.weights | {literal: weight + Fraction(1, 10**30)}
        )
        assert failure(other.dimacs, bytes(certificate)) == "digest"


def test_the_provers_reductions_keep_the_weighted_count():
    steps = set()
    for cnf in map(weighted_cnf, range(250)):
        if cnf.models:
            for document in offers(cnf.dimacs, exact.by_tree, Forms.wide):
                assert verify(cnf.dimacs, json.dumps(document).encode()).lower == cnf.count
                steps |= {step["step"] for step in document["reduction"]}
    assert steps >= {"units", "count", "eliminate"}


def test_both_sides_read_the_same_numbers():
    def outcome(read, text):
        try:
            return read(text)
        except (ValueError, ZeroDivisionError):
            return None

    texts = list(map("".join, product(["", "0", "2", "-", "+", ".", "e", "/", "^", "**", "_"], repeat=4)))
    assert [outcome(number, text) for text in texts] == [outcome(to_rational, text) for text in texts]
    for text in texts:
        assert "^" in text or "*" in text or outcome(number, text) in (None, outcome(Fraction, text))


@pytest.mark.parametrize("algorithm", KINDS)
def test_every_kind_applies_the_multiplier(algorithm):
    text = b"p cnf 2 1\n1 2 0\nc MUST MULTIPLY BY 1024 0\n"
    certificate = prove(text, algorithm=algorithm)
    assert certificate.lower <= 3072 <= certificate.upper
    assert type(verify(text, certificate).upper) is int
    assert failure(text, bytes(certificate), at_most=100) == "at-most"


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"algorithm": "sampled"}, "sampled does not support weights"),
        ({"paper": True}, "af does not support weights"),
        ({"format_version": 1}, "format 1 cannot hold"),
        ({"weights": {1: "much"}}, "the weight of 1: expected a number"),
        ({"weights": {1: "1e-999999999"}}, "over the limit"),
        ({"weights": {1: 2}}, "^literal 1 has a weight"),
    ],
)
def test_what_cannot_be_weighed_is_refused(options, words):
    with pytest.raises(InputError, match=words):
        prove_clauses([[1, 2]], **{"weights": {1: 0.3}} | options)


def test_weights_from_python_are_taken_as_written():
    given = {"weights": {1: 0.1, 2: "1e-2", -2: Fraction(1, 3)}, "variables": 3}
    checked = verify(to_dimacs([[1, 2]], **given), prove_clauses([[1, 2]], **given))
    assert checked.lower == 2 * (Fraction(1, 100) + Fraction(1, 30))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("weights", "logarithm", "count"),
    [
        ("1/3 0", "log10-estimate -0.477121254719662", "1/3"),
        ("-2 0", "neglog10-estimate 0.301029995663981", "-2/1"),
        ("1 -1", "log10-estimate -inf", "0/1"),
        ("3e-400 0", "log10-estimate -399.522878745280", f"3/{10**400}"),
    ],
)
def test_the_competitions_lines(weights, logarithm, count, tmp_path):
    done = run("countcert", "prove", "-", input=f"p cnf 1 0\nc weights {weights}\n", cwd=tmp_path)
    expected = ["s SATISFIABLE", "c s type wmc", f"c s {logarithm}", f"c s exact arb frac {count}"]
    assert done.stdout.splitlines()[:4] == expected
    explained = run("countcert", "explain", "stdin.cert.json", cwd=tmp_path).stdout
    assert "weighted" in explained
    assert max(map(len, explained.splitlines())) < 300


def test_the_network_example_is_the_chance_of_a_cut():
    text = (ROOT / "examples" / "network.cnf").read_text()
    links = [line[-3:].split("-") for line in text.splitlines() if " link " in line and line[-2] == "-"]
    chance = 0
    for state in product((False, True), repeat=len(links)):
        working, reached = [link for link, up in zip(links, state, strict=True) if up], {"a"}
        for _ in range(7):
            reached |= {node for link in working if reached.intersection(link) for node in link}
        chance += ("h" not in reached) * 999 ** sum(state)
    assert verify(text.encode(), prove(text.encode())).upper == Fraction(chance, 1000 ** len(links)) > 0


@pytest.mark.parametrize(
    "comment",
    [
        "c weight 1 0.3 0",
        "c weight 1 0.3",
        "c P wieght -1 1e-3",
        "c w 1 .3",
        "cp show 1 0",
        "c must multiply by 8",
        "c MUST Multiply BY 8",
    ],
)
def test_a_misspelled_directive_gets_a_warning(comment):
    text = f"p cnf 2 1\n{comment}\n1 2 0\n".encode()
    with pytest.warns(UserWarning, match="line 2.*directive"):
        verified = verify(text, prove(text))
    assert (verified.upper, len(verified.warnings)) == (3, 1)


def test_warnings_are_in_the_json_of_both_commands(tmp_path):
    (tmp_path / "f.cnf").write_text("p cnf 2 1\ncr 1 2 0\nc ind 1 0\nc p weight 2 3 0\n1 2 0\n")
    for command in ("countcert", "prove", "f.cnf"), ("countcert-verify", "f.cnf", "f.cert.json"):
        directive, hidden = json.loads(run(*command, "--json", cwd=tmp_path).stdout)["warnings"]
        assert ("line 2" in directive, "directive" in directive, "not counted" in hidden) == (True,) * 3


@pytest.mark.parametrize("header", ["cnf", "wcnf"])
@settings(max_examples=30)
@given(seed=SEEDS)
def test_w_lines_for_both_literals(header, seed):
    cnf = weighted_cnf(seed)
    cnf.shown = None
    text = cnf.dimacs.replace(b"c p weight", b"w").replace(b"p cnf", f"p {header}".encode())
    default = {"default_weight": 1} if header == "cnf" else {}
    certificate = prove(text, **default)
    assert (certificate.version, verify(text, certificate, **default).lower) == (3, cnf.count)
    with pytest.raises(InputError, match="format 2 cannot hold"):
        prove(text, format_version=2, **default)


@pytest.mark.parametrize("algorithm", KINDS)
def test_p_wcnf_can_be_counted_without_its_weights(algorithm):
    text = b"p wcnf 9 1\nw 1 2\nw -1 3\n1 2 3 4 5 6 7 8 9 0\n"
    checked = verify(text, prove(text, algorithm=algorithm, ignore_weights=True), ignore_weights=True)
    assert checked.lower <= 511 <= checked.upper


def test_a_cachet_weight_above_one_is_refused_and_its_stored_certificate_verifies(tmp_path):
    text = b"p cnf 2 1\nw 1 0.4 0\nw 2 1.5 0\n1 2 0\n"
    with pytest.raises(InputError, match="variable 2 is above 1, so its complement is negative"):
        prove(text, at_least=0)
    stored = prove_clauses([[1, 2]], weights={1: 0.4, 2: 1.5, -2: -0.5})
    checked = verify(text, stored)
    assert (checked.lower, ["negative" in warning for warning in checked.warnings]) == (
        Fraction(13, 10),
        [True],
    )
    stored.save(tmp_path / "f.cert.json")
    exported = run("countcert", "export", "-", "f.cert.json", input=text.decode(), cwd=tmp_path)
    assert (exported.returncode, "negative" in exported.stderr) == (0, True)


def test_weights_that_are_announced_and_missing_get_a_warning():
    text = b"c t wmc\np cnf 2 1\n1 2 0\n"
    with pytest.warns(UserWarning, match="announced, but none is given"):
        certificate = prove(text)
    assert "announced, but none is given" in verify(text, certificate).warnings[0]
    assert verify(text, prove(text, ignore_weights=True), ignore_weights=True).warnings == []


def test_a_counted_variable_gets_a_warning_just_if_the_weighted_ones_leave_it_open():
    outcomes = set()
    for seed in range(150):
        rng = random.Random(seed)
        cnf = random_cnf(rng, 4)
        counted = range(1, 5) if cnf.shown is None else cnf.shown
        weighted = rng.sample(counted, rng.randint(0, len(counted)))
        cnf.weights = {x: Fraction(1, 2) for v in weighted for x in (v, -v)}
        alike = [
            (a, b) for a, b in product(cnf.models, repeat=2) if all((v in a) == (v in b) for v in weighted)
        ]
        left_open = {v for v in counted for a, b in alike if weighted and (v in a) != (v in b)}
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            prove(cnf.dimacs)
        named = {int(str(warning.message).split()[1]) for warning in caught}
        assert (named <= left_open, bool(named)) == (True, bool(left_open))
        outcomes.add(bool(named))
    assert outcomes == {False, True}


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ("w 2 0.5\nw 1 -0.25", "variable 1 is negative, and is not -1"),
        ("c p weight 2 0.5 0\nc p weight 1 0 0", "line 4: literal 1 has a weight that is not a probability"),
    ],
)
def test_the_prover_refuses_a_weight_that_should_be_a_probability(lines, words):
    with pytest.raises(InputError, match=words):
        prove(f"p cnf 2 1\n1 2 0\n{lines}\n".encode())


@pytest.mark.parametrize("line", ["c p show 1 0", "c weights 0.5 0.5 0.5 0.5"])
def test_a_plain_count_that_is_announced_and_not_made_gets_a_warning(line):
    with pytest.warns(UserWarning, match="line 1: 'c t mc' announces a plain count"):
        prove(f"c t mc\np cnf 2 1\n1 2 0\n{line}\n".encode())
