"""`sampled`: all the models of cells that the formula itself chooses.

There are three stages. `rough` finds out about how many models there are. `plans` chooses from that the cells
that should reach the goal with the least work. `attempts` lists them, and offers the bounds that they give;
if they turn out wrongly sized or too uneven, it starts again with what they have shown, under the next nonce.
"""

from contextlib import suppress

from ...engines.effort import OutOfReach, Priority, Work, with_priority
from ..context import Context
from ..listed import MOST_LISTED, count_if_few, count_up_to
from .attempts import sample
from .plans import nearly_lists_all, target_factor
from .rough import prepare

WIDE = 1500  # variables of a support, beyond which cells are rarely listed unless random points are models


def run(context: Context) -> Work[None]:
    rough = yield from prepare(context)
    if not (yield from rough.probe()):
        yield from rough.pilot()
    yield from sample(rough)


def or_listing(context: Context) -> Work[None]:
    """For `auto`, which lists the models instead where they are no more than the cells would hold."""
    rough = yield from prepare(context)
    if not (yield from rough.probe()):
        with suppress(OutOfReach):  # so few models are listed sooner than a pilot tells that they are few
            return (yield from count_if_few(context))
        yield from with_priority(rough.pilot(), Priority.LOW if rough.cells.width > WIDE else Priority.NORMAL)
    if nearly_lists_all(rough, target_factor(rough, 0)):
        with suppress(OutOfReach):
            return (yield from count_up_to(context, MOST_LISTED))
    yield from sample(rough)
