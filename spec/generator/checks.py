"""Vectors for sections 5.1 to 5.3: the checks that the kinds share."""

from collections.abc import Callable

from .forgeries import BIT, SQUARE, Case, claiming, refuses
from .reductions import count, graph
from .sampled import sampled
from .suite import (
    EITHER,
    GATE,
    HIDDEN,
    Cnf,
    Json,
    Suite,
    listing,
    words,
)
from .witnesses import ANY, MIRROR, SPARSE, af, by_rows, cells, polynomial, stock, structure


def add_to(suite: Suite) -> None:
    passes, fails = suite.passes, suite.fails
    suite.begin("5.1", *ANY)
    passes("support-small", "1 and 2 determine 3.", *cells(GATE, listing("1 2"), 0, "", 4, 4))
    passes(
        "support-outside", "A support may leave the projection.", *cells(MIRROR, listing("2"), 0, "", 2, 2)
    )
    passes(
        "order-useless",
        "A hint that is not determined is passed over.",
        *by_rows(Cnf(3, [[1], [2, 3]], [1]), "", "", structure(to_projection="2 3 1")),
    )
    fails(
        "support-short",
        "support",
        "not-support",
        "1 alone does not determine 3.",
        *cells(GATE, listing("1"), 0, "", 2, 2),
    )
    fails(
        "support-hinted",
        "support",
        "not-support",
        "A hint is no proof.",
        *cells(GATE, listing("1 3") | {"to_projection": "2"}, 0, "", 3, 3),
    )
    fails(
        "support-uncounted",
        "counted",
        "not-counted",
        "Hidden variables inflate the count.",
        *cells(HIDDEN, listing("1 2 3"), 0, "", 3, 3),
    )

    fails(
        "support-repeat",
        "support-distinct",
        "witness",
        "1 is there twice.",
        *cells(GATE, listing("1 2 1"), 0, "", 4, 4),
    )

    for name, x in ("true", 2), ("false", -2):
        why = f"2 is determined, and 3 is only where 2 is {name}."
        half = Cnf(3, [[1, -2], [-1, 2], [-x, 3]])
        fails(f"support-after-{name}", "support", "not-support", why, *cells(half, listing("1"), 0, "", 2, 2))

    suite.begin("5.2", *ANY)
    # Each empty cell is tried in two places, so that no verifier meets it before any candidate.
    for name, row in ("low", "1;"), ("high", "-1;"):
        why = "With 1 false, neither constant for 2 gives a model."
        fails(
            f"constants-{name}",
            "af-cover",
            "not-covered",
            why,
            *by_rows(Cnf(2, [[1, 2], [1, -2]]), "1;2;", row),
        )
    for name, why, definitions in (
        ("right", "3 is 1 and 2.", "3|1 2;"),
        ("negated", "A definition may give the negative literal.", "-3|-1|-2;"),
        ("missing", "Without definitions there are more rounds.", ""),
        ("wrong", "Wrong definitions cannot change the verdict.", "3|-1;1;2|;"),
    ):
        passes(f"definitions-{name}", why, *by_rows(GATE, "1;2;", "1;2;", structure(definitions)))
    for name, why, definitions in (
        ("break-clause", "With 1 and 2 false, the candidate is no model.", ""),
        ("leave-cell", "The candidate is a model, of another cell.", "1|;"),
        ("contradict", "A literal and its negation get the same definition.", "-1|;1|;-2|;2|;"),
    ):
        for place, rows in ("low", "1;2;"), ("high", "-1;-2;"):
            forged = by_rows(EITHER, "1;2;", rows, structure(definitions))
            fails(f"candidate-{name}-{place}", "af-cover", "not-covered", why, *forged)
    fails(
        "definition-two-heads",
        "definition",
        "witness",
        "The head is two literals.",
        *by_rows(GATE, "1;2;", "1;2;", structure("3 1|2;")),
    )
    fails(
        "definition-no-head",
        "definition",
        "witness",
        "The head is empty.",
        *by_rows(GATE, "1;2;", "1;2;", structure("|1 2;")),
    )

    suite.begin("5.3", *ANY)
    passes("parity-covers", "1 XOR 2 takes both values.", *by_rows(EITHER, "1;2;", "1 -2;"))
    passes(
        "parity-isolates", "Two parities tell four models apart.", *by_rows(SPARSE, "1 2;-1 3;", "1 2;1 3;")
    )
    passes("rows-outside", "1 determines the hidden 2.", *by_rows(MIRROR, "2;", "-2;"))
    passes("isolate-hidden", "An isolating hash may read anything.", *by_rows(HIDDEN, "2;", ""))
    fails(
        "parity-collides",
        "af-isolate",
        "not-isolated",
        "01 and 10 have one parity.",
        *by_rows(EITHER, "1 2;", "1;"),
    )
    fails(
        "rows-dependent",
        "af-cover",
        "not-covered",
        "A row twice misses half the cells.",
        *by_rows(EITHER, "1;2;", "1;1;"),
    )
    fails(
        "row-cancels",
        "af-cover",
        "not-covered",
        "1 XOR 1 is constant.",
        *by_rows(Cnf(1, [[1]]), "1;", "1 1;"),
    )
    fails(
        "rows-uncounted", "counted-rows", "not-counted", "Variable 2 is hidden.", *by_rows(HIDDEN, "2;", "2;")
    )
    fails(
        "row-partly-uncounted",
        "counted-rows",
        "not-counted",
        "One literal of a row is hidden.",
        *by_rows(HIDDEN, "2;", "1 -2;"),
    )
    fails(
        "rows-too-many",
        "rows",
        "witness",
        "c_high is 1, the hash has 2 rows.",
        *af(GATE, structure(), (1, ["1;2;"]), (1, ["1;"]), (2, 2)),
    )
    fails(
        "rows-too-few",
        "rows",
        "witness",
        "c_low is 2, the hash has 1 row.",
        *af(EITHER, structure(), (2, ["1;2;"]), (2, ["1;"]), (4, 4)),
    )
    fails("row-empty", "rows", "witness", "A row has no literal.", *by_rows(GATE, "1;2; ;", "1;"))
    fails(
        "structure-copies",
        "structure",
        "witness",
        "The root of one copy's bound.",
        *af(GATE, structure(), (2, ["1;2;"]), (2, ["1;2;"]), (2, 2), 2),
    )
    fails(
        "structure-two",
        "structure",
        "witness",
        "There are two hashes.",
        *af(GATE, structure(), (2, ["1;2;"] * 2), (1, ["1;"]), (2, 8)),
    )
    fails(
        "structure-none",
        "structure",
        "witness",
        "There is no hash.",
        *af(GATE, structure(), (2, []), (0, [""]), (0, 0)),
    )
    fails(
        "structure-no-cover",
        "structure",
        "witness",
        "There is no covering hash.",
        *af(GATE, structure(), (2, ["1;2;"]), (0, []), (0, 4)),
    )
    fails(
        "structure-polynomial",
        "structure",
        "witness",
        "The hash is not affine.",
        *af(GATE, structure(), (2, [polynomial("7", "1", "0")]), (1, ["1;"]), (2, 4)),
    )


