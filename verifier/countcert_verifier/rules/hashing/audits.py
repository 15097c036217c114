"""The bounds of `af`, `equal-cells` and `stock` (spec sections 6.1 to 6.3)."""

from collections import Counter

from ...kernel.certificate import Json, records, split
from ...kernel.claim import Bounds
from ...kernel.errors import require
from ...kernel.formula import Formula
from ...kernel.numerals import long_int
from ...kernel.parities import bit_set
from .listing import Listing
from .structure import Structure

# The least irreducible polynomial of each degree from 1 to 12, in hexadecimal.
MODULI = ["2", "7", "b", "13", "25", "43", "83", "11b", "203", "409", "805", "1009"]
ROOM = 4  # with so many cells for each point, some r hashes of r bits isolate


def audit(formula: Formula, kind: str, witness: Json) -> Bounds:
    audits = {"af": af, "equal-cells": equal_cells, "stock": stock}
    return audits[kind](formula, witness)


def af(formula: Formula, witness: Json) -> Bounds:
    """CountAuditor: 2^c_low / s <= N^copies <= t * 2^c_high."""
    isolating, covering = witness["isolating"], witness["covering"]
    c_high, c_low, copies = witness["c_high"], witness["c_low"], witness["copies"]
    models: Listing | Structure
    if witness["audit"]["method"] == "listing":
        models = Listing(formula, witness["audit"], copies, isolating + covering)
    else:
        models = Structure(formula, witness["audit"], copies)
    models.require_isolating(isolating, c_high)  # [af-isolate]
    models.require_covering(covering, c_low)  # [af-cover]
    t, s = len(isolating), len(covering)
    lower = ((1 << c_low) + s - 1) // s if s > 0 else 0  # rounded up
    return one_copy(Bounds(lower, t << c_high), copies)


def equal_cells(formula: Formula, witness: Json) -> Bounds:
    """EqualCellsAudit: l * 2^m <= N <= u * 2^m."""
    m, function, audit = witness["m"], witness["hash"], witness["audit"]
    if audit["method"] == "listing":
        models = Listing(formula, audit, 1, [function])
        sizes = Counter(models.cells(function, m)).values()  # but for the empty cells
        least = min(sizes) if len(sizes) == 1 << m else 0
        most = max(sizes, default=0)
    else:
        # [cells-rows]
        structure = Structure(formula, audit, 1)
        structure.read_rows([function], m)  # by itself it must be affine, with m rows
        a = len(records(audit["covering_rows"]))
        b = len(records(audit["isolating_rows"]))
        isolating = function | {"rows": function["rows"] + audit["isolating_rows"]}
        covering = function | {"rows": function["rows"] + audit["covering_rows"]}
        structure.require_isolating([isolating], m + b)
        structure.require_covering([covering], m + a)
        least, most = 1 << a, 1 << b
    lower, upper = long_int(witness["l"]), long_int(witness["u"])
    # [cells-size]
    are_within = lower <= least and most <= upper
    require(are_within, "cell-size", "a cell is not shown to hold l to u models")
    return Bounds(lower << m, upper << m)


def stock(formula: Formula, witness: Json) -> Bounds:
    """StockAudit: m hashes isolate at m, and no m - 1 of the family do at m - 1."""
    m, hashes, copies = witness["m"], witness["isolating"], witness["copies"]
    if witness["audit"]["method"] == "structure":
        # [stock-cube]
        cube = Structure(formula, witness["audit"], copies)
        cube.require_isolating(hashes, m)
        cube.require_covering(hashes, m)
        return Bounds(1 << m, 1 << m)

    # [stock-count]
    require(len(hashes) <= m, "witness", "there are more than m isolating hashes")
    # [stock-width]
    width = max(copies * len(split(witness["audit"]["support"])), m - 1, 1)
    require(width <= len(MODULI), "witness", "the hash family ends at 12 bits")
    models = Listing(formula, witness["audit"], copies, hashes)
    models.require_isolating(hashes, m)  # [stock-isolate]
    if m == 0:
        return Bounds(0, 0)
    # [stock-smallest]
    is_smallest = not family_isolates(models, width, m - 1)
    require(is_smallest, "not-smallest", "m - 1 hashes of the family isolate")
    # By the proof in section 6.3, they would if there were this many points or fewer.
    few = (1 << (m - 1)) // ROOM
    return one_copy(Bounds(few + 1, len(hashes) << m), copies)


def family_isolates(models: Listing, width: int, m: int) -> bool:
    """Whether some m of the hashes a * x + b, of m bits, isolate.

    The term b only renames the cells, so those with b = 0 stand for them all.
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
    """Whether at most `picks` of the sets cover `wanted`. All are sets of bits."""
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
    """Bounds on N from bounds on N^copies, rounded inwards."""
    lower = root(bounds.lower - 1, copies) + 1 if bounds.lower > 0 else 0
    return Bounds(lower, root(bounds.upper, copies))


def root(number: int, degree: int) -> int:
    """The largest r with r^degree <= number.

    Newton's iteration starts above r, and falls at each step. A step takes the mean of
    `degree` numbers whose product is `number`, which is at least the real root. The
    inner rounding does not change the outer, so the step ends at r or above.
    """
    guess = 1 << (number.bit_length() // degree + 1)
    while guess**degree > number:
        guess = ((degree - 1) * guess + number // guess ** (degree - 1)) // degree
    return guess
