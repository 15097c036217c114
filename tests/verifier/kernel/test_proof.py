"""The replay, on honest proofs and on broken ones."""

import random

import pytest
from support import Cnf

from countcert_verifier.kernel.proof import Proof

GIVEN = [(1, 2), (1, -2), (-1, 3), (-1, -3, 4)]
INPUTS = "i 1 1 2 0\ni 2 1 -2 0\ni 3 -1 3 0\ni 4 -1 -3 4 0\n"
HONEST = INPUTS + "q -4 0\nl 5 1 0 1 2 0\nd 1 2 0\nl 6 3 0 5 3 0\ns UNSATISFIABLE\nu -4 0 5 6 4 0\n"


def refutes(text, assumptions, given=GIVEN):
    proof = Proof(set(given))
    proof.read(text.encode())
    return proof.refutes(assumptions)


def test_an_honest_proof_holds():
    assert refutes(HONEST, [-4])
    assert refutes(HONEST, [2, -4])


def test_opposite_assumptions_need_no_hint():
    assert refutes("u 5 -5 0 0\n", [5, -5])
    assert not refutes("u 5 -5 0 0\n", [5])


def test_a_step_that_is_not_needed_is_not_read():
    assert refutes(HONEST.replace("d 1", "l 7 0 0\nl 8 junk\nd 1"), [-4])


def test_steps_carry_over_and_ends_do_not():
    proof = Proof(set(GIVEN))
    proof.read(HONEST.encode())
    assert proof.refutes([-4])
    proof.read(b"u -3 0 6 0\n")
    assert proof.refutes([-3])
    proof.read(b"s UNSATISFIABLE\n")
    assert not proof.refutes([-3])


@pytest.mark.parametrize(
    ("old", "new"),
    [
        pytest.param("l 5 1 0 1 2 0", "l 5 1 0 1 3 0", id="wrong hint"),
        pytest.param("l 5 1 0 1 2 0", "l 5 1 0 1 0", id="too few hints"),
        pytest.param("l 5 1 0 1 2 0", "l 5 1 0 0", id="no hint"),
        pytest.param("l 5 1 0 1 2 0", "l 5 1 0 1 9 0", id="missing hint"),
        pytest.param("l 5 1 0 1 2 0", "l 5 1 0 5 0", id="its own hint"),
        pytest.param("l 5 1 0 1 2 0", "l 7 1 0 1 2 0\nl 5 1 0 7 0", id="later hint"),
        pytest.param("l 5 1 0 1 2 0", "l 5 1 0 7 0\nl 7 1 0 5 0", id="circular hints"),
        pytest.param("l 5 1 0 1 2 0", "i 5 1 0", id="input never given"),
        pytest.param("l 5 1 0 1 2 0", "l 5 one 0 1 2 0", id="no number"),
        pytest.param("l 5 1 0 1 2 0", "l 5 1", id="no end"),
        pytest.param("i 4 -1 -3 4 0", "i 4 -1 4 0", id="input shortened"),
        pytest.param("u -4 0 5 6 4 0", "u -4 0 4 5 6 0", id="a hint with three literals left"),
        pytest.param("u -4 0 5 6 4 0", "", id="no conclusion"),
    ],
)
def test_a_broken_proof_fails(old, new):
    assert old in HONEST
    assert not refutes(HONEST.replace(old, new), [-4])


@pytest.mark.parametrize("assumptions", [[], [4], [2], [1, 3]])
def test_a_core_outside_the_assumptions_fails(assumptions):
    assert not refutes(HONEST, assumptions)


def test_a_proof_that_is_cut_off_fails():
    assert not any(refutes(HONEST[:end], [-4]) for end in range(len(HONEST) - 1))


def test_a_step_that_failed_is_not_used_later():
    proof = Proof(set(GIVEN))
    for text in b"l 5 0 0\nu 0 5 0\n", b"u 0 5 0\n":
        proof.read(text)
        assert not proof.refutes([])


def test_no_edited_proof_refutes_what_has_a_model():
    rng, accepted = random.Random(0), 0
    for _ in range(5000):
        words = HONEST.split(" ")
        for i in rng.sample(range(len(words)), rng.randint(1, 3)):
            words[i] = rng.choice(["", *map(str, range(-4, 7))]) + words[i].lstrip("-0123456789")
        given = rng.sample(GIVEN, rng.choice((3, 4)))
        assumptions = [v * rng.choice((1, -1)) for v in rng.sample(range(1, 5), 2)]
        if refutes(" ".join(words), assumptions, given):
            accepted += 1
            assert Cnf(4, [*given, *([x] for x in assumptions)]).models == []
    assert accepted > 50


@pytest.mark.parametrize("zero", [b"-0", b"00"])
def test_a_misspelled_zero_makes_no_tautology(zero):
    proof = Proof({(1,)})
    proof.read(b"l 1 " + zero + b" 0 0\nu 0 1 0\n")
    assert not proof.refutes([])


@pytest.mark.parametrize(("step", "holds"), [("l 5 1 0 1 2 0", True), ("l 5 1 0 1 0", False)])
def test_freeing_keeps_only_what_is_in_use_and_follows(step, holds):
    proof = Proof(set(GIVEN))
    proof.read(f"{INPUTS}{step}\nl 6 3 0 5 3 0\nd 1 2 0\nd 5 0\n".encode())
    proof.free_deleted()
    assert (proof.unchecked, proof.proved.keys()) == ({}, {b"3", b"4", b"6"} if holds else {b"3", b"4"})
    proof.read(b"u -3 0 6 0\n")
    assert proof.refutes([-3]) == holds
