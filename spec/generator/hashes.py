"""Vectors for the three kinds of the paper."""

from .suite import (
    CHOICE,
    CONFLICT,
    EITHER,
    GATE,
    Cnf,
    Suite,
    certificate,
    listing,
    words,
)
from .witnesses import ANY, CUBE, MIRROR, SMALL_CUBE, af, by_rows, cells, polynomial, stock, structure


def add_to(suite: Suite) -> None:
    for part in af_counter, equal_cells, stockmeyer:
        part(suite)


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
    fails(
        "stock-m-13",
        "stock-smallest",
        "not-smallest",
        "w is 12, which is allowed.",
        *stock(unit, listing("1"), 13, ["1;" * 13], (1025, 8192)),
    )
    plane = Cnf(3, [[-1, -2], [-1, -3]])
    passes(
        "stock-three-needed",
        "Two hashes have room for these 5 models, but no two of the family isolate them.",
        *stock(plane, cube, 3, ["1;2;3;"], (2, 8)),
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
