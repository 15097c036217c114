"""The bounds that hashes prove, with the witness of each kind (spec sections 6.1 to 6.3)."""

from typing import NamedTuple

from ..certificate.arithmetic import ceil_root, floor_root
from ..certificate.witnesses import Af, Affine, Audit, CellAudit, EqualCells, Hash, Listing, Stock
from ..formula.numerals import to_decimal
from .claims import ProvedBounds

NO_MODELS = Listing(method="listing", support="", to_projection="", from_projection="")
ONE_CELL = Affine(family="affine", rows="")


class Side(NamedTuple):
    """Hashes of m bits."""

    m: int
    hashes: list[Hash]


def af_bounds(copies: int, high: Side, low: Side, audit: Audit) -> ProvedBounds:
    """The high side isolates every model of the copies, and the low side covers every cell."""
    lower = -(-(1 << low.m) // len(low.hashes)) if low.hashes else 0
    upper = len(high.hashes) << high.m
    witness = Af(
        copies=copies, c_high=high.m, c_low=low.m, isolating=high.hashes, covering=low.hashes, audit=audit
    )
    return ProvedBounds("af", ceil_root(lower, copies), floor_root(upper, copies), witness)


def stock_bounds(copies: int, side: Side, audit: Audit) -> ProvedBounds:
    """The side isolates, and none of m - 1 bits does, so the copies have more than 2^(m - 3) models."""
    lower, upper = (1 << side.m) // 8 + 1, len(side.hashes) << side.m
    witness = Stock(copies=copies, m=side.m, isolating=side.hashes, audit=audit)
    return ProvedBounds("stock", ceil_root(lower, copies), floor_root(upper, copies), witness)


def equal_cells_bounds(m: int, least: int, most: int, function: Hash, audit: CellAudit) -> ProvedBounds:
    witness = EqualCells(m=m, l=to_decimal(least), u=to_decimal(most), hash=function, audit=audit)
    return ProvedBounds("equal-cells", least << m, most << m, witness)


def one_cell(count: int, audit: CellAudit) -> ProvedBounds:
    return equal_cells_bounds(0, count, count, ONE_CELL, audit)
