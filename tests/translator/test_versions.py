"""Two versions of a feature model, against brute force on models that are evaluated as they are generated."""

import json
import random
from pathlib import Path
from typing import NamedTuple

import pytest
from support import run

from countcert_translator import broken_rules, read, translate
from tests.translator.test_against_an_evaluator import (
    BATCHES,
    configurations,
    featureide_feature,
    featureide_rule,
    generators,
    subsets,
    uvl_constraint,
    uvl_feature,
)
from tests.translator.writing import event, featureide, gate, refusal, solutions, tree, uvl

NAMES = list("ABCDEFG")
FROZEN = Path(__file__).parent / "frozen" / "versions"


class Version(NamedTuple):
    text: bytes
    configurations: set[frozenset[str]]


def random_version(tree_seed, constraint_seeds, is_uvl=True, without=""):
    """Equal seeds give equal parts, so that two versions can share their tree or some constraints."""
    unused, rules = [name for name in NAMES if name != without], []
    available = list(unused)
    rng = random.Random(tree_seed)
    root, struct = (
        uvl_feature(rng, unused, rules, 1) if is_uvl else featureide_feature(rng, unused, rules, "false")
    )
    names = [name for name in available if name not in unused]
    make = uvl_constraint if is_uvl else featureide_rule
    constraints = [make(random.Random(seed), names, 2) for seed in constraint_seeds]
    rules += [constraint[-1] for constraint in constraints]
    texts = [constraint[0] for constraint in constraints]
    if is_uvl:
        text = "\n".join(["features", *struct, "constraints", *(f" {text}" for text in texts)]).encode()
    else:
        text = featureide(struct, *texts)
    return Version(text, set(map(frozenset, configurations(names, root, rules))))


def random_pair(rng):
    seeds = [rng.random() for _ in range(2)]
    tree_seed, is_uvl = rng.random(), rng.random() < 0.7
    old = random_version(tree_seed, rng.sample(seeds, rng.randint(0, 2)), is_uvl)
    if rng.random() < 0.4:
        tree_seed, is_uvl = rng.random(), rng.random() < 0.7
    without = rng.choice(NAMES) if rng.random() < 0.3 else ""
    return old, random_version(tree_seed, rng.sample(seeds, rng.randint(0, 2)), is_uvl, without)


def selections(translation):
    """Each solution over all the variables counts, so a helper that is left open shows."""
    variables = translation.variables.items()
    return sorted(
        sorted(name for name, v in variables if v in true) for true in solutions(translation.dimacs)
    )


@pytest.mark.parametrize("batch", BATCHES)
def test_the_formulas_have_the_shared_and_the_lost_configurations(batch):
    kinds = set()
    for rng in generators(batch):
        old, new = random_pair(rng)
        kept, lost = old.configurations & new.configurations, old.configurations - new.configurations
        assert selections(translate(old.text, and_model=new.text)) == sorted(map(sorted, kept)), (old, new)
        assert selections(translate(old.text, but_not=new.text)) == sorted(map(sorted, lost)), (old, new)
        kinds.add((bool(kept), bool(lost)))
    assert len(kinds) == 4


@pytest.mark.parametrize("batch", BATCHES)
def test_exactly_the_configurations_break_no_rule(batch):
    for rng in generators(batch, size=20):
        for version in random_pair(rng):
            model = read(version.text)
            allowed = {frozenset(true) for true in subsets(NAMES) if not broken_rules(model, true)}
            assert allowed == version.configurations, version


def test_rules_that_both_versions_have_add_no_clause():
    old, new = uvl("abc", "a => b", kind="or"), uvl("cba", "a => b", "c | !a", kind="or")
    assert translate(old, and_model=new).clauses == [*translate(old).clauses, (4, -2)]
    assert translate(new, but_not=old).clauses == [*translate(new).clauses, ()]


def test_groups_that_differ_only_in_their_bounds_are_not_alike():
    lost = translate(uvl("ab", kind="or"), but_not=uvl("ab", kind="alternative"))
    assert selections(lost) == [["R", "a", "b"]]


@pytest.mark.parametrize(
    ("features", "cause"),
    [
        (["Body", "Steel"], "old.uvl: line 2: the configuration breaks this rule: 'Kettle' is the root"),
        (["Kettle"], "line 4: the configuration breaks this rule: 'Body' is mandatory under 'Kettle'"),
        (
            ["Kettle", "Body"],
            "line 4: the configuration breaks this rule: 'Body' needs exactly 1 of a group of 2",
        ),
        (["Kettle", "Body", "Steel", "Timer"], "line 13: the configuration breaks this rule: Timer => Light"),
        (
            ["Kettle", "Body", "Steel", "Filter"],
            "old.uvl: the configuration breaks this rule: there is no feature",
        ),
        (["Kettle", "Body", "Steel", "Lihgt"], "there is no feature 'Lihgt'"),
        (
            ["Kettle", "Body", "Steel"],
            "new.xml: the configuration breaks this rule: this version must not allow",
        ),
        ({"Kettle": True}, "a configuration is a JSON array of names in quotes"),
        ([["Kettle"]], "a configuration is a JSON array of names in quotes"),
    ],
)
def test_a_wrong_example_is_refused_with_its_cause(features, cause):
    example = json.dumps(features).encode()
    assert cause in refusal(FROZEN / "old.uvl", but_not=FROZEN / "new.xml", configuration=example)


@pytest.mark.parametrize("content", [b"", b"Kettle\nBody\n", b'["\xff"]', b"[" * 100_000])
def test_a_configuration_that_is_not_json_is_refused(content):
    assert "this is not JSON" in refusal(uvl("a"), configuration=content)


def test_the_questions_are_for_feature_models_and_come_one_at_a_time():
    plant, features = tree(gate("top", "a"), event("a")), uvl("a")
    for keyword in "and_model", "but_not":
        assert "this is a fault tree" in refusal(plant, **{keyword: features})
        assert "this is a fault tree" in refusal(features, **{keyword: plant})
    assert "this is a fault tree" in refusal(plant, configuration=b"[]")
    assert "not both" in refusal(features, and_model=features, but_not=features)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_command_checks_an_example_and_replaces_no_input(encoding, tmp_path):
    example, other = tmp_path / "lost.json", tmp_path / "new.xml"
    example.write_text('["Kettle", "Body", "Steel", "Light"]\r\n', encoding=encoding)
    other.write_bytes((FROZEN / "new.xml").read_bytes())
    words = "countcert-translate", FROZEN / "old.uvl", "--but-not", other, "--configuration", example
    done = run(*words)
    assert (done.returncode, done.stdout) == (0, (FROZEN / "but_not.cnf").read_text())
    assert "the configuration is a solution" in done.stderr
    assert all("would replace an input" in run(*words, "-o", path).stderr for path in (example, other))