# 2 to 5 take all 16 values, in the one counted model.
LOOSE = Cnf(6, [[1], [2, 3, 4, 5, 6]], [1])
FREE = Cnf(3, BIT.clauses, [1, 3])  # 3 does not occur

# Each builder gets a support whose first m variables take all their values, and claims what that would show.
Builder = Callable[[Cnf, list[int], int, Json], Case]


def identity(m: int) -> str:
    return "".join(f"{position};" for position in range(1, m + 1))


def in_af(cnf: Cnf, support: list[int], m: int, hints: Json) -> Case:
    side = m, [identity(m)]
    return claiming(af(cnf, listing(words(support)) | hints, side, side, (0, 0)), 2**m, 2**m)


def in_cells(cnf: Cnf, support: list[int], m: int, hints: Json) -> Case:
    return claiming(cells(cnf, listing(words(support)) | hints, m, identity(m), 1, 1), 2**m, 2**m)


def in_stock(cnf: Cnf, support: list[int], m: int, hints: Json) -> Case:
    case = stock(cnf, listing(words(support)) | hints, m, [identity(m)], (0, 0))
    return claiming(case, 2**m // 8 + 1, 2**m)


def in_sampled(cnf: Cnf, support: list[int], m: int, hints: Json) -> Case:
    _, document = sampled([cnf.models(support)] * 96, cnf, support, 0)
    lower, upper = int(document["claim"]["lower"]), int(document["claim"]["upper"])
    return claiming((cnf, document | {"witness": document["witness"] | hints}), lower, upper)


def in_count(cnf: Cnf, support: list[int], m: int, hints: Json) -> Case:
    """Only for the clause of BIT."""
    return claiming(graph(cnf, "//2/;", 0, count(words(support), **hints)), 2**m, 2**m)


def add_variants(suite: Suite) -> None:
    """Add the faults of a support, in each witness and step that has one."""
    suite.begin("5.1", *ANY)
    listings: dict[str, Builder] = {"af": in_af, "cells": in_cells, "stock": in_stock}
    for place, build in (listings | {"sampled": in_sampled}).items():
        for name, rule, code, why, case in (
            ("repeat", "support-distinct", "witness", "1 is there twice.", build(BIT, [1, 1], 1, {})),
            ("short", "support", "not-support", "2 is left open.", build(SQUARE, [1], 1, {})),
            ("loose", "counted", "not-counted", "P leaves it open.", build(LOOSE, [2, 3, 4, 5], 4, {})),
        ):
            refuses(suite, f"{place}-support-{name}", rule, code, why, case)

    suite.begin("4", *ANY)
    for place, build in (listings | {"sampled": in_sampled, "count": in_count}).items():
        for name, case in (
            ("support", build(FREE, [1, 3], 1, {})),
            ("to-projection", build(FREE, [1], 1, {"to_projection": "3"})),
            ("from-projection", build(FREE, [1], 1, {"from_projection": "3"})),
        ):
            refuses(suite, f"{place}-name-in-{name}", "names", "witness", "3 does not occur.", case)
    for place, build in listings.items():
        why = "The free variable would count twice."
        refuses(suite, f"{place}-support-free", "names", "witness", why, build(FREE, [1, 3], 2, {}))
