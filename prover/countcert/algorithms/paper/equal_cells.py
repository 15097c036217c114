"""EqualCellsCounter: one hash, all of whose cells hold about as many models."""

from ...engines.effort import Work
from ..claims import ProvedBounds
from ..context import Context
from ..hash_bounds import equal_cells_bounds, one_cell
from .copies import make_copies
from .oracles import Oracles, Recorder


def equal_cells_counter(context: Context, record: Recorder) -> Work[ProvedBounds]:
    """Run EqualCellsCounter, and return its bounds with the paper's estimate.

    The paper has no answer if no m works, as with too few models. One cell then holds them all.
    """
    n = len(context.formula.projection)
    least, most = context.goal.experiment.cells or (1024 * n, 16384 * n)  # the paper's l and u
    models, audit = yield from make_copies(context, 1)
    oracles = Oracles(models, record, context.goal.experiment.seed)
    for m in range(1, n + 1):
        if models.count < least * 2**m:
            break
        if function := (yield from oracles.phi_cells(m, n, least, most)):
            return equal_cells_bounds(m, least, most, function, audit)._replace(estimate=least * 2**m)
    return one_cell(models.count, audit)
