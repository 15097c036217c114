"""`sampled`: all the models of cells that the formula itself chooses.

There are three stages. `rough` finds out about how many models there are. `plans` chooses from that the cells
that should reach the goal with the least work. `attempts` lists them, and offers the bounds that they give;
if they turn out wrongly sized or too uneven, it starts again with what they have shown, under the next nonce.
"""

from contextlib import suppress

from ...certificate.witnesses import Sampled
from ...engines.analysis.facts import Equivalent
from ...engines.effort import OutOfReach, Work
from .. import equal_cells
from ..claims import Proof
from ..job import Job
from .attempts import sample
from .plans import aim, nearly_lists_all
from .rough import prepare


def run(job: Job) -> Work[None]:
    rough = yield from prepare(job)
    if not (yield from rough.probe()):
        yield from rough.pilot()
    yield from sample(rough)


def or_listing(job: Job) -> Work[None]:
    """For `auto`, which lists the models instead where they are no more than the cells would hold."""
    rough = yield from prepare(job)
    if not (yield from rough.probe()):
        with suppress(OutOfReach):  # so few models are listed sooner than a pilot tells that they are few
            return (yield from equal_cells.count_if_few(job))
        yield from rough.pilot()
    if nearly_lists_all(rough, aim(rough, 0)):
        with suppress(OutOfReach):
            return (yield from equal_cells.count_up_to(job, equal_cells.MOST_LISTED))
    yield from sample(rough)


def unsatisfiable(job: Job) -> Proof:
    hints = Equivalent([], []).hints(job.formula)
    return Proof("sampled", 0, 0, Sampled(m=0, nonce=0, cells=[""] * 96, **hints))
