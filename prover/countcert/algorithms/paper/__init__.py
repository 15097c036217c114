"""The paper's algorithms, with its own copies, hash families and estimates: `stock`, `equal_cells` and `af`.

Each pass of a loop in them is one call of an oracle. `oracles` answers it on a list of the models.
"""

from ...engines.effort import OutOfReach, Work
from ..context import Context, OracleCalls


def run(context: Context) -> Work[None]:
    from . import af, equal_cells, stock  # they load numpy

    counters = {"stock": stock.stock, "equal-cells": equal_cells.equal_cells_counter, "af": af.af_counter}
    calls = OracleCalls(total=0, decided=0, searched=0)
    bounds = yield from counters[context.goal.algorithm](context, calls)
    context.host.report_calls(calls)
    context.offer(bounds)
    raise OutOfReach("the paper's parameters promise a factor of 16, and no better")
