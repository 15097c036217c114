"""Fuzzing: whatever is done to a model, it is translated to sound DIMACS or refused in one line."""

import random
import re
from pathlib import Path

import pytest

from countcert_translator import ModelError, translate

FROZEN = Path(__file__).parent / "frozen"
PIECES = re.compile(rb"<[^<>]*>|\w+|\s+|.", re.DOTALL)
EXTRA = [
    b"\0",
    b"\xff",
    b"\r",
    b"\t",
    b'"',
    b"'",
    b"/*",
    b"*/",
    b"//",
    b"..",
    b"9" * 5000,
    b"\xe2\x80\xa8",
    b"-",
]
LINE = re.compile(r"c [^\x00-\x1f\x85\u2028]*|p cnf \d+ \d+|(-?[1-9]\d* )+0")


def damaged(rng, data):
    """By tokens, by lines, or within the values of attributes: the last two get past the parsers."""
    cut = rng.choice(
        [PIECES.findall, lambda text: text.splitlines(True), re.compile(rb'"[^"]*"|[^"]+').findall]
    )
    pieces = cut(data)
    for _ in range(rng.randint(1, 3)):
        place = rng.randrange(len(pieces))
        new = rng.choice([[], [rng.choice(pieces)], [rng.choice(pieces)], [rng.choice(EXTRA)]])
        pieces[place : place + rng.randint(0, 1)] = new
    return b"".join(pieces)


@pytest.mark.slow
@pytest.mark.parametrize("rounds", [500, pytest.param(10_000, marks=pytest.mark.slow)])
@pytest.mark.parametrize(
    "name", ["groups.uvl", "constraints.uvl", "rules.xml", "gates.xml", "numbers.xml", "causes.xml"]
)
def test_nothing_but_a_refusal_is_raised(name, rounds):
    rng = random.Random(f"{name} {rounds}")
    path = FROZEN / name
    keywords = {"mission_time": 1000} if name == "numbers.xml" else {}
    endings = set()
    for _ in range(rounds):
        data = damaged(rng, path.read_bytes())
        try:
            dimacs = translate(data, origin=path, **keywords).dimacs
        except ModelError as error:
            assert str(error).isprintable(), data
            endings.add("refused")
        else:
            assert all(map(LINE.fullmatch, dimacs.split("\n")[:-1])), data
            endings.add("translated")
    assert endings == {"refused", "translated"}
