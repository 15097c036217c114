"""Vectors for section 5: the checks that the kinds share."""

from itertools import permutations

from .suite import (
    EITHER,
    GATE,
    HIDDEN,
    Cnf,
    Json,
    Suite,
    listing,
)
from .witnesses import ANY, MIRROR, SPARSE, af, by_rows, cells, polynomial, stock, structure


def add_to(suite: Suite) -> None:
    solver_checks(suite)
    repeated_rows(suite)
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


def perfect_cubic(cnf: Cnf) -> Json:
    """The first cubic of a fixed sequence whose low three bits tell the models apart."""

    def times(a: int, b: int) -> int:
        product = 0
        for bit in f"{b:08b}":
            product = min(2 * product, 2 * product ^ 0x11B) ^ a * int(bit)
        return product

    points = cnf.models(cnf.counted)
    for a, b in permutations(range(131, 256), 2):
        if len({times(times(times(a, x) ^ b, x) ^ 0xC5, x) % 8 for x in points}) == len(points):
            return polynomial("11b", f"{a:x}", f"{b:x}", "c5", "9e")
    raise ValueError("no cubic of the sequence will do")


def repeated_rows(suite: Suite) -> None:
    """Equal rows become equal assumptions, which some solvers do not survive."""
    suite.begin("5.2", *ANY)
    cnf, rows, why = (
        Cnf(3, [[1, 2, 3], [1, 2, -3], [1, -2, 3], [1, -2, -3]]),
        "1;" * 20,
        "A row is there 20 times.",
    )
    whole = rows + "2;3;"
    suite.fails("af-repeated-rows", "af-cover", "not-covered", why, *by_rows(cnf, whole, rows))
    suite.fails(
        "af-opposite-rows",
        "af-cover",
        "not-covered",
        "So is its negation.",
        *by_rows(cnf, whole, "2;-2;" * 10),
    )
    audit = structure(covering_rows=rows, isolating_rows=whole)
    suite.fails("cells-repeated-rows", "cells-rows", "not-covered", why, *cells(cnf, audit, 0, "", 1, 2**22))
    forged = stock(cnf, structure(), 22, [whole], (2**22, 2**22))
    suite.fails("stock-repeated-rows", "stock-cube", "not-covered", why, *forged)
    suite.passes("isolate-repeated-rows", "Repeats do an isolating hash no harm.", *by_rows(cnf, whole, "2;"))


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
    sparse = Cnf(7, [[-a, -b] for a in range(1, 7) for b in range(a + 1, 8)])
    why = "In GF(2^8), this cubic puts one of the 8 points in each cell."
    passes("polynomial-cubic", why, *cells(sparse, listing("1 2 3 4 5 6 7"), 3, perfect_cubic(sparse), 1, 1))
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
