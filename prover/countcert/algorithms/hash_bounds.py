"""The bounds that hashes prove, with the witness of each kind (spec sections 6.1 to 6.3)."""

from typing import NamedTuple

from ..certificate.arithmetic import ceil_root, floor_root
from ..certificate.audit import PapersWitness
from ..certificate.witnesses import Af, Affine, Audit, CellAudit, EqualCells, Hash, Kind, Listing, Stock
from ..formula.numerals import from_decimal, to_decimal
from .claims import ProvedBounds

NO_MODELS = Listing(method="listing", support="", to_projection="", from_projection="")
ONE_CELL = Affine(family="affine", rows="")


class Side(NamedTuple):
    """The hashes that prove one bound. Each has m output bits."""

    m: int
    hashes: list[Hash]


def bounds_of(witness: PapersWitness) -> ProvedBounds:
    """Return the bounds that the witness's hashes prove on the number of models."""
    if isinstance(witness, EqualCells):
        least, most = from_decimal(witness.l), from_decimal(witness.u)
        return ProvedBounds("equal-cells", least << witness.m, most << witness.m, witness)
    if isinstance(witness, Af):
        lower = -(-(1 << witness.c_low) // len(witness.covering)) if witness.covering else 0
        upper = len(witness.isolating) << witness.c_high
    elif witness.audit.method == "structure":
        lower = upper = 1 << witness.m
    else:
        lower, upper = (1 << witness.m) // 8 + 1, len(witness.isolating) << witness.m
    kind: Kind = "af" if isinstance(witness, Af) else "stock"
    return ProvedBounds(kind, ceil_root(lower, witness.copies), floor_root(upper, witness.copies), witness)


def af_bounds(copies: int, high: Side, low: Side, audit: Audit) -> ProvedBounds:
    """Return the bounds on the count that AFCounter's hashes prove, with their witness.

    The hashes read the conjunction of `copies` copies of the formula. Those of `high` must isolate each of
    its models, and those of `low` must leave no cell without a model.
    """
    return bounds_of(
        Af(copies=copies, c_high=high.m, c_low=low.m, isolating=high.hashes, covering=low.hashes, audit=audit)
    )


def stock_bounds(copies: int, side: Side, audit: Audit) -> ProvedBounds:
    """Return the bounds on the count that the hashes of Stockmeyer's algorithm prove, with their witness.

    The side's hashes, of m bits, must isolate every model of `copies` copies of the formula, and no m - 1
    hashes of m - 1 bits may do so. It follows that the copies have more than 2^(m - 3) models. An audit by
    structure shows exactly 2^m models.
    """
    return bounds_of(Stock(copies=copies, m=side.m, isolating=side.hashes, audit=audit))


def equal_cells_bounds(m: int, least: int, most: int, function: Hash, audit: CellAudit) -> ProvedBounds:
    """Return the bounds and the witness for a hash whose 2^m cells each hold `least` to `most` models."""
    return bounds_of(EqualCells(m=m, l=to_decimal(least), u=to_decimal(most), hash=function, audit=audit))


def one_cell(count: int, audit: CellAudit) -> ProvedBounds:
    """Return an exact count as an `equal-cells` witness whose only cell holds all the models."""
    return equal_cells_bounds(0, count, count, ONE_CELL, audit)
