"""Vectors for section 17. Each forgery claims the weights of its graphs."""

from fractions import Fraction

from .idle import AND, SETTLED, SETTLED_NODES
from .reductions import NOTHING, units
from .suite import (
    CONFLICT,
    EITHER,
    GATE,
    PAIRS,
    PROJECTED,
    Cnf,
    Json,
    Suite,
    certificate,
    in_format_2,
    in_format_3,
)
from .weights import for_weights, given, lines
from .witnesses import ANY

WHOLE = "1///|-1/2//;"  # the graph of EITHER
HALF = "/1//;"  # its models with 1 true


def between(
    cnf: Cnf, below: str, above: str, lower: int, upper: int, *steps: Json, **more: str
) -> tuple[Cnf, Json]:
    witness = {**more, "below": below, "above": above}
    return cnf, in_format_3(certificate(cnf, "bounds", witness, lower, upper), *steps)


def with_weights(cnf: Cnf, document: Json, text: str, lower: object, upper: object) -> tuple[bytes, Json]:
    weights = given(text)
    weighted = any(weights) or weights.get(0, 1) < 0
    formula = for_weights(document, cnf, weights, 0, weighted)["formula"]
    claim = {"lower": str(lower), "estimate": str(lower), "upper": str(upper)}
    return cnf.canonical + lines(weights), document | {"formula": formula, "claim": claim}


def add_to(suite: Suite) -> None:
    suite.begin("17", *ANY)
    add_true(suite)
    add_forgeries(suite)
    add_weights(suite)


def add_true(suite: Suite) -> None:
    for name, why, cnf, below, above, lower, upper in (
        ("trivial", "These need no work.", EITHER, "", NOTHING, 0, 4),
        ("exact", "One graph may be both.", EITHER, WHOLE, WHOLE, 3, 3),
        (
            "loose",
            "Below, 3 is not entailed. Above, a clause is open.",
            PAIRS,
            WHOLE + "/3//0;",
            WHOLE,
            6,
            12,
        ),
        ("unsatisfiable", "No node above, no model.", CONFLICT, "", "", 0, 0),
        ("projected", "Hidden variables do not count.", PROJECTED, "/1//;", "//-2/;", 1, 2),
        ("free", "Free variables scale both.", Cnf(4, EITHER.clauses), HALF, NOTHING, 8, 16),
    ):
        suite.passes(f"bounds-{name}", why, *between(cnf, below, above, lower, upper))
    reduced = between(Cnf(3, [[1], [-1, 2, 3]]), "/2//;", NOTHING, 2, 4, units("1"))
    suite.passes("bounds-reduced", "The graphs are of what the reduction leaves.", *reduced)
    both = between(SETTLED, "/4///3;", "////3;", 4, 8, definitions=AND)
    suite.passes(
        "bounds-idle", "The definitions serve both graphs.", *both, rules=["bounds", "graph", "idle"]
    )
    exact = between(SETTLED, SETTLED_NODES, SETTLED_NODES, 5, 5, definitions=AND)
    suite.passes("bounds-deterministic", "The bounds are certain.", *exact, "--deterministic")


def add_forgeries(suite: Suite) -> None:
    for name, rule, code, why, below, above, lower, upper in (
        ("non-model", "bounds-below", "not-model", "A path misses the clause.", "1///|-1///;", NOTHING, 4, 4),
        ("lost-model", "bounds-above", "not-implied", "1 is not entailed.", "", HALF, 0, 2),
        ("none-above", "bounds-above", "not-implied", "There are models.", "", "", 0, 0),
        ("lower", "claim", "claim", "The graph below weighs 2.", HALF, NOTHING, 3, 4),
        ("upper", "claim", "claim", "The graph above weighs 4.", HALF, NOTHING, 2, 3),
        ("below-twice", "graph-decision", "graph", "Models count twice.", "1///|1///;", NOTHING, 4, 4),
        ("above-one-way", "graph-decision", "graph", "A branch is lost.", "", "1///;", 0, 2),
        ("above-chosen", "graph-chosen", "graph", "Choosing 1 loses a model.", "", "//1/;", 0, 2),
        (
            "below-overlap",
            "graph-disjoint",
            "graph",
            "1 comes up twice.",
            "/1//;1///0|-1///0;",
            NOTHING,
            4,
            4,
        ),
        ("above-layout", "graph-layout", "witness", "Each graph has its own nodes.", WHOLE, "///0;", 3, 3),
    ):
        suite.fails(f"bounds-{name}", rule, code, why, *between(EITHER, below, above, lower, upper))
    open_gate = between(EITHER, "", "////2;", 0, 2, definitions="2|1 2;")
    suite.fails("bounds-idle-open", "idle-determined", "definition", "2 is not determined.", *open_gate)
    other = between(SETTLED, "////3;", NOTHING, 8, 16, definitions=AND)
    suite.fails("bounds-idle-other", "bounds-below", "not-model", "3 satisfies only its definition.", *other)
    older = in_format_2(between(GATE, "", NOTHING, 0, 8)[1])
    suite.fails("bounds-format-2", "schema", "schema", "Format 2 has no such kind.", GATE, older)
    flags = *ANY, "--rules", "bounds"
    suite.fails(
        "bounds-no-graph", "rule", "rule", "It needs `graph`.", *between(GATE, "", NOTHING, 0, 8), *flags
    )


def add_weights(suite: Suite) -> None:
    half = between(EITHER, HALF, NOTHING, 0, 0)
    case = with_weights(*half, "0:3 1:1/3 -1:1/2 2:2 -2:5", 7, Fraction(35, 2))
    suite.passes("bounds-weighted", "Both graphs are weighed.", *case)
    suite.passes("bounds-zero", "A weight may be 0.", *with_weights(*half, "1:0 -1:1", 0, 2))
    hidden = with_weights(*between(PROJECTED, "/1//;", NOTHING, 0, 0), "2:-1 -2:3", 1, 2)
    suite.passes("bounds-negative-hidden", "A negative weight that is not counted does no harm.", *hidden)

    suite.begin("14.4", *ANY)
    whole = between(Cnf(3, EITHER.clauses), WHOLE, WHOLE, 0, 0)
    for name, why, case in (
        ("weight", "The count is 4.", with_weights(*half, "1:1 -1:1 2:-1 -2:6", 5, 10)),
        ("free", "The variable is free, and the count right.", with_weights(*whole, "3:-1 -3:2", 3, 3)),
        ("multiplier", "M is negative, and the count right.", with_weights(*whole, "0:-1", -6, -6)),
    ):
        suite.fails(f"bounds-negative-{name}", "negative-kind", "witness", why, *case)
