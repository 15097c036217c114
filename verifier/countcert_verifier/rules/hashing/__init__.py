"""The paper's three kinds of certificate (spec sections 5.2 to 5.4, and 6.1 to 6.3)."""

from ...kernel import Bounds, Formula, Json, require
from ...kernel.numerals import long_int


def audit(formula: Formula, kind: str, witness: Json) -> Bounds:
    """Check a hash-based witness of this kind, and return bounds on the count.

    The witness says whether to check it by listing the models, or by structure.
    """
    if witness["audit"]["method"] == "listing":
        from .by_listing import af, cell_sizes, stock
    else:
        from .by_structure import af, cell_sizes, stock
    if kind == "af":
        return af(formula, witness)
    if kind == "stock":
        return stock(formula, witness)
    return equal_cells(cell_sizes(formula, witness), witness)


def equal_cells(sizes: Bounds, witness: Json) -> Bounds:
    """Check that each hash cell holds from l to u models, as the witness claims.

    Return the bounds l * 2^m <= N <= u * 2^m on the count. This ends EqualCellsAudit.
    `sizes` are proved bounds on the number of models in each cell. [cells-size]
    """
    lower, upper = long_int(witness["l"]), long_int(witness["u"])
    are_within = lower <= sizes.lower and sizes.upper <= upper
    require(are_within, "cell-size", "a cell is not shown to hold l to u models")
    return Bounds(lower << witness["m"], upper << witness["m"])
