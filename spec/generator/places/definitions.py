"""Vectors for the rules on idle definitions, in a witness of `bounds`."""

from ..bounds import with_weights
from ..suite import EITHER, Cnf, Suite
from ..witnesses import ANY, MIRROR
from .forgeries import BIT, TRAP, TWINS, refuses
from .graphs import Graph, as_above, as_below, as_exact

CYCLE = Cnf(2, [[1, 2], [-1, -2], [1, -2], [-1, 2]], [])  # 1 differs from 2, which equals 1
FORCED = Cnf(2, [[1], [1, 2]], [1])
NEEDS_1 = Cnf(2, [[2], [1, -2]])


def add_to(suite: Suite) -> None:
    suite.begin("16", *ANY)
    for name, rule, why, graph in (
        ("no-head", "idle-layout", "Nothing is defined.", Graph(BIT, "", 0, "|1 2;")),
        ("two-heads", "idle-layout", "Two variables are defined.", Graph(BIT, "////2;", 2, "2 1|1 2;")),
        ("negative", "idle-layout", "A negative literal is defined.", Graph(BIT, "", 0, "-2|1 2;")),
        ("again", "idle-order", "3 is defined twice.", Graph(TRAP, "////3;", 4, "3|1 2 3;3|1 2 -3;")),
        (
            "cycle",
            "idle-order",
            "2 is defined after its use.",
            Graph(CYCLE, "////1 2;", 1, "1|1 2|-1 -2;2|1 -2|-1 2;"),
        ),
        ("stranger", "idle-clauses", "The first clause lacks 2.", Graph(FORCED, "////2;", 2, "2|1|1 2;")),
        ("no-value", "idle-solvable", "2 may have no value.", Graph(NEEDS_1, "////2;", 2, "2|2|1 -2;")),
        (
            "no-hidden-value",
            "idle-solvable",
            "3 may have no value.",
            Graph(TRAP, "////3;", 4, "3|1 2 3|1 2 -3;"),
        ),
    ):
        code = "witness" if rule == "idle-layout" else "definition"
        refuses(suite, f"below-definition-{name}", rule, code, why, as_below(graph))
    for name, rule, why, graph in (
        ("invented", "idle-clauses", "F has no such clause.", Graph(EITHER, "////2;", 2, "2|2;")),
        ("hidden-input", "idle-counted", "2 is not in P.", Graph(MIRROR, "////1;", 1, "1|1 -2|-1 2;")),
    ):
        refuses(suite, f"above-definition-{name}", rule, "definition", why, as_above(graph))

    uneven = with_weights(*as_below(Graph(TWINS, "////2;", 0, "2|1 -2|-1 2;")), "2:3 -2:1", 6, 8)
    why = "The weights of 2 differ. The claim is false: the count is 4."
    suite.fails("below-definition-uneven", "idle-counted", "definition", why, *uneven)

    stray = Graph(Cnf(3, BIT.clauses, [1]), "////2;", 2, "2|1 2 3;")
    for place, case in ("exact", as_exact(stray)), ("below", as_below(stray)):
        refuses(suite, f"{place}-definition-name", "names", "witness", "3 does not occur.", case)
