"""Vectors for section 12. Each forgery claims the count that its steps would lead to."""

import bz2

from .forgeries import BIT, refuses
from .suite import (
    CHOICE,
    CONFLICT,
    EITHER,
    GATE,
    HIDDEN,
    NO_HINTS,
    Cnf,
    Json,
    Suite,
    certificate,
    counting,
    in_format_2,
    words,
)
from .witnesses import MIRROR, by_rows

ECHELON = {"step": "echelon"}
NOTHING = "///;"  # the graph of a formula with no clause


def units(literals: str) -> Json:
    return {"step": "units", "literals": literals}


def count(support: str, **hints: str) -> Json:
    return {"step": "count", "support": support, **NO_HINTS, **hints}


def eliminate(variables: str) -> Json:
    return {"step": "eliminate", "variables": variables}


def drop(clauses: str) -> Json:
    return {"step": "drop", "clauses": clauses}


def graph(cnf: Cnf, nodes: str, claim: int, *steps: Json) -> tuple[Cnf, Json]:
    return cnf, in_format_2(certificate(cnf, "exact", {"nodes": nodes}, claim, claim), *steps)


def xor_file(variables: int, lines: list[list[int]], shown: list[int] | None = None) -> tuple[bytes, Cnf]:
    """The text of a file of XOR lines, and the clauses that it stands for."""
    clauses, y = [], variables
    for a, *others in lines:
        for b in others:
            y += 1
            clauses += [[-a, -b, -y], [a, b, -y], [a, -b, y], [-a, b, y]]
            a = y
        clauses.append([a])
    kept = [sorted(set(clause), key=abs) for clause in clauses if not any(-x in clause for x in clause)]
    text = [f"p cnf {variables} {len(lines)}", *(f"x{words(line)} 0" for line in lines)]
    text += [f"c p show {words(shown)} 0"] if shown else []
    return "\n".join([*text, ""]).encode(), Cnf(variables, kept, shown)


def add_to(suite: Suite) -> None:
    for part in layout, echelon_form, assignments, counted_variables, eliminations, drops:
        part(suite)


def layout(suite: Suite) -> None:
    suite.begin("12")
    plain = counting(CHOICE)
    suite.passes("reduction-none", "A reduction may have no step.", CHOICE, in_format_2(plain))
    suite.passes("reduction-most", "It may have 16.", CHOICE, in_format_2(plain, *[units("")] * 16))
    for name, rule, why, document in (
        ("long", "limits", "It may not have 17.", in_format_2(plain, *[units("")] * 17)),
        (
            "missing",
            "schema",
            "Format 2 has the key.",
            {k: v for k, v in in_format_2(plain).items() if k != "reduction"},
        ),
        ("in-format-1", "schema", "Format 1 does not.", plain | {"reduction": []}),
        ("unknown-step", "schema", "There is no such step.", in_format_2(plain, {"step": "guess"})),
        (
            "mixed-step",
            "schema",
            "A step has its own keys.",
            in_format_2(plain, units("") | {"variables": ""}),
        ),
    ):
        suite.fails(f"reduction-{name}", rule, "schema", why, CHOICE, document)
    cnf = Cnf(5, [[1, -3], [2, -3], [-1, -2, 3], [4], [-4, -5]])
    steps = units("4 -5"), count("1 2"), eliminate("3")
    suite.passes("reduction-whole", "Nothing is left, and 1 and 2 are free.", *graph(cnf, NOTHING, 4, *steps))
    suite.fails("reduction-free", "claim", "claim", "They count.", *graph(cnf, NOTHING, 1, *steps))
    why = "Variable 1 is free, and would be counted twice."
    suite.fails("reduction-gone", "names", "witness", why, *graph(cnf, "1///|-1///;", 8, *steps))
    cnf = Cnf(4, [[1, 2], [-1, 3], [4]])
    _, document = by_rows(cnf, "1;2;3;", "2;")
    suite.passes(
        "reduction-af", "Any kind may follow.", cnf, in_format_2(document, units("4")), "--max-factor", "any"
    )


