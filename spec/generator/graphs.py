"""Vectors for decision graphs, in `exact` and in `bounds`. Each forgery claims the weight of its graph."""

from collections.abc import Sequence
from typing import NamedTuple

from . import idle, reductions
from .bounds import WHOLE, between, with_weights
from .forgeries import BIT, SQUARE, TRAP, TWINS, UNIT, Case, claiming, refuses
from .reductions import NOTHING, count
from .suite import CHOICE, CONFLICT, EITHER, HIDDEN, PAIRS, PROJECTED, Cnf, Json, Suite, certificate
from .witnesses import ANY, MIRROR

SWITCH = Cnf(3, [[1, 2], [-1, 2, 3]])  # 5 models: 2 is forced where 1 is false, and only there
SUBTLE = Cnf(2, [[1, 2], [1, -2]])  # 1 is forced, but by no single clause


def graph(cnf: Cnf, nodes: str, count: int) -> tuple[Cnf, Json]:
    return cnf, certificate(cnf, "exact", {"nodes": nodes}, count, count)


def add_to(suite: Suite) -> None:
    passes, fails = suite.passes, suite.fails
    suite.begin("6.4")
    passes("graph", "One decision.", *graph(CHOICE, "1/3//|-1/2//;", 4))
    passes("graph-negative-first", "Either branch may be first.", *graph(EITHER, "-1/2//|1///;", 3))
    passes("graph-components", "Children multiply.", *graph(PAIRS, "1///|-1/2//;3///|-3/4//;///0 1;", 9))
    passes("graph-shared", "A node has two parents.", *graph(PAIRS, "3///|-3/4//;1///0|-1/2//0;", 9))
    passes(
        "graph-known",
        "What is known passes down two levels.",
        *graph(Cnf(3, [[1, 2, 3]]), "/3//;2///|-2///0;1///|-1///1;", 7),
    )
    passes("graph-solver", "An implied literal needs the solver.", *graph(SUBTLE, "/1//;", 2))
    passes(
        "graph-solver-known",
        "The solver needs what is known.",
        *graph(Cnf(3, [[1, 2, 3], [1, 2, -3]]), "/2//;1///|-1///0;", 6),
    )
    passes(
        "graph-implied-known",
        "The parents of node 0 share no decision, but both imply the 3 that it needs.",
        *graph(
            Cnf(4, [[-1, -2, 3], [1, 2, 3], [-3, 4]]),
            "/4//;3/4//|-3///;2/3//0|-2///1;2///1|-2/3//0;1///2|-1///3;",
            8,
        ),
    )
    fails(
        "graph-after-implied",
        "graph-implied",
        "not-implied",
        "1 is implied, and 2 is not.",
        *graph(Cnf(3, [[1], [2, 3]]), "/1 2//;", 2),
    )
    fails(
        "graph-one-bad-branch",
        "graph-layout",
        "witness",
        "Only the second branch has three fields.",
        *graph(EITHER, "1///|-1/2/;", 3),
    )
    passes("graph-chosen", "A hidden variable is chosen, and not counted.", *graph(PROJECTED, "//2/;", 2))
    passes("graph-hidden-branch", "One branch lacks a hidden variable.", *graph(PROJECTED, "1///|-1//2/;", 2))
    passes(
        "graph-unreached",
        "A node that the root does not reach implies what it likes.",
        *graph(EITHER, "/-1//;1///|-1/2//;", 3),
    )
    passes("graph-no-clause", "Free variables are outside the graph.", *graph(Cnf(2, []), "///;", 4))
    passes("graph-unsatisfiable", "No node, no model.", *graph(CONFLICT, "", 0))
    fails("graph-empty", "graph-empty", "not-implied", "There are models.", *graph(EITHER, "", 0))
    fails("graph-zero-as-one", "claim", "claim", "An empty graph counts 0.", *graph(CONFLICT, "", 1))
    fails("graph-above", "claim", "claim", "The weight is 3.", *graph(EITHER, "1///|-1/2//;", 4))
    fails("graph-below", "claim", "claim", "The weight is 3.", *graph(EITHER, "1///|-1/2//;", 2))
    fails("graph-fields", "graph-layout", "witness", "A branch has three fields.", *graph(SUBTLE, "/1/;", 2))
    fails("graph-extra-field", "graph-layout", "witness", "A branch has five.", *graph(SUBTLE, "/1///;", 2))
    fails("graph-cycle", "graph-layout", "witness", "A node is its own child.", *graph(SUBTLE, "/1//0;", 2))
    fails("graph-forward", "graph-layout", "witness", "A child comes later.", *graph(SUBTLE, "///1;/1//;", 2))
    fails(
        "graph-negative-child",
        "graph-layout",
        "witness",
        "There is no node -1.",
        *graph(SUBTLE, "/1//;///-1;", 2),
    )
    fails(
        "graph-dropped-branch",
        "graph-decision",
        "graph",
        "The models with 1 false are lost.",
        *graph(EITHER, "1///;", 2),
    )
    fails(
        "graph-same-decision",
        "graph-decision",
        "graph",
        "Models are counted twice.",
        *graph(EITHER, "1///|1///;", 4),
    )
    fails(
        "graph-two-variables",
        "graph-decision",
        "graph",
        "The branches overlap.",
        *graph(EITHER, "1///|2///;", 4),
    )
    fails(
        "graph-no-decision",
        "graph-decision",
        "graph",
        "Two branches decide nothing.",
        *graph(SUBTLE, "/1//|/1//;", 4),
    )
    fails(
        "graph-three-branches",
        "graph-decision",
        "graph",
        "A branch is repeated.",
        *graph(EITHER, "1///|-1/2//|1///;", 5),
    )
    fails(
        "graph-long-decision",
        "graph-decision",
        "graph",
        "A decision is two literals.",
        *graph(EITHER, "1 2///|-1/2//;", 2),
    )
    fails(
        "graph-hidden-decision",
        "graph-decision",
        "graph",
        "Variable 2 is not counted.",
        *graph(HIDDEN, "2/1//|-2/1 3//;", 2),
    )
    fails(
        "graph-chosen-counted",
        "graph-chosen",
        "graph",
        "Choosing 1 loses a model.",
        *graph(EITHER, "//1/;", 2),
    )
    fails(
        "graph-chosen-negative",
        "graph-chosen",
        "graph",
        "So does choosing -1.",
        *graph(Cnf(2, [[-1, 2]]), "//-1/;", 2),
    )
    fails(
        "graph-overlap",
        "graph-disjoint",
        "graph",
        "Two children share variables.",
        *graph(EITHER, "1///|-1/2//;///0 0;", 9),
    )
    fails(
        "graph-literal-and-child",
        "graph-disjoint",
        "graph",
        "The child decides 1 again.",
        *graph(EITHER, "1///|-1/2//;1///0|-1/2//;", 4),
    )
    fails(
        "graph-both-signs",
        "graph-disjoint",
        "graph",
        "2 and -2 are both chosen.",
        *graph(Cnf(2, [[1, 2], [1, -2]], [1]), "//2 -2/;", 2),
    )
    fails(
        "graph-overlap-one-branch",
        "graph-disjoint",
        "graph",
        "Only the child's first branch has variable 2.",
        *graph(Cnf(2, [[1, 2], [-2]], [1]), "-1//2/|1///;/-2//0;", 2),
    )
    fails(
        "graph-unsatisfied",
        "graph-models",
        "not-model",
        "The second branch misses the clause.",
        *graph(EITHER, "1///|-1///;", 4),
    )
    fails(
        "graph-unsatisfied-first",
        "graph-models",
        "not-model",
        "The first one does.",
        *graph(EITHER, "-1///|1///;", 4),
    )
    fails(
        "graph-unsatisfied-all",
        "graph-models",
        "not-model",
        "Nothing is satisfied.",
        *graph(CONFLICT, "///;", 4),
    )
    fails(
        "graph-empty-clause",
        "graph-models",
        "not-model",
        "No literal satisfies an empty clause.",
        *graph(Cnf(0, [[]]), "///;", 1),
    )
    fails("graph-not-implied", "graph-implied", "not-implied", "1 is not forced.", *graph(EITHER, "/1//;", 2))
    fails(
        "graph-wrong-reason",
        "graph-implied",
        "not-implied",
        "1 does not force 2; -1 does.",
        *graph(EITHER, "1/2//|-1/2//;", 2),
    )
    fails(
        "graph-half-reason",
        "graph-implied",
        "not-implied",
        "-1 alone does not force 2.",
        *graph(Cnf(3, [[1, 2, 3]]), "1///|-1/2//;", 6),
    )
    fails(
        "graph-circular",
        "graph-implied",
        "not-implied",
        "1 and 2 imply each other only.",
        *graph(Cnf(2, [[1, -2], [-1, 2]]), "/1 2//;", 1),
    )
    fails(
        "graph-after-chosen",
        "graph-implied",
        "not-implied",
        "A chosen literal is not known.",
        *graph(Cnf(2, [[1, -2]], [1]), "/1//;//2/0;", 1),
    )
    fails(
        "graph-deep-forgery",
        "graph-implied",
        "not-implied",
        "The fault is in a second child.",
        *graph(PAIRS, "1///|-1/2//;/3//;///0 1;", 6),
    )
    for name, root in ("first", "1///0|-1///0;"), ("second", "-1///0|1///0;"):
        fails(
            f"graph-shared-{name}",
            "graph-implied",
            "not-implied",
            "The node holds under one parent only.",
            *graph(SWITCH, "/2//;" + root, 4),
        )


