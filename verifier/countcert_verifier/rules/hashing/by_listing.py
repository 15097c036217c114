"""Audit `af`, `equal-cells` and `stock` by listing (spec sections 6.1 to 6.3)."""

from collections import Counter

from ...kernel import Bounds, Formula, Json, require, split
from ...kernel.bit_sets import bit_set
from .listing import Listing

# The least irreducible polynomial of each degree from 1 to 12, in hexadecimal.
MODULI = ["2", "7", "b", "13", "25", "43", "83", "11b", "203", "409", "805", "1009"]
# With this many cells for each point, some r hashes of r bits isolate the points.
CELLS_PER_POINT = 4


def af(formula: Formula, witness: Json) -> Bounds:
    """Check an `af` witness by listing the models, and return bounds on the count N.

    This is the paper's CountAuditor. With s covering hashes and t isolating hashes, it
    shows that 2^c_low / s <= N^copies <= t * 2^c_high.
    """
    isolating, covering = witness["isolating"], witness["covering"]
    c_high, c_low, copies = witness["c_high"], witness["c_low"], witness["copies"]
    models = Listing(formula, witness["audit"], copies, isolating + covering)
    models.require_isolating(isolating, c_high)  # [af-isolate]
    models.require_covering(covering, c_low)  # [af-cover]
    t, s = len(isolating), len(covering)
    lower = ((1 << c_low) + s - 1) // s if s > 0 else 0  # rounded up
    return one_copy(Bounds(lower, t << c_high), copies)


def cell_sizes(formula: Formula, witness: Json) -> Bounds:
    """Return the fewest and the most models in any cell of the witness's hash.

    They are found by listing all the models. [cells-size]
    """
    m, function = witness["m"], witness["hash"]
    models = Listing(formula, witness["audit"], 1, [function])
    sizes = Counter(models.cells(function, m)).values()  # without the empty cells
    smallest = min(sizes) if len(sizes) == 1 << m else 0
    return Bounds(smallest, max(sizes, default=0))


def stock(formula: Formula, witness: Json) -> Bounds:
    """Check a `stock` witness by listing the models, and return bounds on the count.

    This is the paper's StockAudit. At most m hashes of m bits must isolate the models,
    so that each model is alone in its cell under one of them. No m - 1 hashes of m - 1
    bits from the family a * x + b may do so.
    """
    m, hashes, copies = witness["m"], witness["isolating"], witness["copies"]
    # [stock-count]
    require(len(hashes) <= m, "witness", "there are more than m isolating hashes")
    # [stock-width]
    width = max(copies * len(split(witness["audit"]["support"])), m - 1, 1)
    require(width <= len(MODULI), "witness", "the hash family has at most 12 bits")
    models = Listing(formula, witness["audit"], copies, hashes)
    models.require_isolating(hashes, m)  # [stock-isolate]
    if m == 0:
        return Bounds(0, 0)
    # [stock-smallest]
    is_smallest = not family_isolates(models, width, m - 1)
    require(is_smallest, "not-smallest", "m - 1 hashes of the family isolate")
    # By the proof in section 6.3, they would isolate this many points or fewer.
    few = (1 << (m - 1)) // CELLS_PER_POINT
    return one_copy(Bounds(few + 1, len(hashes) << m), copies)


def family_isolates(models: Listing, width: int, m: int) -> bool:
    """Return whether some m hashes, of m bits each, isolate the listed models.

    They do if each model is alone in its cell under one of them. The hashes are from
    the family a * x + b on `width` bits. The term b only renames the cells, so the
    hashes with b = 0 stand for them all.
    """
    points = range(models.count)
    every_point = bit_set(points)
    alone = []  # for each hash, the set of the points that it leaves alone
    for a in range(1 << width):
        function = {
            "family": "polynomial",
            "modulus": MODULI[width - 1],
            "coefficients": [f"{a:x}", "0"],
        }
        alone.append(every_point & ~bit_set(models.crowded(function, m, points)))
    return can_cover(every_point, alone, m)


def can_cover(wanted: int, sets: list[int], picks: int) -> bool:
    """Return whether at most `picks` of the sets together cover the set `wanted`.

    Each set is an integer, with a bit for each member.
    """
    if not wanted:
        return True
    useful = {members & wanted for members in sets}
    largest_first = sorted(useful, key=int.bit_count, reverse=True)
    # Try each set as the first of the cover, in that order.
    for i, first in enumerate(largest_first):
        at_best = sum(members.bit_count() for members in largest_first[i : i + picks])
        if at_best < wanted.bit_count():
            return False  # the later sets are no larger
        if can_cover(wanted & ~first, largest_first[i + 1 :], picks - 1):
            return True
    return False


def one_copy(bounds: Bounds, copies: int) -> Bounds:
    """Return the bounds on N that follow from bounds on N^copies, rounded inwards."""
    lower = root(bounds.lower - 1, copies) + 1 if bounds.lower > 0 else 0
    return Bounds(lower, root(bounds.upper, copies))


def root(number: int, degree: int) -> int:
    """Return the largest integer r with r^degree <= number.

    Newton's iteration starts above r, and falls at each step. A step takes the mean of
    `degree` numbers whose product is `number`, which is at least the real root. The
    inner rounding does not change the outer rounding, so the step ends at r or above.
    """
    guess = 1 << (number.bit_length() // degree + 1)
    while guess**degree > number:
        guess = ((degree - 1) * guess + number // guess ** (degree - 1)) // degree
    return guess
