"""One function decides the whole verdict, and nothing can change it afterwards."""

import dataclasses
import json
from fractions import Fraction
from types import MappingProxyType

import pytest
from support import INDEX, VECTORS

from countcert_verifier import decide as deciding
from countcert_verifier.command.arguments import read_arguments
from countcert_verifier.decide import decide
from countcert_verifier.kernel.errors import Refusal
from spec.generator.suite import encode
from spec.generator.verdicts import claiming
from tests.verifier.outputs import printed
from tools.agree import request_for

NAMED = {vector["name"]: vector for vector in INDEX}


def mutable_parts(value):
    if value is None or isinstance(value, int | str | Fraction | range):
        return []
    if isinstance(value, MappingProxyType):
        parts = value.items()
    elif dataclasses.is_dataclass(value) and value.__dataclass_params__.frozen:
        parts = vars(value).values()
    elif isinstance(value, tuple | frozenset):
        parts = value
    else:
        return [value]
    return [found for part in parts for found in mutable_parts(part)]


@pytest.mark.parametrize(
    "name",
    [
        "plain",
        "rules-each",
        "rules-fixed",
        "rules-questions",
        "weighted-projected",
        "what-if-replaces",
        "undeclared",
    ],
)
def test_a_verdict_is_immutable_all_the_way_down(name):
    vector = NAMED[name]
    _, request = read_arguments(["FORMULA", "CERTIFICATE", *vector["flags"]])
    verdict = decide(VECTORS / vector["formula"], VECTORS / vector["certificate"], request)
    assert verdict.exit_status == vector["exit"]
    assert mutable_parts(verdict) == []
    assert mutable_parts(verdict._replace(rules=([],))) == [[]]


@pytest.mark.parametrize(
    ("options", "code", "gate"),
    [
        ({"at_least": 40, "at_most": 50}, None, None),
        ({"at_least": 41}, "at-least", "unsettled"),
        ({"at_least": 50}, "at-least", "unsettled"),
        ({"at_least": 51}, "at-least", "violated"),
        ({"at_most": 40}, "at-most", "unsettled"),
        ({"at_most": 39}, "at-most", "violated"),
        ({"at_least": 41, "at_most": 39}, "at-least", "violated"),
        ({"at_most": 39, "max_factor": 1}, "factor", "violated"),
        ({"at_most": 50, "max_factor": 1}, "factor", None),
    ],
)
def test_the_verdict_includes_the_threshold(options, code, gate):
    cnf, document = claiming(40, 45, 50)
    verdict = decide(cnf.canonical, encode(document), request_for(**options))
    assert (verdict.refusal and verdict.refusal.code, verdict.proved.gate) == (code, gate)


def test_the_json_does_not_decide_the_threshold_again(monkeypatch):
    monkeypatch.setattr(deciding, "missed_threshold", lambda *_: Refusal("at-most", "unsettled"))
    cnf, document = claiming(40, 45, 50)
    report = json.loads(printed(cnf.canonical, encode(document), at_most=1000, json=True))
    assert (report["error"], report["gate"]) == ("at-most", "unsettled")