NEVER = Cnf(1, [[1], [-1]], [])  # it entails both literals of its hidden variable
FREE = Cnf(3, EITHER.clauses)  # 3 does not occur


class Graph(NamedTuple):
    cnf: Cnf
    nodes: str
    weight: int  # as it would be, if the fault were let through
    definitions: str = ""
    steps: tuple[Json, ...] = ()


def as_exact(graph: Graph) -> Case:
    """In the first format that can hold it."""
    if graph.definitions:
        case = idle.graph(graph.cnf, graph.definitions, graph.nodes, 0, *graph.steps)
    elif graph.steps:
        case = reductions.graph(graph.cnf, graph.nodes, 0, *graph.steps)
    else:
        case = graph.cnf, certificate(graph.cnf, "exact", {"nodes": graph.nodes}, 0, 0)
    return claiming(case, graph.weight, graph.weight)


def in_bounds(graph: Graph, below: str, above: str) -> Case:
    definitions = {"definitions": graph.definitions} if graph.definitions else {}
    return between(graph.cnf, below, above, 0, 0, *graph.steps, **definitions)


def as_below(graph: Graph) -> Case:
    upper = max(graph.weight, 2 ** len(graph.cnf.counted))
    return claiming(in_bounds(graph, graph.nodes, NOTHING), graph.weight, upper)


