"""Vectors for the audit by structure (section 5.3)."""

from collections.abc import Callable

from .forgeries import SQUARE, Case, claiming, refuses
from .suite import (
    Cnf,
    Json,
    Suite,
    words,
)
from .witnesses import ANY, af, by_rows, cells, polynomial, stock, structure

FREE = Cnf(4, SQUARE.clauses, [1, 2, 4])  # 4 does not occur
NARROW = Cnf(3, SQUARE.clauses, [1])  # 1 and 2 take all four values, and 2 is not counted
ROWS = "1;2;"  # they isolate and cover in SQUARE and FREE

# Each builder puts hashes of m bits in one place, and claims what they would show. The rest is honest.
Hashes = list[str | Json]
Builder = Callable[[Cnf, int, Hashes], Case]


def whole(cnf: Cnf) -> str:
    """Rows that isolate."""
    return "".join(words([v]) + ";" for v in cnf.counted)


def af_high(cnf: Cnf, m: int, hashes: Hashes) -> Case:
    return claiming(af(cnf, structure(), (m, hashes), (0, [""]), (0, 0)), 1, max(len(hashes), 1) * 2**m)


def af_low(cnf: Cnf, m: int, hashes: Hashes) -> Case:
    n = len(cnf.counted)
    case = af(cnf, structure(), (n, [whole(cnf)]), (m, hashes), (0, 0))
    return claiming(case, 2**m // max(len(hashes), 1), 2 ** max(m, n))


def in_stock(cnf: Cnf, m: int, hashes: Hashes) -> Case:
    return claiming(stock(cnf, structure(), m, hashes, (0, 0)), 2**m, 2**m)


def in_cells(cnf: Cnf, m: int, hashes: Hashes) -> Case:
    audit = structure(isolating_rows="", covering_rows="")
    return claiming(cells(cnf, audit, m, hashes[0], 1, 1), 2**m, 2**m)


def cells_high(cnf: Cnf, m: int, hashes: Hashes) -> Case:
    audit = structure(isolating_rows=str(hashes[0]), covering_rows="")
    return claiming(cells(cnf, audit, 0, "", 1, 2**m), 1, 2**m)


def cells_low(cnf: Cnf, m: int, hashes: Hashes) -> Case:
    audit = structure(isolating_rows=whole(cnf), covering_rows=str(hashes[0]))
    most = 2 ** max(m, len(cnf.counted))
    return claiming(cells(cnf, audit, 0, "", 2**m, most), 2**m, most)


LISTS: dict[str, Builder] = {"af-high": af_high, "af-low": af_low, "stock": in_stock}
HASHES = LISTS | {"cells": in_cells}
ALL_ROWS = HASHES | {"cells-high": cells_high, "cells-low": cells_low}
COVERING = {place: build for place, build in ALL_ROWS.items() if not place.endswith("high")}
KINDS = {"af": af_low, "cells": in_cells, "stock": in_stock}


def add_to(suite: Suite) -> None:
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


def add_variants(suite: Suite) -> None:
    """Add the faults of an audit by structure, on each side of each kind."""
    add_rows(suite)
    add_hints(suite)
    suite.begin("7", *ANY)
    for kind in "af", "cells":
        for side, claim in ("lower", 5), ("upper", 3):
            case = claiming(KINDS[kind](SQUARE, 2, [ROWS]), claim, claim)
            refuses(suite, f"{kind}-structure-{side}", "claim", "claim", "The rows show 4.", case)


def add_rows(suite: Suite) -> None:
    faults: list[tuple[str, str, str, str, dict[str, Builder], Cnf, int, Hashes]] = [
        ("two-hashes", "structure", "5.3", "There are two hashes.", LISTS, SQUARE, 2, [ROWS, ROWS]),
        ("no-hash", "structure", "5.3", "There is no hash.", LISTS, SQUARE, 1, []),
        (
            "polynomial",
            "structure",
            "5.3",
            "It is not affine.",
            HASHES,
            SQUARE,
            2,
            [polynomial("7", "1", "0")],
        ),
        ("few-rows", "rows", "5", "Three bits have two rows.", HASHES, SQUARE, 3, [ROWS]),
        ("many-rows", "rows", "5", "One bit has two rows.", HASHES, SQUARE, 1, [ROWS]),
        ("empty-row", "rows", "5", "The last row is empty.", ALL_ROWS, SQUARE, 3, [ROWS + ";"]),
        ("free-row", "names", "4", "4 does not occur.", ALL_ROWS, FREE, 3, [ROWS + "1 4;"]),
        ("hidden-row", "counted-rows", "5.3", "P leaves 2 open.", COVERING, NARROW, 2, [ROWS]),
        ("hidden-later", "counted-rows", "5.3", "2 is second in its row.", COVERING, NARROW, 2, ["1;1 2;"]),
        ("hidden-negated", "counted-rows", "5.3", "2 is negated.", COVERING, NARROW, 2, ["1;-2;"]),
    ]
    for name, rule, section, why, places, cnf, m, hashes in faults:
        suite.begin(section, *ANY)
        code = "not-counted" if rule == "counted-rows" else "witness"
        for place, build in places.items():
            refuses(suite, f"{place}-structure-{name}", rule, code, why, build(cnf, m, hashes))


def add_hints(suite: Suite) -> None:
    for name, rule, section, why, hint in (
        ("to-projection", "names", "4", "4 does not occur.", {"to_projection": "4"}),
        ("from-projection", "names", "4", "4 does not occur.", {"from_projection": "4"}),
        ("defined", "names", "4", "4 does not occur.", {"definitions": "4|1;"}),
        ("cube", "names", "4", "4 does not occur.", {"definitions": "3|4;"}),
        ("no-head", "definition", "5.2", "Nothing is defined.", {"definitions": "|1;"}),
        ("two-heads", "definition", "5.2", "Two literals are defined.", {"definitions": "3 2|1;"}),
    ):
        suite.begin(section, *ANY)
        for kind, build in KINDS.items():
            cnf, document = build(FREE, 2, [ROWS])
            document["witness"]["audit"] |= hint
            refuses(suite, f"{kind}-hint-{name}", rule, "witness", why, (cnf, document))
