"""Vectors for section 19. The tables are by brute force."""

from fractions import Fraction

from . import idle
from .bounds import WHOLE, between
from .checks import in_af, in_sampled, in_stock
from .forgeries import BIT
from .points import Trial
from .reductions import NOTHING, count, eliminate, graph, units
from .suite import CHOICE, CONFLICT, EITHER, GATE, Cnf, Json, Suite, counting
from .weights import GRAPHS, given, lines, weighted_count
from .weights import graph as weighted_graph
from .witnesses import ANY

ALL = "--each", "all"


def table(cnf: Cnf, asked: list[int], pairs: str = "", names: tuple[str | None, ...] = ()) -> list[Json]:
    total, rows = weighted_count(cnf, given(pairs)), []
    for v, name in zip(asked, names or [None] * len(asked), strict=True):
        part = weighted_count(Cnf(cnf.variables, [*cnf.clauses, [v]], cnf.shown), given(pairs))
        share = str(Fraction(part, total)) if total else None
        rows.append({"variable": v, "name": name, "count": str(part), "share": share})
    return rows


def add_to(suite: Suite) -> None:
    suite.begin("19", *ALL)
    wide = Cnf(4, CHOICE.clauses)
    _, plain = graph(wide, GRAPHS[CHOICE.digest], 8)
    why = "Each branch lacks a variable, and 4 is free."
    suite.passes("each", why, wide, plain, each=table(wide, [1, 2, 3, 4]))
    named = wide.canonical + b"c 1 first\nc 1 motor\nc 3 RADIO bool\n"
    rows = table(wide, [1, 3, 4], names=("motor", "RADIO", None))
    suite.passes(
        "each-list", "The lists add up.", named, plain, "--each", "3-4", "--each", "first", each=rows
    )
    shared = Cnf(4, [[1, 2], [3, 4]])
    case = graph(shared, "3///|-3/4//;1///0|-1/2//0;", 9)
    suite.passes("each-shared", "Node 0 has two parents.", *case, each=table(shared, [1, 2, 3, 4]))
    case = graph(EITHER, "2///|-2/-1//;1///|-1/2//;", 3)
    suite.passes("each-unreached", "Node 0 has no flow.", *case, each=table(EITHER, [1, 2]))
    forced = Cnf(4, [[1], [-1, -2], [1, 3], [-2, 4]])
    case = graph(forced, NOTHING, 4, units("1 -2"))
    suite.passes("each-units", "The others fall free.", *case, each=table(forced, [1, 2, 3, 4]))
    suite.passes(
        "each-none", "There is no share of 0.", *graph(CONFLICT, "", 0), each=table(CONFLICT, [1, 2])
    )
    for name, why, pairs in (
        ("weighted", "What a path lacks shares by its weights.", "1:1/3 -1:2 2:5 -2:1/7 4:3 -4:1 0:7/2"),
        ("zero-branch", "One branch weighs 0.", "3:0 -3:1"),
        ("zero-free", "The scale is 0.", "4:0 -4:0"),
    ):
        document = weighted_graph(wide, given(pairs), GRAPHS[CHOICE.digest])
        rows = table(wide, [1, 2, 3, 4], pairs)
        suite.passes(f"each-{name}", why, wide.canonical + lines(given(pairs)), document, each=rows)

    inputs = graph(GATE, NOTHING, 4, count("1 2"), eliminate("3"))
    suite.passes("each-support", "These two stay.", *inputs, "--each", "1-2", each=table(GATE, [1, 2]))
    suite.fails("each-taken-out", "each-kept", "each", "3 would pass for free.", *inputs)
    back = graph(GATE, "2/3//|-2/-3//;1///0|-1/-3//;", 4, count("1 2"), count("1 2 3"))
    suite.fails("each-comes-back", "each-kept", "each", "It has left P once.", *back)
    settled = idle.graph(idle.SETTLED, idle.AND, idle.SETTLED_NODES, 5)
    rows = table(idle.SETTLED, [1, 4])
    suite.passes("each-beside-idle", "These are not defined.", *settled, "--each", "1,4", each=rows)
    suite.fails("each-idle", "each-kept", "each", "An idle variable would pass for lacking.", *settled)
    suite.fails("each-listing", "each-kind", "each", "It has no graph.", EITHER, counting(EITHER))
    hidden = graph(Cnf(2, [[1, 2]], [1]), "1///|-1/2//;", 2)
    suite.fails("each-hidden", "each-counted", "usage", "2 is not counted.", *hidden, "--each", "2")
    negative = given("1:-1 -1:3")
    text, document = EITHER.canonical + lines(negative), weighted_graph(EITHER, negative)
    suite.fails("each-negative", "each-negative", "usage", "A node's weight may cancel.", text, document)
    vast = Cnf(2**15, [])
    _, document = graph(vast, NOTHING, 0)
    document["claim"] = dict.fromkeys(document["claim"], "0") | {"upper": "1" + "0" * 9900}
    why = "16 * 2^15 rows' worth, times 2^15 + 2 bits."
    suite.fails("each-limit", "each-limit", "limit", why, vast, document, *ALL, "--max-factor", "any")
    twice = graph(EITHER, "///;///0 0;///1 1;1///2|-1/2//;", 3)
    suite.passes(
        "each-twice", "A node with no variable is on a path twice.", *twice, each=table(EITHER, [1, 2])
    )
    negated = wide.canonical + b"c 1 shut\nc -1 open\nc -2 wet\nc -2 dry\n"
    rows = table(wide, [1, 2], names=("shut", "not dry"))
    why = "Only the negation of 2 has a name."
    suite.passes("each-negative-name", why, negated, plain, "--each", "open,wet", each=rows)


def add_variants(suite: Suite) -> None:
    """Add the refusals of a table: for each other kind, a negative multiplier, and a missing rule."""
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

    suite.begin("9.1")
    _, exact = graph(EITHER, WHOLE, 3)
    for flag in "each", "fixed":
        flags = f"--{flag}", "1", "--rules", f"graph,{flag}"
        suite.fails(f"{flag}-no-questions", "rule", "rule", "It needs `questions`.", EITHER, exact, *flags)
