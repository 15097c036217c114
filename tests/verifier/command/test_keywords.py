"""A value from Python asks what it seems to ask, or is refused."""

import numpy
import pytest
from support import failure

from countcert_verifier import verify
from spec.generator.questions import NAMED, edited
from spec.generator.suite import counting, encode


@pytest.mark.parametrize(
    ("asked", "units", "count"),
    [
        ({"assume": {"motor": False}}, [-1], 2),
        ({"assume": {"motor": True, 2: False}}, [1, -2], 1),
        ({"assume": {"motor": numpy.False_, "rack": numpy.True_}}, [-1, 3], 1),
        ({"assume": {"motor": False}, "assume_not": 2}, [-1, -2], 0),
        ({"assume": numpy.int64(3)}, [3], 3),
        ({"assume_not": numpy.array([1, 3], dtype="uint8")}, [-1, -3], 1),
    ],
)
def test_what_is_assumed(asked, units, count):
    assert verify(NAMED, encode(counting(edited(*units))), **asked).upper == count


@pytest.mark.parametrize(
    "asked",
    [
        {"assume": {"motor": "no"}},
        {"assume": {"motor": 1}},
        {"assume": {"motor": None}},
        {"assume": {True: True}},
        {"assume_not": {"motor": False}},
        {"assume": True},
        {"assume": [numpy.True_]},
        {"assume": b"\x01"},
        {"assume": bytearray([1])},
        {"show": True},
        {"each": b"\x01"},
        {"weight": {True: 0.5}},
    ],
    ids=str,
)
def test_what_only_looks_like_a_variable_is_refused(asked):
    assert failure(b"c 1 True\n" + NAMED, counting(edited(1)), **asked) == "usage"


def test_numpys_integers_do_not_overflow():
    cnf = edited()
    cnf.variables = 100
    assert failure(cnf.canonical, counting(cnf), at_least=numpy.int64(2**62)) is None
    assert failure(cnf.canonical, counting(cnf), at_most=numpy.int64(2**62)) == "at-most"
