"""Compute the bounds that cells give (spec sections 6.5 and 13), and the cheapest cells for a factor."""

from collections import Counter
from collections.abc import Callable
from math import log, prod, sqrt

SECURITY = 81  # each bound is wrong with a probability of at most 2^-81
GRID = 1024  # a cell's mean size is bounded in steps of 1 / GRID
CELL_COUNTS = (8, 10, 12, 14, 16, 20, 24, 28, 32, 40, 48, 64, 96, 128, 192, 256)
LARGEST_CELL = 2**14


def derived_bounds(smallest: int, largest: int, m: int, t: int) -> tuple[int, int]:
    """Return a lower and an upper bound on the model count, by the rule of certificate format 1.

    `smallest` and `largest` are the fewest and the most models in any of t cells, where a cell is the set of
    models that satisfy m random parity constraints.
    """

    def excluded(step: int, size: int) -> bool:
        """Return whether a mean of step / GRID models in a hash cell is ruled out statistically.

        The evidence is that all t sampled cells deviate from that mean at least as far as `size` does.
        """
        spread = step * GRID
        return bool(spread**t * 2**SECURITY <= (spread + (size * GRID - step) ** 2) ** t)

    low = last_holding(0, smallest * GRID, lambda step: excluded(step, smallest))
    high = last_holding(2**62, largest * GRID, lambda step: excluded(step, largest))
    return max(smallest, (low << m) // GRID), (high << m) // GRID


def betting_bounds(sizes: list[int], m: int) -> tuple[int, int]:
    """Return a lower and an upper bound on the model count, by the rule of certificate format 2.

    Each of the `sizes` is the number of models in a cell, which is cut out by m random parity constraints.
    """
    repeats = Counter(sizes).items()

    def excluded(step: int, side: int) -> bool:
        """Return whether the sampled hash cells rule out a mean of step / GRID models in a cell.

        With `side` 1 the test is whether that mean is too low, and with -1 whether it is too high.
        """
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
    """Return how many models a hash cell should hold on average, to count within this approximation factor.

    That size needs about the fewest solver calls in certificate format 2.
    """
    return 4 + 3 * factor / (factor - 1) ** 2 if factor > 1 else float("inf")


def last_holding(inside: int, outside: int, holds: Callable[[int], bool]) -> int:
    """Return the last integer from `inside` towards `outside` at which `holds` is true, by bisection."""
    while abs(inside - outside) > 1:
        middle = (inside + outside) // 2
        inside, outside = (middle, outside) if holds(middle) else (inside, middle)
    return inside


def plan(mean: float, m: int, factor: float, caution: float) -> tuple[int, int] | None:
    """Return how many parity constraints and hash cells should give a count within the factor fastest.

    The plan is for certificate format 1, and is None if no choice should reach the factor. `mean` is the
    expected number of models in a cell of `m` constraints. `caution` widens the spread of cell sizes that the
    plan allows for.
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
