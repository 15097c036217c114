"""Choose the cells that should reach the goal, given a rough count."""

from math import log2

from ...certificate.arithmetic import bits_of
from ...engines.effort import OutOfReach
from ...engines.sampling.bounds import CELL_COUNTS, LARGEST_CELL, best_size, derived_bounds, plan
from .rough import Challenge, RoughCount

MOST_CELLS = 1024
ALL_BITS = 2**30  # the most bits in the rows of all cells together (spec section 8)
WIDE = 400  # from this size of support on, solving the rows costs most, so fewer and larger cells are better
TOO_FINE = f"cells of up to {LARGEST_CELL} models cannot prove so small a factor; try exact"


def target_factor(rough: RoughCount, nonce: int) -> float:
    """Return the approximation factor to aim for: the user's, or a smaller one to settle their threshold.

    The count is only roughly known at first, so a threshold may not demand a very small factor straight away.
    Each further attempt allows a smaller one.
    """
    context = rough.context
    asked, unit = float(min(context.goal.factor, 10**6)), context.host.problem.unit * context.formula.scale
    if not (context.goal.threshold.ends and unit):
        return asked
    distance = context.goal.threshold.distance(rough.bits + bits_of(unit))
    return float(min(asked, max(2 ** min(0.75 * distance, 4), 1.5**0.5**nonce)))


def nearly_lists_all(rough: RoughCount, factor: float) -> bool:
    """Return whether sampling hash cells to reach this factor would list about as many models as exist."""
    return rough.bits < log2(best_size(factor)) + 8


def choose_challenge(rough: RoughCount, factor: float, nonce: int) -> Challenge:
    """Plan the random hash cells that should bound the count within the factor.

    The plan has the certificate format, the number m of XOR constraints for each cell, and the number t of
    cells. In format 2, t is only a limit, and an attempt lists as many cells as the bounds need. Format 1 has
    to fix the number of cells in advance.
    """
    context, width = rough.context, rough.cells.width
    size = best_size(factor) * max(width / WIDE, 1)
    if size > LARGEST_CELL and rough.bits > log2(LARGEST_CELL):
        raise OutOfReach(TOO_FINE)
    m = min(max(round(rough.bits - log2(size)), 0), width)
    lowest = context.host.lowest_version
    format_1_suffices = not (m or context.form.steps) and lowest == 1
    if context.goal.format_version > 1 and not format_1_suffices:
        return Challenge(max(lowest, 2), m, min(MOST_CELLS, ALL_BITS // max(m * width, 1)), nonce)
    m = max(round(rough.bits) - 4, 0)
    chosen = plan(rough.mean(m), m, factor, 1 + min(nonce, 10) / 20)
    m, t = chosen if chosen and chosen[0] else (0, repeats_of_one_cell(rough))
    return Challenge(1, min(m, width), t, nonce)


def repeats_of_one_cell(rough: RoughCount) -> int:
    """Return how many times a `sampled` certificate of format 1 must list all models for tight bounds.

    This is for m = 0, where no XOR constraint cuts the models and so every cell holds them all. For a tiny
    count, the answer depends on how the bounds are rounded. Raises OutOfReach if no number is enough.
    """
    size = round(rough.mean(0))
    for t in CELL_COUNTS if size < LARGEST_CELL else ():
        if rough.context.enough(*derived_bounds(size, size, 0, t)):
            return t
    raise OutOfReach(TOO_FINE)
