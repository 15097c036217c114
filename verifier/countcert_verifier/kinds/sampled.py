"""Equal cells under derived challenges (spec sections 6.5 and 13). Wrong with probability at most 2^-80."""

import hashlib
from bisect import bisect_left
from math import prod

from ..cells import Cells
from ..common import Bounds, Json, require
from ..formula import Formula
from ..padoa import read_support

MAX_BITS = 2**26
SECURITY = 81  # bits, for each of the two bounds
STEP = "step", "literals", "support", "variables", "clauses"  # all of a step but its hints
GRID = 1024  # the mean size of a cell is bounded in steps of 1 / GRID


def audit(formula: Formula, document: Json, trusted: list[str] | None) -> Bounds:
    witness = document["witness"]
    m, t = witness["m"], len(witness["cells"])
    support = read_support(formula, witness)
    require(m <= len(support), "witness", "m is larger than the support")
    require(m * len(support) <= MAX_BITS, "limit", f"the rows of a cell end at {MAX_BITS} bits")
    cells, sizes = Cells(formula, support, t, trusted), []
    for j, text in enumerate(witness["cells"]):
        points = {int(word, 16) for word in text.split()}
        rows = challenge(document, j)
        require(max(points, default=0) >> len(support) == 0, "witness", "a model is wider than the support")
        require(len(points) == len(text.split()), "repeated-model", "a cell lists a model twice")
        inside = all((row & (2 * point + 1)).bit_count() % 2 == 0 for row in rows for point in points)
        require(inside, "wrong-cell", "a listed model is not in its cell")
        extends = all(cells.oracle.model(cells.cube(point)) for point in points)
        require(extends, "not-model", "a listed assignment extends to no model")
        require(cells.has_no_other(rows, points), "missing-model", "a cell has an unlisted model")
        sizes.append(len(points))
    return bounds(sizes, m, document["version"], SECURITY)


def challenge(document: Json, j: int) -> list[int]:
    """The rows of cell j. Bit 0 of each is a parity, and the others say which variables must have it."""
    witness, version = document["witness"], document["version"]
    m, d = witness["m"], len(witness["support"].split())
    steps = [" ".join(step.get(key, "") for key in STEP) for step in document.get("reduction", [])]
    t = [len(witness["cells"])] if version == 1 else []
    head = f"countcert sampled {version}", document["formula"]["sha256"], *steps
    lines = *head, witness["support"], m, *t, witness["nonce"], j
    seed = "".join(" ".join(str(line).split()) + "\n" for line in lines)
    length = d // 8 + 1
    stream = hashlib.shake_256(seed.encode()).digest(m * length)
    return [int.from_bytes(stream[i * length : (i + 1) * length], "little") % (2 << d) for i in range(m)]


def bounds(sizes: list[int], m: int, version: int, security: int) -> Bounds:
    def unlikely(g: int, side: int) -> bool:
        """That the cells lie so far above (side 1) or below (side -1) a mean of g / GRID."""
        gaps = [side * (size * GRID - g) for size in sizes]
        if version == 1:  # Cantelli's inequality, for the cell that is nearest
            chance = g * GRID
            odds = [chance + max(min(gaps), 0) ** 2] * len(gaps)
        else:  # a fair bet on each cell
            chance = 8 * GRID * (g + GRID)
            odds = [chance // 8 + 7 * max(gap + GRID, 0) ** 2 for gap in gaps]
        return bool(chance ** len(gaps) << security <= prod(odds))

    low = bisect_left(range(1, 2**62), True, key=lambda g: not unlikely(g, 1))
    high = bisect_left(range(2**62), True, lo=1, key=lambda g: unlikely(g, -1))
    return max((low << m) // GRID, min(sizes)), (high << m) // GRID
