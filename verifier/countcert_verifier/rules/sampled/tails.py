"""Derive bounds on the count from the sizes of the cells (spec sections 6.5 and 13).

The number g stands for a mean size of g / GRID. Each test says whether the sizes lie so
far to one side of that mean that the mean is ruled out, as too low or as too high.
"""

from bisect import bisect_left
from collections.abc import Callable
from math import prod

from ...kernel import Bounds

SECURITY = 81  # bits, for each of the two bounds
GRID = 1024
MEANS = range(1, 2**62)  # the last mean is too high for any cell that a file can list
TOO_LOW, TOO_HIGH = 1, -1


def bounds(sizes: list[int], m: int, version: int) -> Bounds:
    """Return bounds on the count, given the model counts of random hash cells.

    The hash has 2^m cells, and `version` is the certificate's format. By the Arguments
    of sections 6.5 and 13, a test that rules out a mean cell size also rules out any
    mean that is further off. So the means that are too low come first, and the means
    that are too high come last.
    """
    is_ruled_out = by_cantelli if version == 1 else by_betting
    low = least_mean(lambda g: not is_ruled_out(sizes, g, TOO_LOW)) - 1
    high = least_mean(lambda g: is_ruled_out(sizes, g, TOO_HIGH))
    return Bounds(max(min(sizes), (low << m) // GRID), (high << m) // GRID)


def least_mean(holds: Callable[[int], bool]) -> int:
    """Return the least integer g in `MEANS` for which `holds` is true, by bisection.

    `holds` must also be true for every larger g.
    """
    return MEANS[bisect_left(MEANS, True, key=holds)]


def by_cantelli(sizes: list[int], g: int, side: int) -> bool:
    """Return whether Cantelli's inequality rules out a mean cell size of g / GRID.

    `side` is 1 to test whether that mean is too low, and -1 for too high. This is the
    test of format 1: (mean / (mean + gap^2))^t <= 2^-SECURITY, where `gap` is the least
    distance of the t sizes from the mean.
    """
    gap = min(side * (GRID * size - g) for size in sizes)
    t = len(sizes)
    return gap > 0 and (GRID * g) ** t << SECURITY <= (GRID * g + gap**2) ** t


def by_betting(sizes: list[int], g: int, side: int) -> bool:
    """Return whether a betting test rules out a mean cell size of g / GRID.

    `side` is 1 to test whether that mean is too low, and -1 for too high. This is the
    test from format 2 on: fair bets on the cells must multiply the stake by 2^SECURITY
    or more. A bet pays

        1/8 + 7/8 * max(0, 1 + side * (size - mean))^2 / (mean + 1).
    """
    s = GRID * (g + GRID)  # mean + 1, times GRID^2; `won` has the payments times 8s
    won = [s + 7 * max(0, GRID + side * (GRID * size - g)) ** 2 for size in sizes]
    return bool((8 * s) ** len(sizes) << SECURITY <= prod(won))
