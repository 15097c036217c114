"""Vectors for the items of each flag that takes some, and for what `--each` asks of a certificate."""

from ..bounds import WHOLE, between
from ..points import Trial
from ..reductions import graph
from ..suite import EITHER, Suite, counting
from ..weights import given, lines
from ..weights import graph as weighted_graph
from ..witnesses import ANY
from .forgeries import BIT
from .supports import in_af, in_sampled, in_stock

NAMED = b"c 1 twin\nc 2 twin\n" + EITHER.canonical
_, EXACT = graph(EITHER, WHOLE, 3)
FLAGS = {"assume": "15", "assume-not": "15", "show": "15", "weight": "15.1", "each": "19", "fixed": "20"}


def add_to(suite: Suite) -> None:
    suite.version = 1
    suite.begin("9")
    why = "F is at least 1, even for an exact claim."
    suite.fails("factor-half", "arguments", "usage", why, EITHER, counting(EITHER), "--max-factor", "0.5")
    add_items(suite)
    add_each(suite)

    suite.begin("9.1")
    for flag in "each", "fixed":
        flags = f"--{flag}", "1", "--rules", f"graph,{flag}"
        suite.fails(f"{flag}-no-questions", "rule", "rule", "It needs `questions`.", EITHER, EXACT, *flags)
    suite.begin("15.1")
    text, negative = EITHER.canonical, weighted_graph(EITHER, given("1:-1 -1:2"))
    suite.fails(
        "what-if-below-0", "question-weight", "usage", "P is below 0.", text, negative, "--weight", "1=-1"
    )


def add_items(suite: Suite) -> None:
    for flag, section in FLAGS.items():
        suite.version = 2 if section == "15" else 3
        suite.begin(section)
        for name, rule, why, item in (
            ("unknown", "question-name", "No variable has that name.", "triplet"),
            ("ambiguous", "question-name", "Two variables have that name.", "twin"),
            ("zero", "question-variable", "0 is no variable.", "0"),
            ("empty", "question-variable", "The range is empty.", "2-1"),
            ("undeclared", "question-variable", "3 is not declared.", "1-3"),
        ):
            value = f"{item}=0.5" if flag == "weight" else item
            suite.fails(f"{flag}-item-{name}", rule, "usage", why, NAMED, EXACT, f"--{flag}", value)


def add_each(suite: Suite) -> None:
    suite.version = 3
    suite.begin("19", *ANY, "--each", "all")
    why = "Only `exact` gives the table."
    for kind, build in ("af", in_af), ("stock", in_stock), ("sampled", in_sampled):
        suite.fails(f"each-of-{kind}", "each-kind", "each", why, *build(BIT, [1], 1, {}))
    suite.fails("each-of-bounds", "each-kind", "each", why, *between(EITHER, WHOLE, WHOLE, 3, 3))
    suite.fails("each-of-points", "each-kind", "each", why, *Trial(EITHER).case())
    negative = given("0:-1")
    text = EITHER.canonical + lines(negative)
    suite.fails(
        "each-negative-m", "each-negative", "usage", "M is negative.", text, weighted_graph(EITHER, negative)
    )
