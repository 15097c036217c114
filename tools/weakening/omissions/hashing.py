"""Omissions in the rule `hashing` (spec sections 5.2 to 6.3)."""

from ..model import Weakening
from .places import (
    ADDED_ROWS,
    AF_LISTING,
    AF_STRUCTURE,
    CELLS_LISTING,
    CELLS_STRUCTURE,
    LISTED_HASHES,
    STOCK_LISTING,
    STOCK_STRUCTURE,
    STRUCTURE_HASHES,
    STRUCTURES,
    sides,
)

LISTS = [*sides(AF_STRUCTURE), STOCK_STRUCTURE]
OWN_ROWS = "m - self.audit['covering_rows'].count(';')"
COUNTED_ONLY = {  # the fault that gets through, the places, and the literals that are still checked
    "a later literal": (STRUCTURES, "[row[0] for row in rows]"),
    "a negative literal": (STRUCTURES, "[x for row in rows for x in row if x > 0]"),
    "a row of the hash": ([CELLS_STRUCTURE], f"sum(rows[{OWN_ROWS}:], [])"),
    "an added row": ([CELLS_STRUCTURE], f"sum(rows[:{OWN_ROWS}], [])"),
}
IN_STRUCTURE = [
    Weakening("structure", "several copies", "copies > 1", [AF_STRUCTURE, STOCK_STRUCTURE]),
    Weakening("structure", "several hashes", "len(hashes) > 1", LISTS),
    Weakening("structure", "no hash", "not hashes", LISTS),
    Weakening("structure", "a polynomial", "len(hashes) == 1", STRUCTURE_HASHES),
    Weakening("rows", "too few", "len(rows) < m", STRUCTURE_HASHES, function="read_rows"),
    Weakening("rows", "too many", "len(rows) > m", STRUCTURE_HASHES, function="read_rows"),
    Weakening("rows", "an empty one", "len(rows) == m", STRUCTURE_HASHES + ADDED_ROWS, function="read_rows"),
    Weakening("definition", "no first literal", "not head", STRUCTURES),
    Weakening("definition", "two first literals", "head", STRUCTURES),
    Weakening("af-isolate", "a shared cell", "not alone", [AF_STRUCTURE]),
    Weakening(
        "af-cover", "an empty cell", "not covered", [AF_STRUCTURE], function="Structure.require_covering"
    ),
    Weakening("cells-rows", "a shared cell", "not alone", [CELLS_STRUCTURE]),
    Weakening("cells-rows", "an empty cell", "not covered", [CELLS_STRUCTURE]),
    Weakening("stock-cube", "a shared cell", "not alone", [STOCK_STRUCTURE]),
    Weakening("stock-cube", "an empty cell", "not covered", [STOCK_STRUCTURE]),
    *(
        Weakening(
            "counted-rows", what, places=places, does=f"require_counted(self.formula, {literals}, self.audit)"
        )
        for what, (places, literals) in COUNTED_ONLY.items()
    ),
]

DEGREES = {
    "0": "1",
    "below a point's": "len(points.columns)",
    "below m": "m",
    "below a coefficient's": "max(coefficients).bit_length()",
}
IN_FUNCTIONS = [
    *(
        Weakening(
            "modulus",
            f"a degree {what}",
            # A hash of `stock` has at least one bit, by [stock-count].
            places=[place for place in LISTED_HASHES if (place, term) != (STOCK_LISTING, "1")],
            after="needed",
            does=f"needed = max({', '.join(other for other in DEGREES.values() if other != term)})",
        )
        for what, term in DEGREES.items()
    ),
    Weakening("rows", "too few", "len(rows) < m", LISTED_HASHES, function="affine"),
    Weakening("rows", "too many", "len(rows) > m", LISTED_HASHES, function="affine"),
    Weakening("rows", "an empty one", "len(rows) == m", LISTED_HASHES, function="affine"),
]

IN_LISTING = [
    Weakening("af-isolate", "a point that is never alone", "never_alone", [AF_LISTING]),
    Weakening("stock-isolate", "a point that is never alone", "never_alone and hashes", [STOCK_LISTING]),
    Weakening("stock-isolate", "a point, and no hash", "never_alone and not hashes", [STOCK_LISTING]),
    Weakening("af-isolate", "a point, and no hash", "never_alone and not hashes", [AF_LISTING]),
    Weakening("af-cover", "an empty cell", "len(hit) < 1 << m", [AF_LISTING]),
    Weakening(
        "rows",
        "a bad hash after those that isolate",
        "not never_alone",
        [AF_LISTING, STOCK_LISTING],
        "function",
        "continue",
    ),
    Weakening(
        "rows",
        "a bad hash after those that cover",
        "len(hit) == 1 << m",
        [AF_LISTING],
        "function",
        "continue",
    ),
]

CELLS = [CELLS_LISTING, CELLS_STRUCTURE]
IN_AUDITS = [
    Weakening("af-isolate", "a fault with copies", "copies > 1"),
    Weakening("af-cover", "a fault with copies", "copies > 1"),
    Weakening("cells-size", "a cell below l", "sizes.upper <= upper", CELLS),
    Weakening("cells-size", "a cell above u", "lower <= sizes.lower", CELLS),
    Weakening("cells-size", "an empty cell", "sizes", [CELLS_LISTING], "smallest", "smallest = min(sizes)"),
    Weakening("stock-count", "more than m hashes"),
    Weakening("stock-width", "a wide support", "copies == 1 and m <= 13"),
    Weakening("stock-width", "many copies", "copies > 1 and m <= 13"),
    Weakening("stock-width", "a large m", "m > 13"),
    Weakening("stock-isolate", "a fault with copies", "copies > 1"),
    Weakening("stock-smallest", "m - 1 would do", "copies == 1"),
    Weakening("stock-smallest", "the same with copies", "copies > 1"),
]

OMISSIONS = IN_STRUCTURE + IN_FUNCTIONS + IN_LISTING + IN_AUDITS
