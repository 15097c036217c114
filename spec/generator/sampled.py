"""Vectors for `sampled`. Each forgery claims what its cells would show."""

import hashlib
from fractions import Fraction

from .suite import CONFLICT, EITHER, HIDDEN, NO_HINTS, Cnf, Json, Suite, certificate, words

WIDE = Cnf(8, [[1, 2, 3], [-3, 4, 5], [6, -7, 8]])  # 168 models; 8 variables need a second byte
SUPPORT = WIDE.counted
M, T = 3, 14


def in_cell(
    cnf: Cnf, support: list[int], m: int, t: int, nonce: int, j: int, assignments: list[int]
) -> list[int]:
    lines = "countcert sampled 1", cnf.digest, words(support), m, t, nonce, j
    size = len(support) // 8 + 1
    stream = hashlib.shake_256(("\n".join(map(str, lines)) + "\n").encode()).digest(m * size)
    rows = [int.from_bytes(stream[i : i + size], "little") for i in range(0, m * size, size)]
    return [x for x in assignments if all((row & (2 * x + 1)).bit_count() % 2 == 0 for row in rows)]


def true_cells(cnf: Cnf, support: list[int], m: int, t: int, nonce: int = 0) -> list[list[int]]:
    models = cnf.models(support)
    return [in_cell(cnf, support, m, t, nonce, j, models) for j in range(t)]


