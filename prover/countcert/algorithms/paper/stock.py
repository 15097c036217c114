"""Stock, which is Stockmeyer's algorithm: the smallest m at which m hashes isolate every model."""

from ...certificate.arithmetic import floor_root
from ...certificate.limits import STOCK_WIDTH
from ...engines.effort import OutOfReach, Work
from ..claims import ProvedBounds
from ..context import Context
from ..experiment import log
from ..hash_bounds import Side, stock_bounds
from .copies import make_copies
from .oracles import Oracles, Recorder


def stock(context: Context, record: Recorder) -> Work[ProvedBounds]:
    """Run Stockmeyer's counting algorithm, and return its bounds with the paper's estimate."""
    n = len(context.formula.projection)
    copies = context.goal.experiment.copies or log(n)
    if n * copies > STOCK_WIDTH:
        raise OutOfReach(
            f"with {n} variables in {copies} {'copy' if copies == 1 else 'copies'}, Stock's audit would "
            f"have to try 2^{n * copies} hashes and their combinations, and the limit is 2^{STOCK_WIDTH}"
        )
    models, audit = yield from make_copies(context, copies)
    oracles = Oracles(models, record, context.goal.experiment.seed)
    side = yield from smallest_m(oracles)
    estimate = floor_root(2**side.m, copies)
    return stock_bounds(copies, oracles.padded(side, side.m), audit)._replace(estimate=estimate)


def smallest_m(oracles: Oracles) -> Work[Side]:
    """Find the least m at which up to m hashes of m bits isolate every model. Return m and the hashes.

    If the oracles only search at random, they may miss a smaller m.
    """
    m = 1
    while (hashes := (yield from oracles.phi_stock(m))) is None:
        m += 1
    return Side(m, hashes)
