"""Vectors for the audit by listing (section 5.4)."""

from collections.abc import Callable
from itertools import permutations

from .checks import identity
from .forgeries import BIT, SQUARE, TWINS, UNIT, Case, refuses
from .suite import (
    EITHER,
    Cnf,
    Json,
    Suite,
    listing,
    words,
)
from .witnesses import ANY, SPARSE, af, cells, polynomial, stock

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


def add_to(suite: Suite) -> None:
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


def add_variants(suite: Suite) -> None:
    """Add the faults of an audit by listing, on each side of each kind."""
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
