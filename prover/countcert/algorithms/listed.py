"""List a formula's models, either to choose hashes on them or to count them exactly."""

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
MOST_LISTED = 2**16  # the limit in `auto`, since a listing costs the verifier as much as the prover


class Listed:
    """A formula's models, each as an integer of `bits` bits, and the hints for a verifier to list them."""

    def __init__(self, models: list[int], bits: int, audit: Listing) -> None:
        self.models, self.bits, self.audit = models, bits, audit

    def fits(self, copies: int) -> bool:
        """Return whether a verifier may list all models of this many copies of the formula, by its limits."""
        count = len(self.models) ** copies
        return bool(count <= LISTED_POINTS and max(count, 2**16) * self.bits * copies <= LISTING_BITS)

    def points(self, copies: int) -> "Tuples":
        """Return the models of the conjunction of this many copies of the formula."""
        from ..engines.hashing.families import Tuples  # numpy takes longer to load than most runs take

        return Tuples(self.models, self.bits, copies)


def listed(
    context: Context, most: int = MOST_MODELS, purpose: str = "a listing", support: Equivalent | None = None
) -> Work[Listed]:
    """List the models over the given support, or over one that the analysis finds.

    It gives up if there are more than `most`, with a message that names the listing's `purpose`.
    """
    support = support or (yield from context.analysis.equivalent.result())
    bits = len(support.variables)
    if bits * 2**16 > LISTING_BITS:
        raise OutOfReach(f"a support of {bits} variables is too large for {purpose}")
    models = yield from list_models(
        context.analysis, support.variables, min(most, LISTING_BITS // max(bits, 1)), purpose
    )
    return Listed(models, bits, Listing(method="listing", **support.hints(context.formula)))


def count_few(context: Context) -> Work[None]:
    """Submit the exact count by listing the models, if both they and the counted variables are few.

    This lists over all the counted variables, and so does not wait for the slow search for a support.
    """
    projection = list(context.formula.projection)
    if len(projection) <= SMALL_PROJECTION:
        yield from count_if_few(context, Equivalent(projection, []))


def count_if_few(context: Context, support: Equivalent | None = None) -> Work[None]:
    """Submit the exact count by listing the models, or raise OutOfReach if there are more than a few.

    The work has a high scheduling priority for its first seconds.
    """
    return with_priority(
        count_up_to(context, QUICKLY_LISTED, support), lambda spent: high_if(spent < 3 * SECOND)
    )


def count_many(context: Context) -> Work[None]:
    """Submit the exact count by listing the models, or raise OutOfReach if there are over MOST_LISTED.

    The work has a high scheduling priority while the bounds so far suggest a small count.
    """
    return with_priority(count_up_to(context, MOST_LISTED), lambda _: high_if(context.host.may_be_small))


def count_up_to(context: Context, most: int, support: Equivalent | None = None) -> Work[None]:
    """Offer the exact count by listing the models, or give up if there are more than `most`."""
    models = yield from listed(context, most, support=support)
    context.offer(one_cell(len(models.models), models.audit))
