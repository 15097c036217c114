"""Vectors for the audit by listing, on each side of each kind."""

from collections.abc import Callable

from ..suite import EITHER, Cnf, Json, Suite, listing, words
from ..witnesses import ANY, af, cells, polynomial, stock
from .forgeries import BIT, SQUARE, TWINS, UNIT, Case, refuses
from .supports import identity

# Each builder puts hashes of m bits in one place, and claims what they would show. The rest is honest.
Hashes = list[str | Json]
Builder = Callable[[Cnf, int, Hashes], Case]


def audit(cnf: Cnf) -> Json:
    return listing(words(cnf.counted))


def af_high(cnf: Cnf, m: int, hashes: Hashes) -> Case:
    return af(cnf, audit(cnf), (m, hashes), (0, []), (0, len(hashes) * 2**m))


def af_low(cnf: Cnf, m: int, hashes: Hashes) -> Case:
    n = len(cnf.counted)
    return af(cnf, audit(cnf), (n, [identity(n)]), (m, hashes), (2**m // len(hashes), 2 ** max(m, n)))


def in_cells(cnf: Cnf, m: int, hashes: Hashes) -> Case:
    return cells(cnf, audit(cnf), m, hashes[0], 1, 1)


def in_stock(cnf: Cnf, m: int, hashes: Hashes) -> Case:
    return stock(cnf, audit(cnf), m, hashes, (2**m // 8 + 1, len(hashes) * 2**m))


AF: dict[str, Builder] = {"af-high": af_high, "af-low": af_low}
LISTS = AF | {"stock": in_stock}
HASHES = LISTS | {"cells": in_cells}
NO_POSITION = Cnf(1, [[1]], [])


def add_to(suite: Suite) -> None:
    add_hashes(suite)
    add_copies(suite)
    suite.begin("6.3", *ANY)
    wide = Cnf(13, [[v] for v in range(1, 14)])
    for name, why, case in (
        ("support", "The support has 13 variables.", in_stock(wide, 1, ["1;"])),
        ("m", "m - 1 is 13.", in_stock(UNIT, 14, ["1;" * 14])),
    ):
        refuses(suite, f"stock-wide-{name}", "stock-width", "witness", why, case)


def add_hashes(suite: Suite) -> None:
    suite.begin("5.4", *ANY)
    x = polynomial("2", "1", "0")
    faults: list[tuple[str, str, str, dict[str, Builder], Cnf, int, Hashes]] = [
        ("few-rows", "rows", "Two bits have one row.", HASHES, BIT, 2, ["1;"]),
        ("many-rows", "rows", "One bit has two rows.", HASHES, SQUARE, 1, ["1;2;"]),
        ("empty-row", "rows", "The last row is empty.", HASHES, SQUARE, 3, ["1;2;;"]),
        ("spare-hash", "rows", "A hash that is not needed lacks a row.", LISTS, SQUARE, 2, ["1;2;", "1;"]),
        ("position-0", "positions", "Positions count from 1.", LISTS, BIT, 1, ["1 0;"]),
        ("position-2", "positions", "2 is a variable, and no position.", LISTS, BIT, 1, ["1 2;"]),
        ("degree-0", "modulus", "w is 0.", AF, NO_POSITION, 0, [polynomial("1", "0")]),
        ("degree-point", "modulus", "w is 1, and a point has 2 bits.", LISTS, TWINS, 1, [x]),
        ("degree-m", "modulus", "w is 1, and m is 2.", LISTS, BIT, 2, [x]),
        (
            "degree-coefficient",
            "modulus",
            "w is 1, and 3 has 2 bits.",
            LISTS,
            BIT,
            1,
            [polynomial("2", "3", "0")],
        ),
    ]
    for name, rule, why, places, cnf, m, hashes in faults:
        for place, build in places.items():
            refuses(suite, f"{place}-listing-{name}", rule, "witness", why, build(cnf, m, hashes))


def add_copies(suite: Suite) -> None:
    suite.begin("6.1", *ANY)
    side = 4, [identity(4)]
    case = af(EITHER, audit(EITHER), side, side, (4, 4), copies=2)
    refuses(suite, "af-copies-uncovered", "af-cover", "not-covered", "9 points cannot fill 16 cells.", case)

    suite.begin("6.3", *ANY)
    case = stock(EITHER, audit(EITHER), 2, [identity(2)], (1, 2), copies=2)
    refuses(suite, "stock-copies-shared", "stock-isolate", "not-isolated", "It reads one copy of two.", case)
    case = stock(UNIT, audit(UNIT), 6, ["1;" * 6], (3, 8), copies=2)
    refuses(suite, "stock-copies-not-smallest", "stock-smallest", "not-smallest", "There is one point.", case)
