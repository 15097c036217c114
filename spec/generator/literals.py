"""Vectors for section 14.6."""

from .suite import EITHER, Json, Suite, counting, in_format_3
from .weights import given, graph

CNF, WCNF = EITHER.canonical, EITHER.canonical.replace(b"cnf", b"wcnf")
FIRST = b"w 1 0.9\nw -1 0.2 0\n"
BOTH = FIRST + b"w 2 -1\nw -2 3\n"


def weighing(pairs: str) -> Json:
    return in_format_3(graph(EITHER, given(pairs)))


def add_to(suite: Suite) -> None:
    suite.begin("14.6")
    first, both = weighing("1:.9 -1:.2"), weighing("1:.9 -1:.2 2:-1 -2:3")
    suite.passes("literal-lines", "Here -1 is a weight.", CNF + BOTH, both, type="wmc")
    suite.passes("literal-wcnf", "So it is under this header.", WCNF + BOTH, both, type="wmc")
    suite.passes(
        "literal-wcnf-default", "Variable 2 weighs 1.", WCNF + FIRST, first, "--default-weight", "0.5"
    )
    suite.passes(
        "literal-ignored", "The lines are not read.", CNF + BOTH, counting(EITHER), "--ignore-weights"
    )
    why = "Under p cnf, variable 2 needs the flag."
    suite.fails("literal-no-default", "weight-default", "weights", why, CNF + FIRST, first)
    lone = weighing("1:.9 -1:.2 2:.5 -2:.5")
    suite.fails("literal-lone", "weight-both", "weights", "-2 has no line.", CNF + FIRST + b"w 2 0.5", lone)
    why, cachet = "The header makes it a literal's line.", weighing("1:.5 -1:.5")
    suite.fails("literal-wcnf-lone", "weight-both", "weights", why, WCNF + b"w 1 0.5", cachet)
    plain = in_format_3(counting(EITHER))
    suite.fails("wcnf-maxsat", "header-wcnf", "formula", "It has no w line.", WCNF, plain)
    top = WCNF.replace(b"2 1\n", b"2 1 9\n") + BOTH
    suite.fails("wcnf-top", "header", "formula", "The third number is MaxSAT's.", top, both)
    old, why = both | {"version": 2}, "A verifier of format 2 refuses the file."
    suite.fails("literal-format-2", "literal-format", "weights", why, CNF + BOTH, old)
    suite.fails("wcnf-format-2", "literal-format", "formula", why, WCNF + BOTH, old)
    suite.fails(
        "wcnf-ignored", "literal-format", "formula", why, WCNF + BOTH, counting(EITHER), "--ignore-weights"
    )


def add_variants(suite: Suite) -> None:
    """Add a lone weight on a negative literal."""
    suite.begin("14.6")
    lone = EITHER.canonical + b"w 1 1\nw -1 1\nw -2 0.25\n"
    document = in_format_3(graph(EITHER, given("2:3/4 -2:1/4")))
    suite.fails("literal-lone-negative", "weight-both", "weights", "2 has no line.", lone, document)