def bounds(cells: list[list[int]], m: int) -> tuple[int, int]:
    def excluded(g: int, size: int) -> bool:
        mean = Fraction(g, 1024)
        return (mean / (mean + (size - mean) ** 2)) ** len(cells) <= Fraction(1, 2**81)

    a, b = min(map(len, cells)), max(map(len, cells))
    low, high = 0, 1024 * b  # the last step on each side that is excluded, and that is not
    for step in (1 << bit for bit in reversed(range(62))):
        low += step * (low + step < 1024 * a and excluded(low + step, a))
        high += step * (not excluded(high + step, b))
    return max(a, (low << m) // 1024), ((high + 1) << m) // 1024


def sampled(
    cells: list[list[int]],
    cnf: Cnf = WIDE,
    support: list[int] = SUPPORT,
    m: int = M,
    nonce: int = 0,
    claim: tuple[int, int] | None = None,
) -> tuple[Cnf, Json]:
    listed = [" ".join(f"{x:x}" for x in cell) for cell in cells]
    witness = {"m": m, "nonce": nonce, "support": words(support), **NO_HINTS, "cells": listed}
    return cnf, certificate(cnf, "sampled", witness, *(claim or bounds(cells, m)))


def add_to(suite: Suite) -> None:
    passes, fails = suite.passes, suite.fails
    suite.begin("6.5", "--max-factor", "any")
    cells = true_cells(WIDE, SUPPORT, M, T)
    *others, last = cells
    lower, upper = bounds(cells, M)
    passes("sampled", "The claim is just the derived bounds.", *sampled(cells))
    backwards = SUPPORT[::-1]
    passes(
        "sampled-order",
        "The support's order sets the bits.",
        *sampled(true_cells(WIDE, backwards, M, T, 5), WIDE, backwards, M, 5),
    )
    passes(
        "sampled-whole",
        "With m = 0, each cell has all the models.",
        *sampled([[1, 2, 3]] * 20, EITHER, [1, 2], 0),
    )
    passes("sampled-unsatisfiable", "Enough empty cells leave only 0.", *sampled([[]] * 96, CONFLICT, [], 0))
    thin = true_cells(WIDE, SUPPORT, 8, T)
    passes("sampled-empty-cell", "An empty cell gives no lower bound.", *sampled(thin, m=8))
    large = Cnf(13, [list(range(1, 14))])
    fine = true_cells(large, large.counted, 10, 40, 1)
    passes(
        "sampled-fine",
        "With m = 10 every step of the grid shows.",
        *sampled(fine, large, large.counted, 10, 1),
    )
    sparse = Cnf(14, [[-v, v + 1] for v in range(1, 14)])
    roomy = true_cells(sparse, sparse.counted, 1, T)
    why = "A cell has 2^13 points, and few of them are models."
    passes("sampled-sparse", why, *sampled(roomy, sparse, sparse.counted, 1))
    short = sampled([*roomy[:-1], roomy[-1][1:]], sparse, sparse.counted, 1)
    fails(
        "sampled-sparse-left-out", "sampled-whole", "missing-model", "One of those few is left out.", *short
    )
    least, most = bounds(fine, 10)
    fails(
        "sampled-lower",
        "claim",
        "claim",
        "The lower bound is one too high.",
        *sampled(fine, large, large.counted, 10, 1, (least + 1, most)),
    )
    fails(
        "sampled-upper",
        "claim",
        "claim",
        "The upper bound is one too low.",
        *sampled(fine, large, large.counted, 10, 1, (least, most - 1)),
    )
    fails(
        "sampled-whole-lower",
        "claim",
        "claim",
        "A cell of 3 shows 3 models.",
        *sampled([[1, 2, 3]] * 20, EITHER, [1, 2], 0, claim=(4, 99)),
    )
    fails(
        "sampled-few-cells",
        "claim",
        "claim",
        "Four cells do not show what fourteen do.",
        *sampled(true_cells(WIDE, SUPPORT, M, 4), claim=(lower, upper)),
    )
    fails(
        "sampled-one-cell",
        "limits",
        "schema",
        "There is one cell.",
        *sampled(true_cells(WIDE, SUPPORT, M, 1), claim=(0, 10**30)),
    )
    fails(
        "sampled-left-out",
        "sampled-whole",
        "missing-model",
        "The last cell lacks a model.",
        *sampled([*others, last[1:]]),
    )
    fails(
        "sampled-all-left-out",
        "sampled-whole",
        "missing-model",
        "The cells are said to be empty.",
        *sampled([[]] * T),
    )
    fails(
        "sampled-repeat",
        "sampled-distinct",
        "repeated-model",
        "A model is listed twice.",
        *sampled([*others, last + last[:1]]),
    )
    _, padded = sampled([*others, last + last[:1]])
    padded["witness"]["cells"][-1] = "0" + padded["witness"]["cells"][-1]
    fails(
        "sampled-respelled", "sampled-distinct", "repeated-model", "Once with a leading zero.", WIDE, padded
    )
    fails(
        "sampled-high-bit",
        "sampled-wide",
        "witness",
        "Once with a bit above the support.",
        *sampled([*others, [*last, last[0] + 256]]),
    )
    stray = next(x for x in WIDE.models(SUPPORT) if x not in last)
    fails(
        "sampled-stray",
        "sampled-inside",
        "wrong-cell",
        "A model is from another cell.",
        *sampled([*others, [*last, stray]]),
    )
    fake = next(x for x in in_cell(WIDE, SUPPORT, M, T, 0, T - 1, list(range(256))) if x not in last)
    fails(
        "sampled-no-model",
        "sampled-model",
        "not-model",
        "An assignment of the cell is no model.",
        *sampled([*others, [*last, fake]]),
    )
    fails(
        "sampled-short-support",
        "support",
        "not-support",
        "Variable 8 is left out.",
        *sampled(true_cells(WIDE, SUPPORT[:-1], M, T), support=SUPPORT[:-1]),
    )
    fails(
        "sampled-hidden-support",
        "counted",
        "not-counted",
        "The support has hidden variables.",
        *sampled([[1, 2, 3]] * 20, HIDDEN, [2, 3], 0),
    )
    fails(
        "sampled-large-m",
        "sampled-m",
        "witness",
        "m is 3, and d is 2.",
        *sampled(true_cells(EITHER, [1, 2], 3, T), EITHER, [1, 2], 3),
    )
