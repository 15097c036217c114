"""Vectors for section 5, and for the three kinds of the paper."""

from collections.abc import Sequence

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
    affine,
    certificate,
    listing,
    words,
)

ANY = "--max-factor", "any"
CUBE = Cnf(10, [list(range(1, 11))], list(range(1, 10)))  # variable 10 sets the other nine free
SMALL_CUBE = Cnf(4, [[1, 2, 3, 4]], [1, 2, 3])
MIRROR = Cnf(2, [[1, -2], [-1, 2]], [1])  # 2 is not shown, but equals 1
SPARSE = Cnf(3, [[-1, -2], [-1, -3], [-2, -3]])  # at most one: the points 000, 100, 010 and 001


def polynomial(modulus: str, *coefficients: str) -> Json:
    return {"family": "polynomial", "modulus": modulus, "coefficients": list(coefficients)}


def structure(definitions: str = "", **more: str) -> Json:
    return {"method": "structure", **NO_HINTS, "definitions": definitions, **more}


def hashes(listed: Sequence[str | Json]) -> list[Json]:
    return [affine(item) if isinstance(item, str) else item for item in listed]


def af(
    cnf: Cnf,
    audit: Json,
    high: tuple[int, Sequence[str | Json]],
    low: tuple[int, Sequence[str | Json]],
    bounds: tuple[int, int],
    copies: int = 1,
) -> tuple[Cnf, Json]:
    sides = {"c_high": high[0], "c_low": low[0], "isolating": hashes(high[1]), "covering": hashes(low[1])}
    return cnf, certificate(cnf, "af", {"copies": copies, **sides, "audit": audit}, *bounds)


def by_rows(cnf: Cnf, high: str, low: str, audit: Json | None = None) -> tuple[Cnf, Json]:
    """An audit by structure, and the claim that it would show."""
    c_high, c_low = high.count(";"), low.count(";")
    bounds = 1 << (min(c_low, c_high) + cnf.free), 1 << (c_high + cnf.free)
    return af(cnf, audit or structure(), (c_high, [high]), (c_low, [low]), bounds)


def cells(cnf: Cnf, audit: Json, m: int, function: str | Json, least: int, most: int) -> tuple[Cnf, Json]:
    witness = {"m": m, "l": str(least), "u": str(most), "hash": hashes([function])[0], "audit": audit}
    return cnf, certificate(cnf, "equal-cells", witness, least << m, most << m)


def stock(
    cnf: Cnf, audit: Json, m: int, listed: Sequence[str | Json], bounds: tuple[int, int], copies: int = 1
) -> tuple[Cnf, Json]:
    return cnf, certificate(
        cnf, "stock", {"copies": copies, "m": m, "isolating": hashes(listed), "audit": audit}, *bounds
    )


def add_to(suite: Suite) -> None:
    for part in shared_checks, listings, af_counter, equal_cells, stockmeyer:
        part(suite)


def shared_checks(suite: Suite) -> None:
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


