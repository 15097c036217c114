"""Vectors for section 13: the seed and the bounds of `sampled` in format 2."""

import hashlib
from fractions import Fraction
from math import prod

from .forgeries import refuses
from .reductions import count, drop, eliminate, units
from .sampled import WIDE, sampled
from .suite import CONFLICT, EITHER, Cnf, Json, Suite, in_format_2, words
from .witnesses import ANY

PADDED = Cnf(10, [*WIDE.clauses, [9], [1, -10], [-1, 10]])  # the steps below leave WIDE
STEPS = (
    units(" 9"),
    count("1 2 3 4 5 6 7  8", to_projection="10"),
    eliminate("10"),
    drop("1  2 3 4 ;5 3 2 1;"),
)
STEP_LINES = "units 9", "count 1 2 3 4 5 6 7 8", "eliminate 10", "drop 1 2 3 4 ;5 3 2 1;"


def cells_of(
    cnf: Cnf, steps: tuple[str, ...], m: int, t: int, left: Cnf = WIDE, version: int = 2
) -> list[list[int]]:
    size, models, cells = len(left.counted) // 8 + 1, left.models(left.counted), []
    for j in range(t):
        lines = f"countcert sampled {version}", cnf.digest, *steps, words(left.counted), m, 0, j
        stream = hashlib.shake_256("".join(f"{line}\n" for line in lines).encode()).digest(m * size)
        rows = [int.from_bytes(stream[i : i + size], "little") for i in range(0, m * size, size)]
        cells.append([x for x in models if not any((row & (2 * x + 1)).bit_count() % 2 for row in rows)])
    return cells


def bounds(cells: list[list[int]], m: int) -> tuple[int, int]:
    def excluded(g: int, side: int) -> bool:
        mean = Fraction(g, 1024)
        gains = (max(1 + side * (len(cell) - mean), Fraction(0)) for cell in cells)
        bets = ((1 + 7 * gain**2 / (mean + 1)) / 8 for gain in gains)
        return prod(bets) >= 2**81

    low = high = 0  # the last step that is excluded from below, and that is not from above
    for step in (1 << bit for bit in reversed(range(62))):
        low += step * excluded(low + step, 1)
        high += step * (not excluded(high + step, -1))
    return max(min(map(len, cells)), (low << m) // 1024), ((high + 1) << m) // 1024


def document(
    cnf: Cnf,
    cells: list[list[int]],
    m: int,
    *steps: Json,
    claim: tuple[int, int] | None = None,
    left: Cnf = WIDE,
) -> tuple[Cnf, Json]:
    return cnf, in_format_2(sampled(cells, cnf, left.counted, m, 0, claim or bounds(cells, m))[1], *steps)


def add_to(suite: Suite) -> None:
    passes, fails = suite.passes, suite.fails
    suite.begin("13", "--max-factor", "any")
    cells = cells_of(WIDE, (), 5, 30)
    passes("bets", "The claim is just the derived bounds.", *document(WIDE, cells, 5))
    passes(
        "bets-fewer", "t is not in the seed, so the first cells stand alone.", *document(WIDE, cells[:2], 5)
    )
    why = "Format 2 has up to 1,024 cells."
    passes("bets-most", why, *document(CONFLICT, [[]] * 1024, 0, left=Cnf(0, [])))
    too_many = document(CONFLICT, [[]] * 1025, 0, claim=(0, 0), left=Cnf(0, []))
    fails("bets-too-many", "limits", "schema", "And no more.", *too_many)
    large = Cnf(13, [list(range(1, 14))])
    fine = cells_of(large, (), 10, 40, large)
    lower, upper = bounds(fine, 10)
    passes("bets-fine", "With m = 10 every step of the grid shows.", *document(large, fine, 10, left=large))
    for name, claim in ("lower", (lower + 1, upper)), ("upper", (lower, upper - 1)):
        why = f"The {name} bound is one too tight."
        fails(f"bets-{name}", "claim", "claim", why, *document(large, fine, 10, claim=claim, left=large))
    reduced = cells_of(PADDED, STEP_LINES, 5, 30)
    passes(
        "bets-reduced",
        "The steps are in the seed, and their hints are not.",
        *document(PADDED, reduced, 5, *STEPS),
    )


MODELS = [1, 2, 3]  # of EITHER


def add_variants(suite: Suite) -> None:
    """Add the faults of a cell of `sampled`, in the first and the last cell and in format 2."""
    first_short = [MODELS[1:], *[MODELS] * 19]
    suite.begin("6.5", *ANY)
    why = "The first cell lacks a model."
    refuses(
        suite,
        "sampled-first-cell",
        "sampled-whole",
        "missing-model",
        why,
        sampled(first_short, EITHER, [1, 2], 0),
    )

    suite.begin("13", *ANY)
    for name, rule, code, why, m, cells in (
        ("m", "sampled-m", "witness", "m is above d.", 3, cells_of(EITHER, (), 3, 20, EITHER)),
        ("wide", "sampled-wide", "witness", "5 has three bits.", 0, [[*MODELS, 5]] * 20),
        ("repeat", "sampled-distinct", "repeated-model", "3 is there twice.", 0, [[*MODELS, 3]] * 20),
        ("outside", "sampled-inside", "wrong-cell", "Each cell lists every model.", 2, [MODELS] * 64),
        ("no-model", "sampled-model", "not-model", "0 is no model.", 0, [[0, *MODELS]] * 20),
        ("short", "sampled-whole", "missing-model", "Each cell lacks two models.", 0, [MODELS[:1]] * 128),
        ("empty", "sampled-whole", "missing-model", "Each cell is left empty.", 0, [MODELS[:0]] * 96),
        ("first-cell", "sampled-whole", "missing-model", "The first cell lacks a model.", 0, first_short),
        ("last-cell", "sampled-whole", "missing-model", "The last cell lacks a model.", 0, first_short[::-1]),
    ):
        refuses(suite, f"bets-fault-{name}", rule, code, why, document(EITHER, cells, m, left=EITHER))
