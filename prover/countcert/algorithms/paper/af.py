"""AFCounter: isolating hashes bound the count from above, and covering hashes from below."""

from ...certificate.arithmetic import floor_root
from ...engines.effort import OutOfReach, Work
from ..claims import ProvedBounds
from ..context import Context
from ..experiment import log
from ..hash_bounds import Side, af_bounds
from .copies import make_copies
from .oracles import Oracles, Recorder
from .stock import smallest_m

GAP = 7  # by the paper's lemmas, c_high - c_low is at most this


def af_counter(context: Context, record: Recorder) -> Work[ProvedBounds]:
    """Run AFCounter, and return its bounds with the paper's estimate."""
    n = len(context.formula.projection)
    copies = context.goal.experiment.copies or log(n)
    models, audit = yield from make_copies(context, copies)
    # The lemmas say that a random choice is likely to meet the gap, so a wider search is seldom needed.
    for candidates in (3, 30, 300) if models.count > 2**12 else (30, 300):
        oracles = Oracles(models, record, context.goal.experiment.seed, candidates)
        low = yield from largest_m(oracles)
        high = yield from smallest_m(oracles)
        c_low, c_high = low.m, high.m
        if c_high - c_low <= GAP:
            bounds = af_bounds(copies, oracles.padded(high, c_high), oracles.padded(low, c_low + 1), audit)
            return bounds._replace(estimate=floor_root(2**c_high, copies))
    raise OutOfReach(f"the search found no hashes with c_high - c_low <= {GAP}")


def largest_m(oracles: Oracles) -> Work[Side]:
    """Return the most output bits m at which hashes are found that leave no cell empty, with the hashes.

    m rises from 1 until the oracle `phi_holes` first fails.
    """
    side = Side(0, [])
    while (hashes := (yield from oracles.phi_holes(side.m + 1))) is not None:
        side = Side(side.m + 1, hashes)
    return side
