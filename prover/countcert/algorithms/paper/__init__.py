"""The paper's three algorithms, with its own copies, hash families and estimates.

They are in `stock`, `equal_cells` and `af`. Each pass of one of their loops is one oracle call, which
`oracles` answers on a list of the models.
"""

from ...engines.effort import OutOfReach, Work
from ..context import Context, OracleCalls
from ..experiment import OracleCall


def run(context: Context) -> Work[None]:
    """Run Stock, EqualCellsCounter or AFCounter as the paper states it, and submit its bounds on the count.

    Each oracle call is reported. If the bounds do not end the run, OutOfReach is raised.
    """
    from . import af, equal_cells, stock  # imported late, since they load numpy

    counters = {"stock": stock.stock, "equal-cells": equal_cells.equal_cells_counter, "af": af.af_counter}
    calls = OracleCalls(total=0, decided=0, searched=0)

    def record(call: OracleCall) -> None:
        calls["total"] += 1
        calls["searched" if call.basis == "random search" else "decided"] += 1
        context.goal.trace(call)

    bounds = yield from counters[context.goal.algorithm](context, record)
    context.host.report_calls(calls)
    context.offer(bounds)
    raise OutOfReach("the bounds that these parameters give are wider than was asked for")
