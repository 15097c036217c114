"""StockAudit (spec section 6.3): m hashes isolate at m, and no m - 1 of the family do at m - 1."""

from ..certificate import Json
from ..errors import require
from ..formula import Bounds, Formula
from ..listing import Listing
from ..structure import Structure
from .af import one_copy

# The least irreducible polynomial of each degree from 1 to 12.
MODULI = ["2", "7", "b", "13", "25", "43", "83", "11b", "203", "409", "805", "1009"]


def audit(formula: Formula, witness: Json) -> Bounds:
    m, hashes, copies = witness["m"], witness["isolating"], witness["copies"]
    if witness["audit"]["method"] == "structure":
        cube = Structure(formula, witness["audit"], copies)
        cube.isolate(hashes, m)
        cube.cover(hashes, m)
        return 1 << m, 1 << m
    require(len(hashes) <= m, "witness", "there are more than m isolating hashes")
    width = max(len(witness["audit"]["support"].split()) * copies, m - 1, 1)
    require(width <= len(MODULI), "witness", f"the hash family ends at {len(MODULI)} bits")
    models = Listing(formula, witness["audit"], copies)
    models.isolate(hashes, m)
    if m == 0:
        return 0, 0
    # A constant term only renames the cells, so the multipliers stand for the whole family.
    family = {"family": "polynomial", "modulus": MODULI[width - 1]}
    members = (family | {"coefficients": [f"{a:x}", "0"]} for a in range(1 << width))
    points, everything = range(models.count), (1 << models.count) - 1
    alone = [everything - sum(1 << i for i in models.crowded(member, m - 1, points)) for member in members]
    smaller = can_cover(everything, alone, m - 1)
    require(not smaller, "not-smallest", "m is not the smallest: m - 1 hashes of the family isolate")
    return one_copy((1 << m) // 8 + 1, len(hashes) << m, copies)


def can_cover(left: int, sets: list[int], picks: int) -> bool:
    """Whether `picks` of the sets cover `left`. Tries each set as the largest of the cover."""
    if not left:
        return True
    sets = sorted({members & left for members in sets}, key=int.bit_count, reverse=True)
    for i, members in enumerate(sets):
        if sum(map(int.bit_count, sets[i : i + picks])) < left.bit_count():
            break
        if can_cover(left & ~members, sets[i + 1 :], picks - 1):
            return True
    return False
