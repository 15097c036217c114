"""Compute the bounds that cells give (spec sections 6.5 and 13), and the cheapest cells for a factor."""

from collections import Counter
from collections.abc import Callable
from math import log, prod, sqrt

SECURITY = 81  # each bound is wrong with a probability of at most 2^-81
GRID = 1024  # a cell's mean size is bounded in steps of 1 / GRID
CELL_COUNTS = (8, 10, 12, 14, 16, 20, 24, 28, 32, 40, 48, 64, 96, 128, 192, 256)
LARGEST_CELL = 2**14


def derived_bounds(smallest: int, largest: int, m: int, t: int) -> tuple[int, int]:
    """Return format 1's bounds on the count, from the smallest and largest size of t cells of m rows."""

    def excluded(step: int, size: int) -> bool:
        """Return whether cells that all deviate as far as `size` rule out a mean cell size of step / GRID."""
        spread = step * GRID
        return bool(spread**t * 2**SECURITY <= (spread + (size * GRID - step) ** 2) ** t)

    low = last_holding(0, smallest * GRID, lambda step: excluded(step, smallest))
    high = last_holding(2**62, largest * GRID, lambda step: excluded(step, largest))
    return max(smallest, (low << m) // GRID), (high << m) // GRID


def betting_bounds(sizes: list[int], m: int) -> tuple[int, int]:
    """Return format 2's lower and upper bound on the count, from the sizes of cells of m rows."""
    repeats = Counter(sizes).items()

    def excluded(step: int, side: int) -> bool:
        """Return whether the sizes show a mean of step / GRID to be too low (side 1) or high (side -1)."""
        stake = GRID * (step + GRID)
        won = prod((stake + 7 * max(side * (size * GRID - step) + GRID, 0) ** 2) ** k for size, k in repeats)
        return bool(won >= (8 * stake) ** len(sizes) << SECURITY)

    top = (max(sizes) + 2) * GRID
    low = last_holding(0, top, lambda step: excluded(step, 1))
    while not excluded(top, -1):
        top *= 16
    return max(min(sizes), (low << m) // GRID), (
        last_holding(top, 0, lambda step: excluded(step, -1)) << m
    ) // GRID


def best_size(factor: float) -> float:
    """Return the mean cell size at which format 2 reaches the factor with about the fewest solver calls."""
    return 4 + 3 * factor / (factor - 1) ** 2 if factor > 1 else float("inf")


def last_holding(inside: int, outside: int, holds: Callable[[int], bool]) -> int:
    """Return the last integer from `inside` towards `outside` at which `holds` is true, by bisection."""
    while abs(inside - outside) > 1:
        middle = (inside + outside) // 2
        inside, outside = (middle, outside) if holds(middle) else (inside, middle)
    return inside


def plan(mean: float, m: int, factor: float, caution: float) -> tuple[int, int] | None:
    """Return the numbers of rows and of cells that should reach the factor fastest in format 1, or None.

    `mean` is the expected size of a cell of `m` rows. `caution` widens the spread of sizes that the plan
    allows for.
    """
    plans = []
    for rows in range(max(m - 16, 0), m + 8):
        size = mean * 2.0 ** (m - rows)
        for t in CELL_COUNTS if size <= LARGEST_CELL else ():
            spread = caution * sqrt(2 * log(t) * size) if rows else 0
            a, b, odds = size - 0.85 * spread, size + spread, 2 ** (SECURITY / t) - 1
            if a >= 1:
                low = a + odds / 2 - sqrt(odds * a + odds * odds / 4) if rows else a
                high = b + odds / 2 + sqrt(odds * b + odds * odds / 4)
                if high <= low * factor * factor:
                    plans.append((t * (size + 4), rows, t))
    return min(plans)[1:] if plans else None
