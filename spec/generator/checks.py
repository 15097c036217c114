"""Vectors for section 5: the checks that the kinds share."""

from .suite import (
    EITHER,
    GATE,
    HIDDEN,
    Cnf,
    Json,
    Suite,
    listing,
)
from .witnesses import ANY, MIRROR, SPARSE, af, by_rows, cells, polynomial, structure


def add_to(suite: Suite) -> None:
    solver_checks(suite)
    listings(suite)


def solver_checks(suite: Suite) -> None:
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

    suite.begin("5.2", *ANY)
    for name, why, definitions in (
        ("right", "3 is 1 and 2.", "3|1 2;"),
        ("negated", "A definition may give the negative literal.", "-3|-1|-2;"),
        ("missing", "Without definitions there are more rounds.", ""),
        ("wrong", "Wrong definitions cannot change the verdict.", "3|-1;1;2|;"),
    ):
        passes(f"definitions-{name}", why, *by_rows(GATE, "1;2;", "1;2;", structure(definitions)))
    for name, why, definitions in (
        ("break-clause", "The candidate for cell 00 is no model.", ""),
        ("leave-cell", "The candidate is a model, of another cell.", "1|;"),
        ("contradict", "A literal and its negation get the same definition.", "-1|;1|;-2|;2|;"),
    ):
        fails(
            f"candidate-{name}",
            "af-cover",
            "not-covered",
            why,
            *by_rows(EITHER, "1;2;", "1;2;", structure(definitions)),
        )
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


def listings(suite: Suite) -> None:
    passes, fails = suite.passes, suite.fails
    suite.begin("5.4", *ANY)
    all_three, gaps = listing("1 2 3"), Cnf(7, [[5, -7]], [5, 7])
    passes(
        "positions",
        "Position 1 is variable 7, which is true in one model of three.",
        *cells(gaps, listing("7 5"), 1, "-1;", 1, 2),
    )
    fails(
        "position-is-variable",
        "positions",
        "witness",
        "There is no position 5.",
        *cells(gaps, listing("7 5"), 1, "5;", 1, 2),
    )
    fails(
        "position-zero",
        "positions",
        "witness",
        "Positions count from 1.",
        *cells(EITHER, listing("1 2"), 1, "0;", 1, 2),
    )
    fails(
        "listed-rows",
        "rows",
        "witness",
        "m is 1, the hash has 2 rows.",
        *af(EITHER, listing("1 2"), (1, ["1;2;"]), (0, [""]), (1, 2)),
    )
    fails(
        "listed-row-empty",
        "rows",
        "witness",
        "A row has no literal.",
        *cells(EITHER, listing("1 2"), 1, ";", 0, 3),
    )
    # In GF(8), (X^2 + X) x sends the points 0, 1, 2, 4 to 0, 6, 7, 5. With X^2 they go to 0, 4, 3, 6.
    passes(
        "polynomial",
        "The low two bits are 0, 2, 3 and 1.",
        *cells(SPARSE, all_three, 2, polynomial("b", "6", "0"), 1, 1),
    )
    fails(
        "polynomial-uneven",
        "cells-size",
        "cell-size",
        "They are 0, 0, 3 and 2.",
        *cells(SPARSE, all_three, 2, polynomial("b", "4", "0"), 1, 2),
    )
    passes(
        "polynomial-square",
        "x^2 + X x + 1 takes the values 1, 2, 1 and 4.",
        *cells(SPARSE, all_three, 1, polynomial("b", "1", "2", "1"), 2, 2),
    )
    mixed: list[str | Json] = ["1;2;", polynomial("7", "0"), polynomial("7", "2")]
    passes(
        "cell-bit-order",
        "The rows hit cells 1 and 3, the constants 0 and 2.",
        *af(Cnf(2, [[1], [1, 2]]), listing("1 2"), (1, ["2;"]), (2, mixed), (2, 2)),
    )
    constants = [polynomial("7", "0"), polynomial("7", "1")]
    passes(
        "polynomial-constants",
        "Two constants cover two cells.",
        *af(EITHER, listing("1 2"), (2, ["1;2;"]), (1, constants), (1, 4)),
    )
    passes(
        "negation-covers",
        "A row and its negation do too.",
        *af(Cnf(1, [[1]]), listing("1"), (0, [""]), (1, ["1;", "-1;"]), (1, 1)),
    )
    fails(
        "modulus-below-point",
        "modulus",
        "witness",
        "Points have 3 bits, and w is 2.",
        *cells(SPARSE, all_three, 1, polynomial("7", "1", "0"), 0, 4),
    )
    fails(
        "modulus-below-m",
        "modulus",
        "witness",
        "m is 3, and w is 2.",
        *cells(EITHER, listing("1 2"), 3, polynomial("7", "1", "0"), 0, 1),
    )
    fails(
        "modulus-below-coefficient",
        "modulus",
        "witness",
        "5 has 3 bits.",
        *cells(EITHER, listing("1 2"), 1, polynomial("7", "5", "0"), 1, 2),
    )
    fails(
        "modulus-constant",
        "modulus",
        "witness",
        "w is 0.",
        *cells(Cnf(1, [[1]]), listing(""), 0, polynomial("1", "0"), 1, 1),
    )