def echelon_form(suite: Suite) -> None:
    suite.begin("12.1")

    def passes(name: str, why: str, file: tuple[bytes, Cnf], nodes: str, claim: int, *steps: Json) -> None:
        suite.passes(f"echelon-{name}", why, file[0], graph(file[1], nodes, claim, ECHELON, *steps)[1])

    system = xor_file(3, [[1, 2, 3], [-2, 3]])
    passes("rows", "The rows are x1, and x-2 3 with the new variable 4.", system, "2/3//|-2/-3//;/1/4/0;", 2)
    passes("conflict", "The rows sum to 0 = 1.", xor_file(2, [[1, 2], [-1, 2]]), "", 0)
    passes("cancel", "A variable that cancels is free.", xor_file(2, [[1, 2, 2]]), "/1//;", 2)
    passes(
        "twice", "A repeated line leaves one row.", xor_file(2, [[1, 2], [2, 1]]), "1/-2//|-1/2//;//3/0;", 2
    )
    passes("unit", "A line of one literal is no row.", xor_file(2, [[2], [1, 2]]), "/2 -1/3/;", 1)
    hidden = xor_file(3, [[1, 2], [1, 3]], [2, 3])
    why = "The hidden 1 comes last, so the rows are x-2 3 and x2 1."
    passes("hidden", why, hidden, "2/3/-1/|-2/-3/1/;//4 5/0;", 2)
    suite.passes(
        "echelon-no-lines",
        "With no XOR line, nothing changes.",
        CHOICE,
        in_format_2(counting(CHOICE), ECHELON),
    )
    text, cnf = system
    stale = graph(cnf, "2/3//|-2/-3//;/1/4 5/0;", 2, ECHELON)[1]
    suite.fails("echelon-old-name", "names", "witness", "Variable 5 is of the old lines.", text, stale)
    late = graph(cnf, "2/3//|-2/-3//;/1/4/0;", 2, units(""), ECHELON)[1]
    suite.fails("echelon-late", "echelon-first", "witness", "It is the second step.", text, late)
    text, cnf = xor_file(2900, [[v, v + 1] for v in range(1, 2900, 2)])
    why = "1,450 lines over 2,900 variables are past the limit."
    suite.fails(
        "echelon-large", "echelon-limit", "limit", why, bz2.compress(text), graph(cnf, "", 0, ECHELON)[1]
    )


def assignments(suite: Suite) -> None:
    passes, fails = suite.passes, suite.fails
    suite.begin("12.2")
    chain = Cnf(4, [[1], [-1, 2], [-2, 3, 4]])
    rest = "3///|-3/4//;"
    passes("units", "Each follows from a clause.", *graph(chain, rest, 3, units("1 2")))
    passes("units-any-order", "The order is only a hint.", *graph(chain, rest, 3, units("2 1")))
    subtle = Cnf(2, [[1, 2], [1, -2]])
    passes("units-solver", "1 needs a solver, and leaves 2 free.", *graph(subtle, NOTHING, 2, units("1")))
    passes("units-hidden", "A hidden unit.", *graph(Cnf(2, [[1, 2], [2]], [1]), NOTHING, 2, units("2")))
    passes("units-conflict", "With no model, all is implied.", *graph(CONFLICT, "", 0, units("1 2")))
    fails(
        "units-not-free",
        "claim",
        "claim",
        "A unit does not count twice.",
        *graph(chain, rest, 12, units("1 2")),
    )
    fails(
        "units-false",
        "units-implied",
        "not-implied",
        "1 may be false.",
        *graph(EITHER, NOTHING, 2, units("1")),
    )
    why = "3 does not follow from 1 and 2."
    fails("units-later-false", "units-implied", "not-implied", why, *graph(chain, NOTHING, 2, units("1 2 3")))
    why = "1 and -2 would each force the other."
    pair = Cnf(2, [[1, 2], [-1, -2]])
    fails("units-circular", "units-implied", "not-implied", why, *graph(pair, NOTHING, 1, units("1 -2")))
    why = "Both signs are implied, and would satisfy every clause."
    fails(
        "units-opposite",
        "units-distinct",
        "witness",
        why,
        *graph(Cnf(1, [[1], [-1]]), NOTHING, 1, units("1 -1")),
    )
    fails(
        "units-twice",
        "units-distinct",
        "witness",
        "1 is there twice.",
        *graph(chain, rest, 3, units("1 2 1")),
    )


def counted_variables(suite: Suite) -> None:
    passes, fails = suite.passes, suite.fails
    suite.begin("12.3")
    passes(
        "count-fewer",
        "3 is defined, and is then chosen.",
        *graph(GATE, "2//3/|-2//-3/;1///0|-1//-3/;", 4, count("1 2")),
    )
    passes(
        "count-hidden", "The hidden 2 takes the place of 1.", *graph(MIRROR, "2//1/|-2//-1/;", 2, count("2"))
    )
    why = "1 does not determine 2."
    fails(
        "count-too-few",
        "count-support",
        "not-support",
        why,
        *graph(EITHER, "//2/;", 2, count("1", to_projection="2")),
    )
    why = "1 does not determine 2 and 3."
    fails(
        "count-too-many",
        "count-support",
        "not-counted",
        why,
        *graph(HIDDEN, "2///|-2/3//;/1//0;", 3, count("1 2 3")),
    )
    fails(
        "count-twice",
        "count-support",
        "witness",
        "2 is there twice.",
        *graph(MIRROR, "2//1/|-2//-1/;", 2, count("2 2")),
    )


