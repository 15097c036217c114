"""The algorithm `sampled`: list all the models in random cells, which a hash of the formula chooses.

There are three stages. `rough` estimates the number of models. From that estimate, `plans` chooses the cells
that should reach the goal with the least work. `attempts` lists those cells and offers the bounds that they
give. If the cells turn out to be of the wrong size or too uneven, it starts again with the next nonce and an
estimate that includes them.
"""

from contextlib import suppress

from ...engines.effort import OutOfReach, Priority, Work, with_priority
from ..context import Context
from ..listed import MOST_LISTED, count_if_few, count_up_to
from .attempts import sample
from .plans import nearly_lists_all, target_factor
from .rough import prepare

WIDE = 1500  # with a larger support, cells can rarely be listed unless random points are often models


def run(context: Context) -> Work[None]:
    """Estimate the count roughly, then submit bounds from random hash cells until they are tight enough."""
    rough = yield from prepare(context)
    if not (yield from rough.probe()):
        yield from rough.pilot()
    yield from sample(rough)


def or_listing(context: Context) -> Work[None]:
    """Submit bounds from random hash cells, or the exact count from a list of all models if that is cheaper.

    This is the version that `auto` runs. It lists the models if there are no more of them than the cells
    would hold.
    """
    rough = yield from prepare(context)
    if not (yield from rough.probe()):
        with suppress(OutOfReach):  # listing a few models is quicker than a pilot that shows them to be few
            return (yield from count_if_few(context))
        yield from with_priority(rough.pilot(), Priority.LOW if rough.cells.width > WIDE else Priority.NORMAL)
    if nearly_lists_all(rough, target_factor(rough, 0)):
        with suppress(OutOfReach):
            return (yield from count_up_to(context, MOST_LISTED))
    yield from sample(rough)
