"""List the models: for hashes to be chosen on, or for an exact count in one cell."""

from typing import TYPE_CHECKING

from ..certificate.limits import LISTED_POINTS, LISTING_BITS
from ..certificate.witnesses import Listing
from ..engines.analysis.facts import SMALL_PROJECTION, Equivalent
from ..engines.effort import SECOND, OutOfReach, Work, high_if, with_priority
from ..engines.hashing.listing import QUICKLY_LISTED, list_models
from .context import Context
from .hash_bounds import one_cell

if TYPE_CHECKING:
    from ..engines.hashing.families import Tuples

MOST_MODELS = 2**20
MOST_LISTED = 2**16  # in `auto`: a listing costs the verifier as much as the prover


class Listed:
    def __init__(self, models: list[int], bits: int, audit: Listing) -> None:
        self.models, self.bits, self.audit = models, bits, audit

    def fits(self, copies: int) -> bool:
        count = len(self.models) ** copies
        return bool(count <= LISTED_POINTS and max(count, 2**16) * self.bits * copies <= LISTING_BITS)

    def points(self, copies: int) -> "Tuples":
        from ..engines.hashing.families import Tuples  # numpy takes longer to load than most runs take

        return Tuples(self.models, self.bits, copies)


def listed(
    context: Context, most: int = MOST_MODELS, why: str = "a listing", support: Equivalent | None = None
) -> Work[Listed]:
    support = support or (yield from context.analysis.equivalent.result())
    bits = len(support.variables)
    if bits * 2**16 > LISTING_BITS:
        raise OutOfReach(f"a support of {bits} variables is too large for {why}")
    models = yield from list_models(
        context.analysis, support.variables, min(most, LISTING_BITS // max(bits, 1)), why
    )
    return Listed(models, bits, Listing(method="listing", **support.hints(context.formula)))


def count_few(context: Context) -> Work[None]:
    """A few models over a small projection can be listed before the patient search for its support ends."""
    projection = list(context.formula.projection)
    if len(projection) <= SMALL_PROJECTION:
        yield from count_if_few(context, Equivalent(projection, []))


def count_if_few(context: Context, support: Equivalent | None = None) -> Work[None]:
    return with_priority(
        count_up_to(context, QUICKLY_LISTED, support), lambda spent: high_if(spent < 3 * SECOND)
    )


def count_many(context: Context) -> Work[None]:
    return with_priority(count_up_to(context, MOST_LISTED), lambda _: high_if(context.host.may_be_small))


def count_up_to(context: Context, most: int, support: Equivalent | None = None) -> Work[None]:
    models = yield from listed(context, most, support=support)
    context.offer(one_cell(len(models.models), models.audit))