def as_above(graph: Graph) -> Case:
    return claiming(in_bounds(graph, "", graph.nodes), 0, graph.weight)


class Fault(NamedTuple):
    name: str
    why: str
    graph: Graph
    lighter: Graph | None = None  # for the graph above, if the other would be no lie there


LAYOUT = [
    Fault("three-fields", "A branch has three fields.", Graph(EITHER, "1//|-1/2//;", 3)),
    Fault("five-fields", "With no definition, there is no fifth field.", Graph(EITHER, "1////|-1/2//;", 3)),
    Fault("six-fields", "A branch has six fields.", Graph(BIT, "////2/;", 2, "2|1 2;")),
    Fault("child-padded", "00 has a leading zero.", Graph(EITHER, WHOLE + "///00;", 3)),
    Fault("child-negative", "-1 is not the last node so far.", Graph(EITHER, WHOLE + "///-1;", 3)),
    Fault("child-itself", "Node 0 is its own child.", Graph(EITHER, "1///0|-1/2//;", 3)),
]
NAMES = [
    Fault("free-decision", "3 does not occur.", Graph(FREE, WHOLE + "3///0|-3///0;", 6)),
    Fault("free-implied", "3 does not occur.", Graph(FREE, WHOLE + "/3//0;", 3)),
    Fault("absent-chosen", "3 does not occur.", Graph(Cnf(3, EITHER.clauses, [1, 2]), WHOLE + "//3/0;", 3)),
]
IDLE_FIELD = [
    Fault("idle-signed", "An idle variable has no sign.", Graph(BIT, "1////-2|-1////2;", 2, "2|1 2;")),
    Fault("idle-undefined", "1 is not defined.", Graph(SQUARE, "////3 1;", 2, "3|1 2 3;")),
]
HEAVY, LIGHT = "1///|1///;", "-1/2//|-1/2//;"  # for EITHER: each takes one branch twice
DECISIONS = [
    Fault("one-way", "The other branch is lost.", Graph(EITHER, "1///;", 2)),
    Fault("undecided", "Neither branch has a decision.", Graph(BIT, "//2/|//2/;", 4)),
    Fault("first-undecided", "The first branch has no decision.", Graph(BIT, "//2/|-1//2/;", 3)),
    Fault("second-undecided", "The second branch has no decision.", Graph(BIT, "1///|//2/;", 3)),
    Fault("first-long", "The first decision has two literals.", Graph(SQUARE, "1 2///|-1//3/;", 3)),
    Fault("second-long", "The second decision has two literals.", Graph(SQUARE, "1///|-1 2///;", 3)),
    Fault("three-ways", "There is a third branch.", Graph(BIT, "1///|-1//2/|1///;", 3)),
    Fault("same-way", "The decisions are equal.", Graph(EITHER, HEAVY, 4), Graph(EITHER, LIGHT, 2)),
    Fault(
        "two-variables",
        "The decisions are on two variables.",
        Graph(EITHER, "1///|2///;", 4),
        Graph(EITHER, "-1/2//|-2/1//;", 2),
    ),
    Fault("hidden-decision", "3 is not in P.", Graph(TRAP, WHOLE + "3///0|-3///0;", 6)),
    Fault(
        "same-way-in-child",
        "A child's decisions are equal.",
        Graph(EITHER, HEAVY + "///0;", 4),
        Graph(EITHER, LIGHT + "///0;", 2),
    ),
    Fault("same-way-unreached", "The root does not reach the bad node.", Graph(EITHER, HEAVY + WHOLE, 3)),
    Fault("decision-left-p", "1 has left P.", Graph(MIRROR, "1/2//|-1/-2//;", 2, steps=(count("2"),))),
]
CHOICES = [
    Fault("chosen-first", "The first branch chooses 2.", Graph(EITHER, "1//2/|-1/2//;", 2)),
    Fault("chosen-second", "The second branch chooses 2.", Graph(EITHER, "-1/2//|1//2/;", 2)),
    Fault("chosen-negative", "A branch chooses -2.", Graph(EITHER, "1//-2/|-1/2//;", 2)),
    Fault("chosen-in-child", "A child chooses 2.", Graph(EITHER, "//2/;1///0|-1/2//;", 2)),
    Fault("chosen-unreached", "The root does not reach the bad node.", Graph(EITHER, "//2/;" + WHOLE, 3)),
    Fault("chosen-entered-p", "2 has entered P.", Graph(MIRROR, "//1 2/;", 1, steps=(count("2"),))),
]
OVERLAPS = [
    Fault(f"twice-{name}", why, graph)
    for name, why, graph in (
        ("decision-implied", "1 is decided and implied.", Graph(UNIT, "1///|-1/1//;", 2)),
        ("decision-child", "1 is decided, and in a child.", Graph(UNIT, "/1//;1///|-1///0;", 2)),
        ("decision-idle", "1 is decided and idle.", Graph(UNIT, "1///|-1////1;", 2, "1|1;")),
        ("implied", "1 is implied twice.", Graph(NEVER, "/1 -1//;", 1)),
        ("implied-chosen", "1 is implied and chosen.", Graph(NEVER, "/1/-1/;", 1)),
        ("implied-child", "1 is implied, and in a child.", Graph(NEVER, "/1//;/-1//0;", 1)),
        ("implied-idle", "1 is implied and idle.", Graph(NEVER, "/-1///1;", 1, "1|1;")),
        ("chosen", "3 is chosen twice.", Graph(TRAP, "//3 -3/;", 4)),
        ("chosen-child", "3 is chosen, and in a child.", Graph(TRAP, "//-3/;//3/0;", 4)),
        ("chosen-idle", "3 is chosen and idle.", Graph(TRAP, "//-3//3;", 4, "3|1 2 3;")),
        ("idle", "2 is idle twice.", Graph(BIT, "////2 2;", 2, "2|1 2;")),
        ("idle-child", "3 is idle, and in a child.", Graph(TRAP, "//-3/;///0/3;", 4, "3|1 2 3;")),
        ("children", "3 is in two children.", Graph(TRAP, "//-3/;//3/;///1 0;", 4)),
        ("grandchild", "3 is in a child's child.", Graph(TRAP, "//-3/;///0;//3/1;", 4)),
        ("first-branch", "3 is in a child's first branch.", Graph(TRAP, "-1//-3/|1///;//3/0;", 4)),
        ("second-branch", "3 is in a child's second branch.", Graph(TRAP, "1///|-1//-3/;//3/0;", 4)),
        ("unreached", "The root does not reach the bad node.", Graph(BIT, "//2 2/;//2/;", 2)),
    )
]
MISSES = [
    Fault("miss-first", "The first branch misses the clause.", Graph(EITHER, "-1///|1///;", 4)),
    Fault("miss-idle", "An idle 3 satisfies no other clause with -3.", Graph(TRAP, "////3;", 4, "3|1 2 3;")),
]
FOLLOWS = Cnf(2, [[-1, 2]])
NOT_IMPLIED = [
    Fault(f"implied-{name}", why, graph)
    for name, why, graph in (
        ("hidden", "-3 is hidden, and not entailed.", Graph(SQUARE, "1///|-1/-3 2//;", 3)),
        ("second", "The second branch does not entail 2.", Graph(EITHER, "-1/2//|1/2//;", 2)),
        ("later", "1 is entailed, and 2 is not.", Graph(Cnf(2, [[1], [1, 2]]), "/1 2//;", 1)),
        ("in-child", "A child does not entail 2.", Graph(EITHER, "/2//;1///0|-1/2//;", 2)),
        ("first-parent", "Only the first parent entails 2.", Graph(FOLLOWS, "/2//;1///0|-1///0;", 2)),
        ("second-parent", "Only the second parent entails 2.", Graph(FOLLOWS, "/2//;-1///0|1///0;", 2)),
        ("by-chosen", "1 follows only from a chosen literal.", Graph(BIT, "/1/-2/;", 1)),
        ("by-parents-chosen", "A chosen literal is not passed on.", Graph(BIT, "/1//;//-2/0;", 1)),
        ("by-each-other", "Each follows only from the other.", Graph(TWINS, "/1 2//;", 1)),
        ("by-idle", "An idle 2 is not known.", Graph(Cnf(2, [[1, -2]], [1]), "/1///2;", 1, "2|1 -2;")),
    )
]


