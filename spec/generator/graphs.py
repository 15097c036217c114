"""Vectors for `exact`. Each forgery claims the weight of its graph."""

from .suite import CHOICE, CONFLICT, EITHER, HIDDEN, Cnf, Json, Suite, certificate

PAIRS = Cnf(4, [[1, 2], [3, 4]])  # 9 models
SWITCH = Cnf(3, [[1, 2], [-1, 2, 3]])  # 5 models: 2 is forced where 1 is false, and only there
SUBTLE = Cnf(2, [[1, 2], [1, -2]])  # 1 is forced, but by no single clause
PROJECTED = Cnf(3, [[1, 2, 3]], [1])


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
