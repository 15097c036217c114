"""Long chains are ordinary, and a model over a limit is refused before the work."""

import gzip

import pytest

from countcert_translator import translate
from countcert_translator.encoder.size import estimates
from tests.translator.writing import (
    apply,
    count,
    event,
    featureide,
    gate,
    group,
    parameter,
    refusal,
    tree,
    uvl,
    xml,
)


def nested(tag, inner, depth):
    return f"<{tag}>" * depth + inner + f"</{tag}>" * depth


def names(size):
    return [f"e{i}" for i in range(size)]


def test_a_chain_of_10000_gates_is_ordinary():
    gates = [gate(f"g{i}", apply("or", "a", f"g{i + 1}")) for i in range(10_000)]
    assert count(tree(*gates, event("a"), event("g10000"))) == 0.75
    message = refusal(tree(*gates, event("a"), gate("g10000", "g0")))
    assert message.endswith("g18 -> (9982 more) -> g0")


def test_a_chain_of_parameters_that_each_use_the_next_twice_is_ordinary():
    chain = [parameter(i, xml("mean", xml("parameter", name=i + 1) * 2)) for i in range(3000)]
    assert (
        count(tree(gate("top", "a"), event("a", xml("parameter", name=0)), *chain, parameter(3000, 0.5)))
        == 0.5
    )


def staircase(depth):
    lines = [" " * (i + 1) + ("mandatory" if i % 2 else f"F{i}") for i in range(depth)]
    return "\n".join(["features", *lines]).encode()


DEEP = {
    "gate": (lambda: tree(gate("top", nested("nor", xml("event", name="a"), 3000)), event("a")), 0.5),
    "expression": (lambda: tree(gate("top", "a"), event("a", nested("neg", xml("int", value=1), 3000))), 1),
    "rule": (lambda: featureide(xml("feature", name="R"), nested("not", xml("var", "R"), 3001)), 0),
    "brackets": (lambda: uvl("A", "!(" * 3000 + "A" + ")" * 3000), 1),
    "implications": (lambda: uvl("A", " => ".join("A" * 3000)), 2),
    "attribute": (lambda: uvl(["A {a " + "[" * 3000 + "]" * 3000 + "}"]), 2),
    "indentation": (lambda: staircase(2501), 1),
}


@pytest.mark.parametrize("kind", DEEP)
def test_deep_nesting_needs_no_recursion(kind):
    make, expected = DEEP[kind]
    assert count(make()) == expected


def squares(steps):
    chain = [parameter(i, xml("mul", xml("parameter", name=i + 1) * 2)) for i in range(steps)]
    return tree(gate("top", "a"), event("a", xml("parameter", name=0)), *chain, parameter(steps, 0.3))


def many_groups():
    groups = [group("MGL", [f"m{i}-{j}" for j in range(12)], 0.1, [0.1] * 11, name=i) for i in range(25)]
    return tree(*groups)


OVER = {
    "67108864 bytes": lambda: gzip.compress(b" " * 2**20) * 10_000,
    "elements are nested over the limit": lambda: nested("a", "", 10_001).encode(),
    "brackets are nested over the limit": lambda: uvl("A", "(" * 10_001),
    "a name is over the limit of 1000": lambda: uvl(["A" * 1001]),
    "with its path, is over the limit of 1000": lambda: tree(event("a" * 995)),
    "an added event's name is over": lambda: tree(group("MGL", ["a" * 600, "b" * 600, "c"], 0.1, [0.1, 0.1])),
    "a number is over the limit of 1000 characters": lambda: tree(gate("top", "a"), event("a", 10**1000)),
    "16384 bits": lambda: squares(100),
    "12 members": lambda: tree(group("MGL", names(13), 0.1, [0.1] * 12)),
    "events over the limit of 100000": many_groups,
    "line 2: this takes the model over the limit of 10000000 clauses": lambda: uvl(
        names(4000), kind="[2000]"
    ),
    "10000000 clauses": lambda: tree(gate("top", apply("atleast", *"a" * 4000, min=2000)), event("a")),
}


@pytest.mark.parametrize("cause", OVER)
def test_a_model_over_a_limit_is_refused(cause):
    assert cause in refusal(OVER[cause]())


@pytest.mark.parametrize(
    ("limit", "model"),
    [
        ("readers.files.MAX_PIECES", uvl(names(9))),
        ("readers.files.MAX_PIECES", tree(*map(event, names(9)))),
        ("readers.uvl.lines.MAX_DEPTH", staircase(11)),
        ("readers.open_psa.tree.MAX_PROBABILITY_BITS", tree(gate("top", "a"), event("a", 1e-9))),
    ],
)
def test_the_limits_that_take_a_large_file_hold_when_they_are_lowered(monkeypatch, limit, model):
    monkeypatch.setattr(f"countcert_translator.{limit}", 10)
    assert "over the limit of 10 " in refusal(model)


@pytest.mark.parametrize(("depth", "copies", "cause"), [(60, 1, "more than 50 deep"), (30, 2, "1000 files")])
def test_includes_cannot_multiply(tmp_path, depth, copies, cause):
    for i in range(depth):
        (tmp_path / f"{i}.xml").write_text(xml("opsa-mef", xml("include", file=f"{i + 1}.xml") * copies))
    (tmp_path / f"{depth}.xml").write_text("<opsa-mef/>")
    assert cause in refusal(tmp_path / "0.xml")


def test_a_beta_factor_group_may_be_large():
    model = tree(gate("top", apply("and", *names(100))), group("beta-factor", names(100), 0.1, [0.1]))
    assert len(translate(model).listed) == 101


@pytest.mark.parametrize("low", range(9))
def test_the_estimate_is_never_below_the_number_of_clauses(low):
    for high in range(low, 9):
        vote = apply("cardinality", *"aaaaaa", apply("iff", *"aaaa"), min=low, max=high)
        for model in (
            uvl(names(7), "e0 <=> e1 & e2", kind=f"[{low}..{high}]"),
            tree(gate("top", vote), event("a")),
        ):
            translation = translate(model)
            assert len(translation.clauses) <= 1 + sum(n for _, n in estimates(translation.description))
