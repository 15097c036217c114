"""`--weight`, and the warning that an assumption gives a joint probability."""

import json
import random
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ROOT, Cnf, failure, random_cnf, random_weights, run

from countcert import InputError, prove
from countcert_verifier import verify

NETWORK = ROOT / "examples" / "network.cnf"


@pytest.mark.filterwarnings("ignore")
@settings(max_examples=60)
@given(st.integers(0, 2**32), st.sampled_from([0, 1, Fraction(1, 3)]), st.booleans())
def test_a_weight_is_the_edited_file(seed, chance, has_own):
    rng = random.Random(seed)
    cnf = random_cnf(rng, 6, projected=False)
    cnf.weights, v = random_weights(rng, 6) if has_own else {}, rng.randint(1, 6)
    edited = Cnf(6, cnf.clauses, weights=cnf.weights | {v: chance, -v: 1 - chance})
    certificate = prove(cnf.dimacs, weight={v: chance})
    assert verify(cnf.dimacs, certificate, weight=f"{v}={chance}").lower == edited.count
    assert verify(edited.dimacs, certificate).lower == edited.count


def test_the_conditional_fails_a_gate_that_the_joint_passes(tmp_path):
    def both(*flags):
        flags = *flags, "--at-most", "1e-6", "--json"
        proved = run("countcert", "prove", NETWORK, "-o", tmp_path / "c.json", *flags)
        checked = run("countcert-verify", NETWORK, tmp_path / "c.json", "--max-factor", "any", *flags)
        return [(done.returncode, json.loads(done.stdout)) for done in (proved, checked)]

    for status, joint in both("--assume-not", "link a-b"):
        (warning,) = joint["warnings"]
        assert (status, "joint" in warning, "--each" in warning) == (0, True, True)
    for status, conditional in both("--weight", "link a-b=0"):
        assert (status, conditional["warnings"]) == (1, [])
        assert Fraction(conditional["lower"]) == 1000 * Fraction(joint["lower"])


def test_assuming_a_variable_that_weighs_one_is_joint_too():
    text = b"p cnf 2 1\nw 1 0.3\nw 2 -1\n1 2 0\n"
    with pytest.warns(UserWarning, match="joint"):
        certificate = prove(text, assume=2)
    assert "joint" in verify(text, certificate, assume=2).warnings[0]


@pytest.mark.parametrize(
    ("weight", "words"),
    [
        ("1", "`weight` takes X=P"),
        ({1: 1.5}, "from 0 to 1"),
        ("1=-1", "from 0 to 1"),
        ("1=x", "expected a number"),
        ({"pump": 0}, "no variable is named"),
        ({2: 0}, "not counted"),
        (["1=0", "1=1"], "two different"),
    ],
)
def test_a_weight_that_makes_no_sense_is_refused(weight, words):
    text = b"p cnf 2 1\nc ind 1 0\n1 2 0\n"
    with pytest.raises(InputError, match=words):
        prove(text, weight=weight)
    assert failure(text, bytes(prove(text)), weight=weight) == "usage"


@pytest.mark.slow
def test_each_weight_has_a_file_of_its_own(tmp_path):
    (tmp_path / "f.cnf").write_text("p cnf 1 0\n")
    for chance in "0", "1", "0.5", "1/2":
        assert (
            run("countcert", "prove", "f.cnf", "--weight", f"1={chance}", "--check", cwd=tmp_path).returncode
            == 0
        )
    assert len(list(tmp_path.glob("f.weight-1.*.cert.json"))) == 3


@pytest.mark.parametrize(
    ("asked", "words"), [({"weight": {5: 1}}, "is joint, and not conditional"), ({"assume": 5}, "together")]
)
def test_an_inner_event_gets_a_warning(asked, words):
    cooling = ROOT / "examples" / "cooling.cnf"
    with pytest.warns(UserWarning, match=words):
        certificate = prove(cooling, **asked)
    assert [words in warning for warning in verify(cooling, certificate, **asked).warnings] == [True]


def test_a_what_if_on_weights_that_are_no_probability_gets_a_warning():
    text = b"p cnf 2 2\nw 1 0.3\nw 2 -1\n1 -2 0\n-1 2 0\n"
    with pytest.warns(UserWarning, match="joint"):
        certificate = prove(text, weight={2: 1})
    assert "joint" in verify(text, certificate, weight={2: 1}).warnings[0]
