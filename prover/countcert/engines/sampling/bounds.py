"""The bounds that cells give (spec section 6.5), and the cheapest cells that give a factor."""

from collections.abc import Callable
from math import log, sqrt

SECURITY = 81
GRID = 1024
CELL_COUNTS = (8, 10, 12, 14, 16, 20, 24, 28, 32, 40, 48, 64, 96, 128, 192, 256)
LARGEST_CELL = 2**14


def derived_bounds(smallest: int, largest: int, m: int, t: int) -> tuple[int, int]:
    def excluded(step: int, size: int) -> bool:
        spread = step * GRID
        return bool(spread**t * 2**SECURITY <= (spread + (size * GRID - step) ** 2) ** t)

    low = edge(0, smallest * GRID, lambda step: excluded(step, smallest))
    high = edge(2**62, largest * GRID, lambda step: excluded(step, largest))
    return max(smallest, (low << m) // GRID), (high << m) // GRID


def edge(inside: int, outside: int, holds: Callable[[int], bool]) -> int:
    """The last point at which `holds`, on the way from `inside` to `outside`."""
    while abs(inside - outside) > 1:
        middle = (inside + outside) // 2
        inside, outside = (middle, outside) if holds(middle) else (inside, middle)
    return inside


def plan(mean: float, m: int, factor: float, caution: float) -> tuple[int, int] | None:
    """The (m, t) that should reach the factor with the fewest models, given the mean cell size at `m`.

    `caution` widens the spread of sizes that the plan allows for.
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
