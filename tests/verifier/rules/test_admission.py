"""Rules are loaded on demand, named in the verdict, and can be refused."""

import json
import sys
import tomllib

import pytest
from support import INDEX, ROOT, VECTORS, run

from countcert_verifier import NotVerified, verify
from countcert_verifier.command.explain import refusals
from countcert_verifier.rules import RULES

NAMED = {vector["name"]: vector for vector in INDEX}
LOADED = """
import contextlib, io, json, sys
from countcert_verifier.command import main
main.run_in_child = lambda work, *_, **__: work()
main.main()
names = [name for name in sys.modules if name.startswith("countcert_verifier.rules.")]
print(json.dumps([name.split(".")[2] for name in names]))
"""
PLAIN = VECTORS / "plain.cnf", VECTORS / "plain.cert.json"


def test_the_table_has_every_rule():
    folder = ROOT / "verifier" / "countcert_verifier" / "rules"
    assert {path.stem for path in folder.glob("[a-z]*")} == set(RULES)


@pytest.mark.slow
@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("name", ["rules-{}", "rules-without-{}"])
def test_just_the_rules_that_are_named_are_loaded(rule, name):
    vector = NAMED[name.format(rule)]
    files = VECTORS / vector["formula"], VECTORS / vector["certificate"]
    done = run(sys.executable, "-c", LOADED, *files, "--json", *vector["flags"])
    report, loaded = map(json.loads, done.stdout.splitlines())
    assert report["rules"] == sorted(set(loaded))
    assert (rule in loaded) == (vector["exit"] == 0)
    assert vector["exit"] == 0 or f"'{rule}'" in report["message"]


@pytest.mark.parametrize("rules", ["hashing", "graph, hashing", ["hashing"], iter(["hashing"]), None])
def test_from_python_rules_are_text_or_a_list(rules):
    assert verify(*PLAIN, rules=rules).rules == ["hashing"]


@pytest.mark.parametrize(("rules", "code"), [([], "rule"), ("graph", "rule"), ("", "usage"), (7, "usage")])
def test_what_is_not_admitted_is_refused(rules, code):
    with pytest.raises(NotVerified) as raised:
        verify(*PLAIN, rules=rules)
    assert raised.value.code == code


def test_advice_changes_words_and_no_verdict(monkeypatch):
    monkeypatch.setattr(refusals, "cause_on_line", lambda *_: "all is well")
    with pytest.raises(NotVerified, match="formula: line 2: all is well"):
        verify(b"p cnf 1 1\n2 0\n", PLAIN[1])


def test_the_table_declares_just_the_imports_between_rules():
    settings = tomllib.loads((ROOT / "verifier" / "pyproject.toml").read_text())
    (allowed,) = [
        c["ignored_imports"] for c in settings["tool"]["importlinter"]["contracts"] if "ignored_imports" in c
    ]
    declared = [f"{rule} -> {other}" for rule, others in RULES.items() for other in others]
    assert sorted(declared) == sorted(line.replace("countcert_verifier.rules.", "") for line in allowed)
