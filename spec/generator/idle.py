"""Vectors for section 16. Each forgery claims the weight of its graph."""

from .reductions import eliminate, units
from .suite import EITHER, GATE, Cnf, Json, Suite, certificate, in_format_2, in_format_3, words
from .weights import for_weights, given, lines, weighted_count
from .witnesses import MIRROR

AND = "3|-3 1|-3 2|3 -1 -2;"
GATE_NODES = "1/-2//|-1///;3/1 2///|-3///0;"  # one branch has a fifth field, which is empty
SETTLED = Cnf(4, [*GATE.clauses, [3, 4]])  # 5 models: where 4 is true, nothing needs the gate
SETTLED_NODES = "4////3|-4/3 1 2//;"
CHAIN = Cnf(4, [*GATE.clauses, [3, 4], [-3, -4]])  # 4 is the negation of the gate: 4 models
NOT = "4|3 4|-3 -4;"


def graph(cnf: Cnf, definitions: str, nodes: str, count: int, *steps: Json) -> tuple[Cnf, Json]:
    witness = {"definitions": definitions, "nodes": nodes}
    return cnf, in_format_3(certificate(cnf, "exact", witness, count, count), *steps)


def weighted(cnf: Cnf, text: str, definitions: str, nodes: str, claim: object = None) -> tuple[bytes, Json]:
    weights = given(text)
    claimed = weighted_count(cnf, weights) if claim is None else claim
    document = for_weights(graph(cnf, definitions, nodes, 0)[1], cnf, weights, claimed)
    return cnf.canonical + lines(weights), in_format_3(document)


def add_to(suite: Suite) -> None:
    suite.begin("16")
    add_true(suite)
    add_layouts(suite)
    add_definitions(suite)
    add_branches(suite)


def add_true(suite: Suite) -> None:
    def passes(name: str, why: str, cnf: Cnf, definitions: str, nodes: str, *steps: Json) -> None:
        count = len(cnf.models(cnf.counted)) << cnf.free
        suite.passes(f"idle-{name}", why, *graph(cnf, definitions, nodes, count, *steps))

    passes("gate", "One branch leaves the gate idle.", SETTLED, AND, SETTLED_NODES)
    passes("chain", "A gate reads an idle gate, in any order in the field.", CHAIN, AND + NOT, "////4 3;")
    passes("child", "A child's idle variable is its parent's variable.", CHAIN, AND + NOT, "////3;///0/4;")
    passes("unused", "A defined variable may be decided.", GATE, AND, GATE_NODES)
    passes("sets", "Clauses are sets, and so is a definition.", GATE, "3|2 -3|1 -3 1|-2 3 -1|-3 2;", "////3;")
    passes("repeated", "F has a clause twice.", Cnf(3, [*GATE.clauses, [1, -3]]), AND, "////3;")
    passes("hidden", "A hidden variable need not be determined.", Cnf(2, [[1, 2]], [1]), "2|1 2;", "////2;")
    passes("no-clause", "A definition may be empty.", Cnf(2, [[1, 2]], [1]), "2;", "1////2|-1//2/;")
    passes("constant", "A unit clause is a definition.", Cnf(1, [[-1]]), "1|-1;", "////1;")
    parity = Cnf(3, [[-1, -2, -3], [1, 2, -3], [1, -2, 3], [-1, 2, 3]])
    passes("parity", "No unit shows that 3 is determined.", parity, record(3, parity.clauses), "////3;")
    padded = Cnf(6, [[1], [-1, 2, -4], [3, -4], [-2, -3, 4], [2, 6]], [1, 2, 3, 4, 5])
    why = "The clauses are those that the reduction leaves, under the file's numbers."
    passes("reduced", why, padded, "4|2 -4|3 -4|-2 -3 4;", "////4;", units("1"), eliminate("6"))
    none = graph(EITHER, "", "1///|-1/2//;", 3)
    suite.passes("idle-none", "An empty list needs no rule.", *none, rules=["graph"])
    for name, why, cnf, weights in (
        ("weighted", "An idle variable weighs w, not 2 w.", SETTLED, "1:1/3 -1:2 3:3/7 -3:3/7"),
        ("zero", "Its weight may be 0.", SETTLED, "3:0 -3:0"),
        ("negative", "Or negative.", SETTLED, "3:-2 -3:-2 4:-1 -4:5"),
        ("weight-hidden", "A hidden one weighs 1.", Cnf(4, SETTLED.clauses, [1, 2, 4]), "3:5 -3:7"),
    ):
        suite.passes(f"idle-{name}", why, *weighted(cnf, weights, AND, SETTLED_NODES))


def record(variable: int, clauses: list[list[int]]) -> str:
    return "|".join([str(variable), *map(words, clauses)]) + ";"


