"""The paper's three audits (spec sections 6.1 to 6.3). Each goes by structure, or by listing."""

from collections import Counter

from ..common import Bounds, Json, require
from ..formula import Formula, records
from ..listing import Listing
from ..numerals import decimal
from ..structure import Structure

# The least irreducible polynomial of each degree from 1 to 12.
MODULI = ["2", "7", "b", "13", "25", "43", "83", "11b", "203", "409", "805", "1009"]


def af(formula: Formula, witness: Json) -> Bounds:
    """CountAuditor: 2^c_low / s <= N^copies <= t * 2^c_high."""
    method = Listing if witness["audit"]["method"] == "listing" else Structure
    models = method(formula, witness["audit"], witness["copies"])
    models.isolate(witness["isolating"], witness["c_high"])
    models.cover(witness["covering"], witness["c_low"])
    t, s = len(witness["isolating"]), len(witness["covering"])
    lower = ((1 << witness["c_low"]) + s - 1) // s if s else 0
    return one_copy(lower, t << witness["c_high"], witness["copies"])


def equal_cells(formula: Formula, witness: Json) -> Bounds:
    """EqualCellsAudit: l * 2^m <= N <= u * 2^m."""
    m, function, hints = witness["m"], witness["hash"], witness["audit"]
    if hints["method"] == "listing":
        sizes = Counter(Listing(formula, hints).cells(function, m)).values()
        smallest, largest = min(sizes) if len(sizes) == 1 << m else 0, max(sizes, default=0)
    else:
        models = Structure(formula, hints)
        models.rows([function], m)
        a, b = len(records(hints["covering_rows"])), len(records(hints["isolating_rows"]))
        models.isolate([function | {"rows": function["rows"] + hints["isolating_rows"]}], m + b)
        models.cover([function | {"rows": function["rows"] + hints["covering_rows"]}], m + a)
        smallest, largest = 1 << a, 1 << b
    least, most = decimal(witness["l"]), decimal(witness["u"])
    require(least <= smallest and largest <= most, "cell-size", "a cell is not shown to hold l to u models")
    return least << m, most << m


def stock(formula: Formula, witness: Json) -> Bounds:
    """StockAudit: m hashes isolate at m, and no m - 1 of the family do at m - 1."""
    m, hashes, copies = witness["m"], witness["isolating"], witness["copies"]
    if witness["audit"]["method"] == "structure":
        return af(formula, witness | {"covering": hashes, "c_high": m, "c_low": m})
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
    require(not can_cover(everything, alone, m - 1), "not-smallest", "m - 1 hashes of the family isolate")
    return one_copy((1 << m) // 8 + 1, len(hashes) << m, copies)


def can_cover(left: int, sets: list[int], picks: int) -> bool:
    """Whether `picks` of the sets cover `left`. Tries each set as the largest of the cover."""
    sets = sorted({members & left for members in sets}, key=int.bit_count, reverse=True)
    for i, members in enumerate(sets if left else ()):
        if sum(map(int.bit_count, sets[i : i + picks])) < left.bit_count():
            break
        if can_cover(left & ~members, sets[i + 1 :], picks - 1):
            return True
    return not left


def one_copy(lower: int, upper: int, copies: int) -> Bounds:
    """Bounds on N from bounds on N^copies, rounded inwards."""
    return root(lower - 1, copies) + 1 if lower else 0, root(upper, copies)


def root(number: int, degree: int) -> int:
    """The largest r with r^degree <= number, by Newton's iteration from above."""
    guess = 1 << (number.bit_length() // degree + 1)
    while guess**degree > number:
        guess = ((degree - 1) * guess + number // guess ** (degree - 1)) // degree
    return guess