def af_counter(suite: Suite) -> None:
    passes, fails = suite.passes, suite.fails
    suite.begin("6.1", *ANY)
    both = listing("1 2")
    passes(
        "af-structure", "2 <= 3 <= 4, doubled by a free variable.", *by_rows(Cnf(3, [[1, 2]]), "1;2;", "1;")
    )
    fails(
        "af-shared-cell",
        "af-isolate",
        "not-isolated",
        "1 does not determine 2.",
        *by_rows(CHOICE, "1;", "1;"),
    )
    fails(
        "af-empty-cell",
        "af-cover",
        "not-covered",
        "No model has 1 and 2 false.",
        *by_rows(CHOICE, "1;2;3;", "1;2;"),
    )
    fails(
        "af-no-model", "af-cover", "not-covered", "Even one cell needs a model.", *by_rows(CONFLICT, "", "")
    )
    three = ["1;", "2;", "1 2;"]
    passes(
        "af-listing",
        "Each hash isolates one model of three.",
        *af(EITHER, both, (1, three), (2, ["1;2;", "-1;2;"]), (2, 6)),
    )
    fails(
        "af-lower-without-s",
        "claim",
        "claim",
        "Two covering hashes halve the bound.",
        *af(EITHER, both, (1, three), (2, ["1;2;", "-1;2;"]), (3, 6)),
    )
    fails(
        "af-upper-without-t",
        "claim",
        "claim",
        "Three isolating hashes triple it.",
        *af(EITHER, both, (1, three), (0, [""]), (1, 5)),
    )
    passes(
        "af-rounds-up",
        "4 / 3 rounds up to 2.",
        *af(EITHER, both, (2, ["1;2;"]), (2, ["1;2;", "-1;2;", "1;2;"]), (2, 4)),
    )
    fails(
        "af-never-alone",
        "af-isolate",
        "not-isolated",
        "Model 11 is alone under neither.",
        *af(EITHER, both, (1, three[:2]), (0, [""]), (1, 4)),
    )
    fails(
        "af-unhit-cell",
        "af-cover",
        "not-covered",
        "Both hashes miss cell 00.",
        *af(EITHER, both, (2, ["1;2;"]), (2, ["1;2;", "2;1;"]), (2, 4)),
    )
    thirds = ["1;2;3;", "4;5;6;", "7;8;9;"]
    why = "Some hash parts each two models, as the printed formula asks, but 512 is above 24."
    fails(
        "af-printed-formula",
        "af-isolate",
        "not-isolated",
        why,
        *af(CUBE, listing(words(CUBE.counted)), (3, thirds), (0, [""]), (1, 24)),
    )
    high, low = (4, ["1;2;3;4;"]), (3, ["1;3;2 4;", "-1;3;2 4;", "1;-3;2 4;"])
    passes("af-copies", "3 <= N^2 <= 16 gives 2 <= N <= 4.", *af(EITHER, both, high, low, (2, 4), 2))
    fails(
        "af-copies-lower",
        "claim",
        "claim",
        "The root of 3 rounds up to 2 only.",
        *af(EITHER, both, high, low, (3, 4), 2),
    )
    fails(
        "af-copies-upper", "claim", "claim", "The root of 16 is 4.", *af(EITHER, both, high, low, (2, 3), 2)
    )
    fails(
        "af-one-copy-read",
        "af-isolate",
        "not-isolated",
        "The hash reads one copy of two.",
        *af(EITHER, both, (2, ["1;2;"]), (0, [""]), (1, 2), 2),
    )
    passes(
        "af-unsatisfiable", "No hash isolates no model.", *af(CONFLICT, listing(""), (0, []), (0, []), (0, 0))
    )
    fails(
        "af-no-hash",
        "af-isolate",
        "not-isolated",
        "There are models.",
        *af(EITHER, both, (0, []), (0, []), (0, 0)),
    )
    fails(
        "af-no-cover",
        "claim",
        "claim",
        "Without a covering hash L is 0.",
        *af(CONFLICT, both, (1, ["1;"]), (1, []), (1, 2)),
    )
    fails(
        "af-cover-nothing",
        "af-cover",
        "not-covered",
        "There is no point.",
        *af(CONFLICT, both, (0, [""]), (0, [""]), (1, 1)),
    )


def equal_cells(suite: Suite) -> None:
    passes, fails = suite.passes, suite.fails
    suite.begin("6.2", *ANY)
    both = listing("1 2")
    more = structure(covering_rows="2;", isolating_rows="2;3;")
    wide = Cnf(3, [[1, 2, 3]])
    passes("cells-listing", "The cells hold 1 and 2.", *cells(EITHER, both, 1, "1;", 1, 2))
    passes("cells-unsatisfiable", "One cell with no model.", *cells(CONFLICT, both, 0, "", 0, 0))
    fails("cells-below-l", "cells-size", "cell-size", "A cell holds 1.", *cells(EITHER, both, 1, "1;", 2, 2))
    fails("cells-above-u", "cells-size", "cell-size", "A cell holds 2.", *cells(EITHER, both, 1, "1;", 1, 1))
    fails(
        "cells-empty",
        "cells-size",
        "cell-size",
        "An empty cell is a cell.",
        *cells(EITHER, both, 2, "1;2;", 1, 1),
    )
    fails("cells-none", "cells-size", "cell-size", "There is no model.", *cells(CONFLICT, both, 0, "", 1, 1))
    passes("cells-structure", "One more row covers, two more isolate.", *cells(wide, more, 1, "1;", 2, 4))
    fails("cells-l-unshown", "cells-size", "cell-size", "l is above 2^a.", *cells(wide, more, 1, "1;", 3, 4))
    fails("cells-u-unshown", "cells-size", "cell-size", "u is below 2^b.", *cells(wide, more, 1, "1;", 2, 3))
    fails(
        "cells-not-isolated",
        "cells-rows",
        "not-isolated",
        "Variable 3 is left.",
        *cells(wide, more | {"isolating_rows": "2;"}, 1, "1;", 2, 2),
    )
    fails(
        "cells-not-covered",
        "cells-rows",
        "not-covered",
        "000 is no model.",
        *cells(wide, more | {"covering_rows": "2;3;"}, 1, "1;", 4, 4),
    )
    fails(
        "cells-rows-count",
        "rows",
        "witness",
        "m is 2, the hash has 1 row.",
        *cells(wide, more, 2, "1;", 2, 4),
    )
    fails(
        "cells-polynomial",
        "structure",
        "witness",
        "The hash is not affine.",
        *cells(wide, more, 1, polynomial("b", "1", "0"), 2, 4),
    )
    for name, claim in ("lower", (3, 4)), ("upper", (2, 3)):
        witness = cells(EITHER, both, 1, "1;", 1, 2)[1]["witness"]
        fails(
            f"cells-claim-{name}",
            "claim",
            "claim",
            "The bounds are 2 and 4.",
            EITHER,
            certificate(EITHER, "equal-cells", witness, *claim),
        )


