"""EqualCellsAudit (spec section 6.2): l * 2^m <= N <= u * 2^m."""

from collections import Counter

from ..certificate import Json, decimal
from ..errors import require
from ..formula import Bounds, Formula, records
from ..listing import Listing
from ..structure import Structure


def audit(formula: Formula, witness: Json) -> Bounds:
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
    require(least <= smallest, "cell-size", "a cell is not shown to hold l models or more")
    require(largest <= most, "cell-size", "a cell is not shown to hold u models or fewer")
    return least << m, most << m
