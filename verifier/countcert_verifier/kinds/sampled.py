"""Equal cells under derived challenges (spec section 6.5). Wrong with probability at most 2^-80."""

import hashlib
from bisect import bisect_left

from ..cells import Cells
from ..certificate import Json
from ..errors import require
from ..formula import Bounds, Formula
from ..padoa import read_support

MAX_BITS = 2**26
SECURITY = 81  # bits, for each of the two bounds
GRID = 1024  # the mean size of a cell is bounded in steps of 1 / GRID


def audit(formula: Formula, witness: Json, trusted: list[str] | None = None) -> Bounds:
    m, t = witness["m"], len(witness["cells"])
    support = read_support(formula, witness)
    require(m <= len(support), "witness", "m is larger than the support")
    require(m * len(support) <= MAX_BITS, "limit", f"the rows of a cell end at {MAX_BITS} bits")
    cells, sizes = Cells(formula, support, t, trusted), []
    for j, text in enumerate(witness["cells"]):
        points = {int(word, 16) for word in text.split()}
        rows = challenge(formula.sha256, witness["support"].split(), m, t, witness["nonce"], j)
        require(max(points, default=0) >> len(support) == 0, "witness", "a model is wider than the support")
        require(len(points) == len(text.split()), "repeated-model", "a cell lists a model twice")
        inside = all((row & (2 * point + 1)).bit_count() % 2 == 0 for row in rows for point in points)
        require(inside, "wrong-cell", "a listed model is not in its cell")
        extends = all(cells.oracle.model(cells.cube(point)) for point in points)
        require(extends, "not-model", "a listed assignment extends to no model")
        require(cells.has_no_other(rows, points), "missing-model", "a cell has an unlisted model")
        sizes.append(len(points))
    return bounds(min(sizes), max(sizes), m, t, SECURITY)


def challenge(digest: str, support: list[str], m: int, t: int, nonce: int, j: int) -> list[int]:
    """The rows of cell j. Bit 0 of each is a parity, and the others say which variables must have it."""
    seed = f"countcert sampled 1\n{digest}\n{' '.join(support)}\n{m}\n{t}\n{nonce}\n{j}\n"
    length = len(support) // 8 + 1
    stream = hashlib.shake_256(seed.encode()).digest(m * length)
    words = [int.from_bytes(stream[i * length : (i + 1) * length], "little") for i in range(m)]
    return [word % (2 << len(support)) for word in words]


def bounds(smallest: int, largest: int, m: int, t: int, security: int) -> Bounds:
    def unlikely(mean: int, size: int) -> bool:
        """By Cantelli's inequality: that t cells all lie as far from mean / GRID as `size` does."""
        variance, distance = mean * GRID, size * GRID - mean
        return bool(variance**t << security <= (variance + distance**2) ** t)

    low = bisect_left(range(1, smallest * GRID), True, key=lambda mean: not unlikely(mean, smallest))
    high = bisect_left(range(2**62), True, lo=largest * GRID + 1, key=lambda mean: unlikely(mean, largest))
    return max((low << m) // GRID, smallest), (high << m) // GRID