def add_variants(suite: Suite) -> None:
    """Add each fault of a graph: in the witness of `exact`, in the graph below, and in the graph above.

    A graph below can lie only by weighing too much, and a graph above only by weighing too little. So a
    fault that can do both has a graph for each.
    """
    for faults, rule, code in (
        (LAYOUT, "graph-layout", "witness"),
        (NAMES, "names", "witness"),
        (IDLE_FIELD, "idle-field", "witness"),
        (DECISIONS, "graph-decision", "graph"),
        (CHOICES, "graph-chosen", "graph"),
        (OVERLAPS, "graph-disjoint", "graph"),
    ):
        for place in "exact", "below", "above":
            add_faults(suite, faults, place, rule, code)
    add_faults(suite, MISSES, "exact", "graph-models", "not-model")
    add_faults(suite, MISSES, "below", "bounds-below", "not-model")
    add_faults(suite, NOT_IMPLIED, "exact", "graph-implied", "not-implied")
    add_faults(suite, NOT_IMPLIED, "above", "bounds-above", "not-implied")


def add_faults(suite: Suite, faults: Sequence[Fault], place: str, rule: str, code: str) -> None:
    for fault in faults:
        if place == "exact":
            section, case = "16" if fault.graph.definitions else "6.4", as_exact(fault.graph)
        elif place == "below":
            section, case = "17", as_below(fault.graph)
        else:
            section, case = "17", as_above(fault.lighter or fault.graph)
        suite.begin(section, *ANY)
        refuses(suite, f"{place}-{fault.name}", rule, code, fault.why, case)


CYCLE = Cnf(2, [[1, 2], [-1, -2], [1, -2], [-1, 2]], [])  # 1 differs from 2, which equals 1
FORCED = Cnf(2, [[1], [1, 2]], [1])
NEEDS_1 = Cnf(2, [[2], [1, -2]])


def add_definition_variants(suite: Suite) -> None:
    """Add the faults of idle definitions, in a witness of `bounds`."""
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
