"""Vectors for the older kinds in format 3."""

from . import betting, weights
from .reductions import graph
from .suite import EITHER, Suite, counting, in_format_3
from .witnesses import ANY, MIRROR, by_rows


def add_to(suite: Suite) -> None:
    suite.begin("4")
    plain = in_format_3(graph(EITHER, "1///|-1/2//;", 3)[1])
    suite.passes("format-3", "A graph needs no definitions.", EITHER, plain)
    cnf, hashed = by_rows(MIRROR, "1;", "1;")
    suite.passes("format-3-af", "The hashing kinds stay.", cnf, in_format_3(hashed), *ANY)

    suite.begin("13", *ANY)
    cells = betting.cells_of(betting.PADDED, betting.STEP_LINES, 5, 30, version=3)
    reduced = in_format_3(betting.document(betting.PADDED, cells, 5)[1], *betting.STEPS)
    suite.passes("format-3-sampled", "The seed names format 3.", betting.PADDED, reduced)

    suite.begin("14.4")
    halves = weights.given("1:1/2 -1:1/2")
    listed = in_format_3(weights.for_weights(counting(EITHER), EITHER, halves, "3/2"))
    text = EITHER.canonical + weights.lines(halves)
    suite.fails(
        "format-3-weighted-listing", "weighted-kind", "witness", "Hashes still cannot weigh.", text, listed
    )
