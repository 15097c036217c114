"""The bounds that hashes prove, with the witness of each kind (spec sections 6.1 to 6.3)."""

from typing import NamedTuple

from ..certificate.arithmetic import ceil_root, floor_root
from ..certificate.witnesses import Af, Affine, Audit, CellAudit, EqualCells, Hash, Listing, Stock
from ..formula.numerals import to_decimal
from .claims import ProvedBounds

NO_MODELS = Listing(method="listing", support="", to_projection="", from_projection="")
ONE_CELL = Affine(family="affine", rows="")


class Side(NamedTuple):
    """The hashes that prove one bound. Each has m output bits."""

    m: int
    hashes: list[Hash]


def af_bounds(copies: int, high: Side, low: Side, audit: Audit) -> ProvedBounds:
    """Return the bounds and the witness of an `af` certificate.

    The hashes of `high` must isolate every model of the copies, and those of `low` must cover every cell.
    """
    lower = -(-(1 << low.m) // len(low.hashes)) if low.hashes else 0
    upper = len(high.hashes) << high.m
    witness = Af(
        copies=copies, c_high=high.m, c_low=low.m, isolating=high.hashes, covering=low.hashes, audit=audit
    )
    return ProvedBounds("af", ceil_root(lower, copies), floor_root(upper, copies), witness)


def stock_bounds(copies: int, side: Side, audit: Audit) -> ProvedBounds:
    """Return the bounds and the witness of a `stock` certificate.

    The side's hashes must isolate every model of the copies, and no m - 1 hashes of m - 1 bits may do so. It
    follows that the copies have more than 2^(m - 3) models.
    """
    lower, upper = (1 << side.m) // 8 + 1, len(side.hashes) << side.m
    witness = Stock(copies=copies, m=side.m, isolating=side.hashes, audit=audit)
    return ProvedBounds("stock", ceil_root(lower, copies), floor_root(upper, copies), witness)


def equal_cells_bounds(m: int, least: int, most: int, function: Hash, audit: CellAudit) -> ProvedBounds:
    """Return the bounds and the witness for a hash whose 2^m cells each hold `least` to `most` models."""
    witness = EqualCells(m=m, l=to_decimal(least), u=to_decimal(most), hash=function, audit=audit)
    return ProvedBounds("equal-cells", least << m, most << m, witness)


def one_cell(count: int, audit: CellAudit) -> ProvedBounds:
    """Return an exact count as an `equal-cells` witness whose only cell holds all the models."""
    return equal_cells_bounds(0, count, count, ONE_CELL, audit)