def stockmeyer(suite: Suite) -> None:
    passes, fails = suite.passes, suite.fails
    suite.begin("6.3", *ANY)
    both, unit, cube = listing("1 2"), Cnf(1, [[1]]), listing("1 2 3")
    passes(
        "stock-cube", "The models are a cube over 1 and 2.", *stock(GATE, structure(), 2, ["1;2;"], (4, 4))
    )
    fails(
        "stock-cube-hole",
        "stock-cube",
        "not-covered",
        "Cell 00 is empty.",
        *stock(EITHER, structure(), 2, ["1;2;"], (4, 4)),
    )
    fails(
        "stock-cube-small",
        "stock-cube",
        "not-isolated",
        "Cells hold two models.",
        *stock(GATE, structure(), 1, ["1;"], (2, 2)),
    )
    fails(
        "stock-cube-above",
        "claim",
        "claim",
        "The count is 4.",
        *stock(GATE, structure(), 2, ["1;2;"], (5, 5)),
    )
    fails(
        "stock-cube-below",
        "claim",
        "claim",
        "The count is 4.",
        *stock(GATE, structure(), 2, ["1;2;"], (3, 3)),
    )
    fails(
        "stock-cube-copies",
        "structure",
        "witness",
        "There are two copies.",
        *stock(GATE, structure(), 2, ["1;2;"], (4, 4), 2),
    )
    passes(
        "stock-listing",
        "No one hash isolates 3 models in 2 cells.",
        *stock(EITHER, both, 2, [polynomial("7", "1", "0")], (1, 4)),
    )
    passes(
        "stock-one-model",
        "m = 1 is the paper's smallest.",
        *stock(unit, listing(""), 1, [polynomial("2", "0", "0")], (1, 2)),
    )
    passes("stock-unsatisfiable", "m = 0 takes no hash.", *stock(CONFLICT, listing(""), 0, [], (0, 0)))
    passes("stock-eight", "A cube of 8 needs m = 3.", *stock(SMALL_CUBE, cube, 3, ["1;2;3;"], (2, 8)))
    fails(
        "stock-lower",
        "claim",
        "claim",
        "m = 3 shows only 2.",
        *stock(SMALL_CUBE, cube, 3, ["1;2;3;"], (3, 8)),
    )
    fails(
        "stock-upper",
        "claim",
        "claim",
        "Two hashes show 16.",
        *stock(SMALL_CUBE, cube, 3, ["1;2;3;"] * 2, (2, 15)),
    )
    passes("stock-copies", "Four points in two copies.", *stock(MIRROR, listing("1"), 2, ["1;2;"], (1, 2), 2))
    fails(
        "stock-zero-above",
        "claim",
        "claim",
        "m = 0 shows no model.",
        *stock(CONFLICT, listing(""), 0, [], (1, 1)),
    )
    fails(
        "stock-not-smallest",
        "stock-smallest",
        "not-smallest",
        "m = 2 will do.",
        *stock(EITHER, both, 3, ["1;2;1;"], (2, 8)),
    )
    fails(
        "stock-far-from-smallest",
        "stock-smallest",
        "not-smallest",
        "m = 6 would show 9 models.",
        *stock(EITHER, both, 6, ["1;2;1;1;1;1;"], (9, 64)),
    )
    fails(
        "stock-no-model",
        "stock-smallest",
        "not-smallest",
        "No hash is needed.",
        *stock(CONFLICT, both, 1, ["1;"], (1, 2)),
    )
    five = Cnf(4, [[-a, -b] for a in range(1, 4) for b in range(a + 1, 5)])
    fails(
        "stock-two-suffice",
        "stock-smallest",
        "not-smallest",
        "Two hashes isolate 5 models at m = 2, though no one does.",
        *stock(five, listing("1 2 3 4"), 3, ["1 4;2 4;3;"], (2, 8)),
    )
    fails(
        "stock-shared-cell",
        "stock-isolate",
        "not-isolated",
        "One bit cannot part 3 models.",
        *stock(EITHER, both, 1, ["1;"], (1, 2)),
    )
    fails(
        "stock-zero",
        "stock-isolate",
        "not-isolated",
        "There are models.",
        *stock(EITHER, both, 0, [], (0, 0)),
    )
    fails(
        "stock-many-hashes",
        "stock-count",
        "witness",
        "There are 3 hashes at m = 1.",
        *stock(EITHER, both, 1, ["1;", "2;", "1 2;"], (1, 6)),
    )
    fails(
        "stock-zero-with-hash",
        "stock-count",
        "witness",
        "One cell isolates the one model.",
        *stock(unit, listing(""), 0, [""], (0, 0)),
    )
    passes("stock-widest", "The family has 12 bits.", *stock(unit, listing("1"), 1, ["1;"], (1, 1), 12))
    fails(
        "stock-too-wide",
        "stock-width",
        "witness",
        "It has no 13.",
        *stock(unit, listing("1"), 1, ["1;"], (1, 1), 13),
    )