def add_layouts(suite: Suite) -> None:
    for name, rule, why, definitions, nodes in (
        ("head-negative", "idle-layout", "A variable has no sign.", "-" + AND, "////3;"),
        ("head-long", "idle-layout", "Two variables are defined at once.", "3 " + AND, "////3;"),
        ("head-missing", "idle-layout", "A record is empty.", AND + ";", "////3;"),
        ("name-unknown", "names", "Variable 4 does not occur.", AND + "4;", "////3;"),
        ("signed", "idle-field", "An idle variable has no sign.", AND, "////-3;"),
        ("six-fields", "graph-layout", "A branch has six fields.", AND, "////3/;"),
        ("field-alone", "graph-layout", "A fifth field needs a definition.", "", GATE_NODES),
    ):
        suite.fails(f"idle-{name}", rule, "witness", why, *graph(GATE, definitions, nodes, 4))
    why = "Variable 1 is not defined."
    suite.fails("idle-undefined", "idle-field", "witness", why, *graph(GATE, AND, "////3 1;", 2))
    older = in_format_2(graph(GATE, AND, "////3;", 4)[1])
    suite.fails("idle-format-2", "schema", "schema", "Format 2 has no definitions.", GATE, older)


def add_definitions(suite: Suite) -> None:
    def fails(name: str, rule: str, why: str, cnf: Cnf, definitions: str, idle: str, count: int) -> None:
        case = graph(cnf, definitions, f"////{idle};", count)
        suite.fails(f"idle-{name}", f"idle-{rule}", "definition", why, *case)

    fails("invented", "clauses", "F lacks the second clause.", EITHER, "2|1 2|-1 -2;", "2", 2)
    foreign = Cnf(3, [*GATE.clauses, [1, 2]])
    fails("foreign", "clauses", "A clause lacks the variable.", foreign, record(3, foreign.clauses), "3", 4)
    equal = Cnf(2, MIRROR.clauses)
    cycle = record(1, equal.clauses) + record(2, equal.clauses)
    fails("cycle", "order", "Each variable is defined by the other.", equal, cycle, "1 2", 1)
    fails("backwards", "order", "The count is right, but 3 is read too early.", CHAIN, NOT + AND, "3 4", 4)
    both = Cnf(3, [[1, -3], [-1, 3], [2, -3], [-2, 3]])
    fails("twice", "order", "3 is defined as 1, and as 2.", both, "3|1 -3|-1 3;3|2 -3|-2 3;", "3", 4)
    fails("twice-empty", "order", "The first record has no clause.", MIRROR, "2;2|1 -2|-1 2;", "2", 2)
    stuck = Cnf(3, [[1, 3], [2, -3]], [1, 2])
    fails("stuck", "solvable", "With 1 and 2 false, 3 has no value.", stuck, "3|1 3|2 -3;", "3", 4)
    fails("stuck-once", "solvable", "Only the last clause has no clash.", SETTLED, AND[:-1] + "|3 4;", "3", 8)
    fails("stuck-units", "solvable", "v itself is no clash.", Cnf(1, [[1], [-1]]), "1|1|-1;", "1", 1)
    fails("reads-hidden", "counted", "1 follows a hidden variable.", MIRROR, "1|1 -2|-1 2;", "1", 1)
    uneven = weighted(GATE, "3:2 -3:5", AND, "////3;", 8)
    suite.fails("idle-uneven", "idle-counted", "definition", "Its two weights differ.", *uneven)
    fails("open", "determined", "With 1 true, 2 has both values.", EITHER, "2|1 2;", "2", 2)
    empty = graph(EITHER, "2;", "1////2|-1/2//;", 2)
    suite.fails("idle-open-empty", "idle-determined", "definition", "No clause determines nothing.", *empty)

    def wide(plus: int) -> tuple[Cnf, Json]:
        clauses = [[1, 2, 3 + i] for i in range(plus)] + [[-1, -2, 3 + i] for i in range(256)]
        return graph(Cnf(259, clauses, [2]), record(1, clauses), "////1;", 2)

    suite.passes("idle-pairs-most", "256 * 256 pairs are allowed.", *wide(256))
    suite.fails("idle-pairs-too-many", "idle-limit", "limit", "257 * 256 are not.", *wide(257))


def add_branches(suite: Suite) -> None:
    guarded = Cnf(4, [*GATE.clauses, [-3, 4]])
    for name, rule, code, why, cnf, nodes, count in (
        ("decided", "disjoint", "graph", "3 is decided, and idle.", GATE, "3////3|-3////3;", 8),
        (
            "in-child",
            "disjoint",
            "graph",
            "3 is decided, and idle in a child.",
            SETTLED,
            "////3;3///0|-3/4//0;",
            12,
        ),
        ("named-twice", "disjoint", "graph", "3 is idle twice.", GATE, "////3 3;", 4),
        ("other-clause", "models", "not-model", "3 satisfies only its definition.", SETTLED, "////3;", 8),
        ("left-out", "models", "not-model", "A definition alone satisfies nothing.", GATE, "///;", 8),
        ("one-branch", "models", "not-model", "One branch has 3 idle.", GATE, "1////3|-1///;", 6),
        ("not-known", "implied", "not-implied", "An idle 3 is not known.", guarded, "/4//;///0/3;", 4),
    ):
        suite.fails(f"idle-{name}", f"graph-{rule}", code, why, *graph(cnf, AND, nodes, count))
    doubled = graph(GATE, AND, "////3;", 8)
    suite.fails("idle-doubled", "claim", "claim", "An idle variable does not double the weight.", *doubled)
