"""Stock, which is Stockmeyer's algorithm: the smallest m at which m hashes isolate every model."""

from ...certificate.arithmetic import floor_root
from ...certificate.limits import STOCK_WIDTH
from ...engines.effort import OutOfReach, Work
from ..claims import ProvedBounds
from ..context import Context, OracleCalls
from ..hash_bounds import Side, stock_bounds
from .copies import log, make_copies
from .oracles import Oracles


def stock(context: Context, calls: OracleCalls) -> Work[ProvedBounds]:
    n = len(context.formula.projection)
    copies = log(n)
    if n * copies > STOCK_WIDTH:
        raise OutOfReach(
            f"{copies} copies of {n} variables are {n * copies} hashed bits, so refuting m - 1 ranges over "
            f"tuples of 2^{n * copies} multipliers, and the family ends at {STOCK_WIDTH} bits"
        )
    models, audit = yield from make_copies(context, copies)
    oracles = Oracles(models, calls)
    side = yield from smallest_m(oracles)
    estimate = floor_root(2**side.m, copies)
    return stock_bounds(copies, oracles.padded(side, side.m), audit)._replace(estimate=estimate)


def smallest_m(oracles: Oracles) -> Work[Side]:
    m = 1
    while (hashes := (yield from oracles.phi_stock(m))) is None:
        m += 1
    return Side(m, hashes)
