"""Vectors for section 14: each check on each kind of weight line, and weights with each kind of witness."""

import bz2

from ..bounds import HALF, between, with_weights
from ..points import Trial
from ..reductions import NOTHING
from ..suite import EITHER, Suite, in_format_2, in_format_3
from ..weights import for_weights, given, graph, lines
from ..witnesses import ANY
from .forgeries import BIT
from .supports import in_af, in_cells, in_sampled, in_stock

# Each has a place for one number, and gives these weights if that is 10.
LINES = {
    "literal": ("c p weight 1 {} 0\nc p weight -1 1 0\n", "1:10 -1:1"),
    "w": ("w 1 {} 0\nw 2 -1\n", "1:10 -1:-9"),
    "listed": ("c weights 1 1 1 {}\n", "-2:10"),
    "multiplier": ("c t wmc\nc MUST MULTIPLY BY {}\n", "0:10"),
}


def add_to(suite: Suite) -> None:
    suite.version = 2
    add_numbers(suite)
    add_lines(suite)
    add_kinds(suite)
    suite.version = 3
    add_format_3(suite)


def add_numbers(suite: Suite) -> None:
    suite.begin("14.1")
    for name, (line, pairs) in LINES.items():
        document = graph(EITHER, given(pairs))
        text = EITHER.canonical + line.format("1_0").encode()
        suite.fails(
            f"number-in-{name}", "number", "weights", "Some languages read 1_0 as 10.", text, document
        )
        text = bz2.compress(EITHER.canonical + line.format("10".zfill(100_001)).encode())
        suite.fails(
            f"long-in-{name}", "number-length", "weights", "It is one character too many.", text, document
        )


def add_lines(suite: Suite) -> None:
    suite.begin("14.2")
    both, w_pairs = "w 1 0.25\nw 2 -1\n", "1:1/4 -1:3/4"
    for name, rule, why, text, pairs in (
        ("literal-padded", "weight-line", "01 is no integer.", "c p weight 01 0.25", w_pairs),
        ("literal-more", "weight-line", "A word follows the 0.", "c p weight 1 0.25 0 0", w_pairs),
        ("w-padded", "weight-line", "01 is no integer.", "w 01 0.25\nw 2 -1", w_pairs),
        ("w-more", "weight-line", "A second weight follows.", "w 1 0.25 0.5\nw 2 -1", w_pairs),
        ("w-zero", "weight-line", "0 is no variable.", both + "w 0 -1", w_pairs),
        (
            "multiplier-more",
            "weight-line",
            "A second number follows.",
            both + "c MUST MULTIPLY BY 1 2",
            w_pairs,
        ),
        ("listed-more", "weight-line", "There are five weights.", "c weights 0.25 0.75 1 1 1", w_pairs),
        ("w-undeclared", "weight-declared", "3 is not declared.", both + "w 3 -1", w_pairs),
        ("w-again", "weight-same", "1 gets another weight.", both + "w 1 0.5", w_pairs),
        ("listed-again", "weight-same", "1 gets another weight.", both + "c weights 1 0.75 1 1", w_pairs),
        ("lone-negative", "weight-lone", "-1 has no weight.", "c p weight 1 -2", "1:-2 -1:3"),
        ("lone-large", "weight-lone", "-1 has no weight.", "c p weight 1 2", "1:2 -1:-1"),
    ):
        formula = EITHER.canonical + text.encode() + b"\n"
        suite.fails(f"line-{name}", rule, "weights", why, formula, graph(EITHER, given(pairs)))


def add_kinds(suite: Suite) -> None:
    suite.begin("14.4", *ANY)
    for kind, build in ("af", in_af), ("cells", in_cells), ("stock", in_stock), ("sampled", in_sampled):
        document = in_format_2(build(BIT, [1], 1, {})[1])
        least = int(document["claim"]["lower"])
        for name, why, pairs, lower, upper in (
            ("weights", "The claim leaves out the weights: the count is 200.", "1:100 -1:100", 0, 99),
            ("negative-m", "A negative M makes the count weighted.", "0:-1", -least, -least),
        ):
            weights = given(pairs)
            claim = {"lower": str(lower), "estimate": str(lower), "upper": str(upper)}
            weighted = for_weights(document, BIT, weights, 0) | {"claim": claim}
            suite.fails(
                f"{kind}-with-{name}",
                "weighted-kind",
                "witness",
                why,
                BIT.canonical + lines(weights),
                weighted,
            )

    halves = given("1:1/2 -1:1/2")
    low = graph(EITHER, halves, claim=1)
    suite.fails(
        "weighted-upper", "claim", "claim", "The count is 3/2.", EITHER.canonical + lines(halves), low
    )


def add_format_3(suite: Suite) -> None:
    suite.begin("14.4", *ANY)
    half = between(EITHER, HALF, NOTHING, 0, 0)
    for name, why, lower, upper in (
        ("lower", "The graph below weighs 1, and the count is 3/2.", 2, 2),
        ("upper", "The graph above weighs 2, and the count is 3/2.", 1, 1),
    ):
        case = with_weights(*half, "1:1/2 -1:1/2", lower, upper)
        suite.fails(f"bounds-weighted-{name}", "claim", "claim", why, *case)
    negative = Trial(BIT, "0:-1").claiming(-2, -2)
    suite.fails(
        "points-negative-m", "negative-kind", "witness", "M is negative, and the count right.", *negative
    )

    suite.begin("14.6")
    lone = EITHER.canonical + b"w 1 1\nw -1 1\nw -2 0.25\n"
    document = in_format_3(graph(EITHER, given("2:3/4 -2:1/4")))
    suite.fails("literal-lone-negative", "weight-both", "weights", "2 has no line.", lone, document)
