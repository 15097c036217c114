"""Vectors for section 5.1, in each witness and step that has a support."""

from collections.abc import Callable

from ..reductions import count, graph
from ..sampled import sampled
from ..suite import Cnf, Json, Suite, listing, words
from ..witnesses import ANY, af, cells, stock
from .forgeries import BIT, SQUARE, Case, claiming, refuses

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


def add_to(suite: Suite) -> None:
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