def eliminations(suite: Suite) -> None:
    passes, fails = suite.passes, suite.fails
    suite.begin("12.4")
    bridge = Cnf(3, [[1, 3], [2, -3]], [1, 2])
    passes("eliminate", "The resolvent is (1 2).", *graph(bridge, "1///|-1/2//;", 3, eliminate("3")))
    passes(
        "eliminate-twice",
        "The second time, it has no clause.",
        *graph(bridge, "1///|-1/2//;", 3, eliminate("3 3")),
    )
    passes(
        "eliminate-pure",
        "One sign has no resolvent.",
        *graph(Cnf(2, [[1, 2]], [1]), NOTHING, 2, eliminate("2")),
    )
    empty = Cnf(2, CONFLICT.clauses, [])
    passes("eliminate-conflict", "The empty clause is left.", *graph(empty, "", 0, eliminate("1 2")))
    fails(
        "eliminate-no-model",
        "graph-models",
        "not-model",
        "It stays.",
        *graph(empty, NOTHING, 1, eliminate("1 2")),
    )
    fails(
        "eliminate-resolvent",
        "graph-models",
        "not-model",
        "(1 2) stays.",
        *graph(bridge, NOTHING, 4, eliminate("3")),
    )
    subsuming = Cnf(3, [[1, 3], [1, -3], [2, -3]], [1, 2])
    passes(
        "eliminate-subsumed",
        "(1) subsumes (1 2), so 2 is free.",
        *graph(subsuming, "/1//;", 2, eliminate("3")),
    )
    why = "2 no longer occurs."
    fails(
        "eliminate-subsumed-name",
        "names",
        "witness",
        why,
        *graph(subsuming, "2///|-2///;/1//0;", 4, eliminate("3")),
    )
    older = Cnf(3, [[1], [1, 3], [2, -3]], [1, 2])
    why = "Only resolvents subsume: (1 2) stays beside (1)."
    passes("eliminate-not-subsumed", why, *graph(older, "2///|-2///;/1//0;", 2, eliminate("3")))
    why = "Variable 1 is counted."
    fails("eliminate-counted", "eliminate-hidden", "witness", why, *graph(EITHER, NOTHING, 4, eliminate("1")))
    # p = n = 64 costs 2^20 + 2^14. The limit is 2^20 + 64 * 256.
    star = [[v, 129 if v <= 64 else -129] for v in range(1, 129)]
    steps = eliminate("129"), eliminate(words(list(range(1, 65))))
    passes("eliminate-most", "The cost is just the limit.", *graph(Cnf(129, star, []), NOTHING, 1, *steps))
    over = graph(Cnf(129, [*star, [65, 129]], []), NOTHING, 1, *steps)
    fails("eliminate-too-much", "eliminate-limit", "limit", "One more clause is too much.", *over)


def drops(suite: Suite) -> None:
    passes, fails = suite.passes, suite.fails
    suite.begin("12.5")
    cnf, rest = Cnf(3, [[1, 2], [1, 2, 3], [1, 2, 3]]), "1///|-1/2//;"
    passes("drop", "Both copies go, so 3 is free.", *graph(cnf, rest, 6, drop("3 1  2 1;")))
    passes("drop-absent", "It may be no clause of F.", *graph(cnf, rest, 6, drop("1 2 -3;3 -3;")))
    passes("drop-empty", "With no model, the empty clause follows.", *graph(CONFLICT, "", 0, drop(";")))
    fails(
        "drop-needed",
        "drop-implied",
        "not-implied",
        "Nothing else says it.",
        *graph(EITHER, NOTHING, 4, drop("1 2;")),
    )
    twice = Cnf(2, [[1, 2], [1, 2]])
    fails(
        "drop-copy",
        "drop-implied",
        "not-implied",
        "Its copy goes too.",
        *graph(twice, NOTHING, 4, drop("1 2;")),
    )
    pair, why = Cnf(3, [[1, 3], [2, 3], [1, -2], [-1, 2]]), "Each follows only with the other."
    fails(
        "drop-both", "drop-implied", "not-implied", why, *graph(pair, "1/2//|-1/-2//;", 4, drop("1 3;2 3;"))
    )
    why = "F does not entail it."
    fails("drop-absent-false", "drop-implied", "not-implied", why, *graph(EITHER, rest, 3, drop("1;")))


FREE = Cnf(3, BIT.clauses, [1])  # 3 does not occur
OPPOSITE = Cnf(2, [[1, 2], [-1, -2], [1]], [1])  # one model, in which 2 is false


def add_variants(suite: Suite) -> None:
    """Add the faults in the words of each step, and in the projection that a step is held to."""
    suite.begin("12")
    for name, step in ("units", units("3")), ("eliminate", eliminate("3")), ("drop", drop("1 -1 3;")):
        refuses(
            suite,
            f"{name}-name-absent",
            "names",
            "witness",
            "3 does not occur.",
            graph(FREE, "//2/;", 2, step),
        )

    suite.begin("12.4")
    for name, why, case in (
        ("later", "The second variable is in P.", graph(HIDDEN, NOTHING, 2, eliminate("2 1"))),
        ("entered-p", "2 has entered P.", graph(OPPOSITE, "//1/;", 2, count("2"), eliminate("2"))),
    ):
        refuses(suite, f"eliminate-counted-{name}", "eliminate-hidden", "witness", why, case)

    suite.begin("12.5")
    case = graph(Cnf(1, [[]]), NOTHING, 2, drop(";"))
    refuses(
        suite, "drop-only-empty", "drop-implied", "not-implied", "Nothing entails the empty clause.", case
    )
