"""The bounds that the sizes of the cells give (spec sections 6.5 and 13).

The number g stands for a mean size of g / GRID. Each test says whether the sizes lie so
far above that mean (side 1), or below it (side -1), that it is ruled out.
"""

from bisect import bisect_left
from math import prod

from ...kernel.claim import Bounds

SECURITY = 81  # bits, for each of the two bounds
GRID = 1024
MEANS = range(1, 2**62)


def bounds(sizes: list[int], m: int, version: int) -> Bounds:
    is_ruled_out = by_cantelli if version == 1 else by_betting
    # The means that are too low come first, and those that are too high come last.
    # `bisect_left` gives the place of the first mean for which its key is true.
    too_low = bisect_left(MEANS, True, key=lambda g: not is_ruled_out(sizes, g, 1))
    not_too_high = bisect_left(MEANS, True, key=lambda g: is_ruled_out(sizes, g, -1))
    low = too_low  # the last of them, since the means count from 1; or 0
    high = MEANS[not_too_high]
    return Bounds(max(min(sizes), (low << m) // GRID), (high << m) // GRID)


def by_cantelli(sizes: list[int], g: int, side: int) -> bool:
    """Format 1, which goes by the cell that is nearest to the mean."""
    gap = min(side * (GRID * size - g) for size in sizes)
    t = len(sizes)
    return gap > 0 and (GRID * g) ** t << SECURITY <= (GRID * g + gap**2) ** t


def by_betting(sizes: list[int], g: int, side: int) -> bool:
    """Format 2, which makes a fair bet on each cell."""
    s = GRID * (g + GRID)
    won = [s + 7 * max(0, GRID + side * (GRID * size - g)) ** 2 for size in sizes]
    return bool((8 * s) ** len(sizes) << SECURITY <= prod(won))
