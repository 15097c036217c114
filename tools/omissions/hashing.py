"""Omissions in the rule `hashing` (spec sections 5.2 to 6.3)."""

from .model import (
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
    Omission,
    sides,
)

LISTS = [*sides(AF_STRUCTURE), STOCK_STRUCTURE]
READ = "[x for row in rows for x in row]"
OWN_ROWS = "m - self.audit.get('covering_rows', '').count(';')"
IN_STRUCTURE = [
    Omission("structure", "several copies", "copies == 1", [AF_STRUCTURE, STOCK_STRUCTURE]),
    Omission("structure", "several hashes", "len(hashes) == 1", LISTS, "hashes"),
    Omission("structure", "no hash", "len(hashes) == 1", LISTS, "not hashes"),
    Omission("structure", "a polynomial", "hashes[0]['family'] == 'affine'", STRUCTURE_HASHES),
    Omission("rows", "too few", "len(rows) == m", STRUCTURE_HASHES, "len(rows) < m"),
    Omission("rows", "too many", "len(rows) == m", STRUCTURE_HASHES, "len(rows) > m"),
    Omission("rows", "an empty one", "all(rows)", STRUCTURE_HASHES + ADDED_ROWS),
    Omission("definition", "no first literal", "len(head) == 1", STRUCTURES, "not head"),
    Omission("definition", "two first literals", "len(head) == 1", STRUCTURES, "head"),
    Omission("af-isolate", "a shared cell", "alone", [AF_STRUCTURE]),
    Omission("af-cover", "an empty cell", "covered", [AF_STRUCTURE]),
    Omission("cells-rows", "a shared cell", "alone", [CELLS_STRUCTURE]),
    Omission("cells-rows", "an empty cell", "covered", [CELLS_STRUCTURE]),
    Omission("stock-cube", "a shared cell", "alone", [STOCK_STRUCTURE]),
    Omission("stock-cube", "an empty cell", "covered", [STOCK_STRUCTURE]),
    Omission("counted-rows", "a later literal", READ, STRUCTURES, weaker="[row[0] for row in rows]"),
    Omission("counted-rows", "a negative literal", READ, STRUCTURES, weaker=f"[x for x in {READ} if x > 0]"),
    Omission(
        "counted-rows", "a row of the hash", READ, [CELLS_STRUCTURE], weaker=f"sum(rows[{OWN_ROWS}:], [])"
    ),
    Omission("counted-rows", "an added row", READ, [CELLS_STRUCTURE], weaker=f"sum(rows[:{OWN_ROWS}], [])"),
]

DEGREES = {
    "0": "1",
    "below a point's": "len(points.columns)",
    "below m": "m",
    "below a coefficient's": "max(coefficients).bit_length()",
}
IN_FUNCTIONS = [
    *(
        Omission(
            "modulus",
            f"a degree {what}",
            f"max({', '.join(DEGREES.values())})",
            # A hash of `stock` has at least one bit, by [stock-count].
            [place for place in LISTED_HASHES if (place, term) != (STOCK_LISTING, "1")],
            weaker=f"max({', '.join(other for other in DEGREES.values() if other != term)})",
        )
        for what, term in DEGREES.items()
    ),
    Omission("rows", "too few", "len(rows) == m", LISTED_HASHES, "len(rows) < m"),
    Omission("rows", "too many", "len(rows) == m", LISTED_HASHES, "len(rows) > m"),
    Omission("rows", "an empty one", "all(row.strip() for row in rows)", LISTED_HASHES),
]

IN_LISTING = [
    Omission("af-isolate", "a point that is never alone", "not never_alone", [AF_LISTING]),
    Omission("stock-isolate", "a point that is never alone", "not never_alone", [STOCK_LISTING], "hashes"),
    Omission("stock-isolate", "a point, and no hash", "not never_alone", [STOCK_LISTING], "not hashes"),
    Omission("af-isolate", "a point, and no hash", "not never_alone", [AF_LISTING], "not hashes"),
    Omission("af-cover", "an empty cell", "len(hit) == 1 << m", [AF_LISTING]),
    Omission(
        "rows",
        "a bad hash after those that isolate",
        "self.crowded(function, m, never_alone)",
        [AF_LISTING, STOCK_LISTING],
        when="not never_alone",
        weaker="[]",
    ),
    Omission(
        "rows",
        "a bad hash after those that cover",
        "hit.update(self.cells(function, m))",
        [AF_LISTING],
        when="len(hit) == 1 << m",
    ),
]

CELLS = [CELLS_LISTING, CELLS_STRUCTURE]
FITS = "width <= len(MODULI)"
IN_AUDITS = [
    Omission(
        "af-isolate", "a fault with copies", "models.require_isolating(isolating, c_high)", when="copies > 1"
    ),
    Omission(
        "af-cover", "a fault with copies", "models.require_covering(covering, c_low)", when="copies > 1"
    ),
    Omission("cells-size", "a cell below l", "lower <= least", CELLS),
    Omission("cells-size", "a cell above u", "most <= upper", CELLS),
    Omission("cells-size", "an empty cell", "len(sizes) == 1 << m", [CELLS_LISTING], "sizes"),
    Omission("stock-count", "more than m hashes", "len(hashes) <= m"),
    Omission("stock-width", "a wide support", FITS, when="copies == 1 and m <= 13"),
    Omission("stock-width", "many copies", FITS, when="copies > 1 and m <= 13"),
    Omission("stock-width", "a large m", FITS, when="m > 13"),
    Omission(
        "stock-isolate", "a fault with copies", "models.require_isolating(hashes, m)", when="copies > 1"
    ),
    Omission("stock-smallest", "m - 1 would do", "is_smallest", when="copies == 1"),
    Omission("stock-smallest", "the same with copies", "is_smallest", when="copies > 1"),
]

OMISSIONS = {
    "rules/hashing/structure.py": IN_STRUCTURE,
    "rules/hashing/functions.py": IN_FUNCTIONS,
    "rules/hashing/listing.py": IN_LISTING,
    "rules/hashing/audits.py": IN_AUDITS,
}
