"""Searches for hashes that follow no structure, and are chosen on a list of all the models.

The modules that need numpy are imported late, since most runs never come here.
"""

import random
from collections.abc import Callable
from fractions import Fraction

from ..certificate.limits import STOCK_WIDTH
from ..certificate.witnesses import Hash
from ..engines.effort import SECOND, OutOfReach, Work, limited
from .context import Context
from .hash_bounds import ONE_CELL, Side, af_bounds, equal_cells_bounds, one_cell, stock_bounds
from .listed import Listed, listed

MOST_HASHES = 64
QUICKLY_HASHED = 2**18  # copies are added only while they have at most so many models
CANDIDATES = (6, 30, 150)
CELL = 256  # the fewest models that a cell of a random hash should hold on average
UNLIMITED_WIDTH = 8  # up to so many hashed bits, Stock's search runs to its end, however long that takes
BUDGET = 3 * SECOND  # the effort that Stock's search gets on more bits
ADVICE = "use --algorithm af, whose audit has no such search, or auto"


def for_af(context: Context) -> Work[None]:
    """List the models, and submit bounds on the count from random XOR hashes that isolate and cover them.

    It tries ever more copies of the formula and ever more candidate hashes, and then raises OutOfReach.
    """
    models = yield from listed(context)
    count = len(models.models)
    most_copies = max(k for k in range(1, 19) if k == 1 or (count**k <= QUICKLY_HASHED and models.fits(k)))
    for candidates in CANDIDATES:
        for copies in range(1, most_copies + 1):
            yield from try_copies(context, models, copies, candidates)
    raise OutOfReach(
        f"random hashes do not reach the factor on {count} models; equal-cells counts them exactly"
    )


def try_copies(context: Context, models: Listed, copies: int, candidates: int) -> Work[None]:
    """Look for isolating and covering XOR hashes on the models of `copies` copies of the formula.

    If both kinds are found, submit the bounds that they prove. Each hash is the best of `candidates` random
    ones.
    """
    from ..engines.hashing.families import random_affine
    from ..engines.hashing.greedy import Greedy

    points = models.points(copies)
    greedy = Greedy(points, random_affine, candidates, seed=candidates)
    bits = (points.count - 1).bit_length()
    if not bits:
        nothing = Side(0, [ONE_CELL])
        context.offer(af_bounds(copies, nothing, nothing, models.audit))
        yield 0
    high = yield from best_side(
        greedy.isolate, [bits + 1, bits, bits + 2, bits + 3], lambda m, t: Fraction(t << m)
    )
    low_widths = [m for m in (bits - 4, bits - 3, bits - 2, bits - 1, bits - 5) if m >= 0]
    low = yield from best_side(greedy.cover, low_widths, lambda m, s: Fraction(s, 1 << m))
    if high and low:
        context.offer(af_bounds(copies, high, low, models.audit))
        yield 0


def best_side(
    find: Callable[[int, int], Work[list[Hash] | None]],
    widths: list[int],
    loss: Callable[[int, int], Fraction],
) -> Work[Side | None]:
    """Call `find` for each number of output bits in `widths`, and return the hashes with the least loss.

    The result is None if it finds none. `find` and `loss` both take a width and a number of hashes. Each
    width is allowed only as many hashes as would still beat the best loss so far.
    """
    best = None
    for m in widths:
        best_loss = loss(best.m, len(best.hashes)) if best else None
        most = sum(best_loss is None or loss(m, number) < best_loss for number in range(1, MOST_HASHES + 1))
        if most and (hashes := (yield from find(m, most))):
            best = Side(m, hashes)
    return best


def for_equal_cells(context: Context) -> Work[None]:
    """List the models, and submit bounds from the cell sizes of random XOR hashes with ever fewer cells.

    The last submission is the exact count. All are of the kind `equal-cells`.
    """
    models = yield from listed(context)
    if len(models.models) >= 2 * CELL:
        import numpy as np

        from ..engines.hashing.families import random_affine

        points, rng = models.points(1), random.Random(0)
        for m in reversed(range(1, (points.count // CELL).bit_length())):
            hashing = random_affine(points, m, rng)
            sizes = np.bincount(hashing.cells, minlength=1 << m)
            context.offer(
                equal_cells_bounds(m, int(sizes.min()), int(sizes.max()), hashing.function, models.audit)
            )
            yield points.cost
    context.offer(one_cell(len(models.models), models.audit))


def for_stock(context: Context) -> Work[None]:
    """Submit bounds from Stockmeyer's exhaustive search for hashes, on ever more copies of the formula.

    Raises OutOfReach when the search becomes too large.
    """
    from .paper.oracles import Oracles
    from .paper.stock import smallest_m

    bits = len((yield from context.analysis.equivalent.result()).variables)
    if bits > STOCK_WIDTH:
        raise OutOfReach(
            f"Stock's other way, a search through all hashes, is limited to {STOCK_WIDTH} variables, and it "
            f"would need {bits}: {ADVICE}"
        )
    models = yield from listed(context)
    for copies in range(1, STOCK_WIDTH // max(bits, 1) + 1):
        budget = float("inf") if bits * copies <= UNLIMITED_WIDTH else BUDGET
        oracles = Oracles(models.points(copies), record=lambda call: None)
        found = yield from limited(smallest_m(oracles), budget)
        if found is None:
            raise OutOfReach(
                f"Stock's search through all hashes of {bits * copies} variables takes too long: {ADVICE}"
            )
        context.offer(stock_bounds(copies, found, models.audit))
        yield 0
    raise OutOfReach("stock's bounds are wider than the factor; use --algorithm exact, or auto")
