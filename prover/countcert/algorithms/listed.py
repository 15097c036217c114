"""What the three algorithms of the paper share when they work from a list of the models."""

from typing import TYPE_CHECKING

from ..certificate.arithmetic import ceil_root, floor_root
from ..certificate.limits import LISTED_POINTS, LISTING_BITS
from ..certificate.witnesses import Listing
from ..engines.analysis.facts import Equivalent
from ..engines.effort import OutOfReach, Work
from ..engines.hashing.listing import list_models
from .job import Job

if TYPE_CHECKING:
    from ..engines.hashing.families import Tuples

MOST_MODELS = 2**20
NO_MODELS = Listing(method="listing", support="", to_projection="", from_projection="")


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
    job: Job, most: int = MOST_MODELS, why: str = "a listing", support: Equivalent | None = None
) -> Work[Listed]:
    support = support or (yield from job.analysis.equivalent.result())
    bits = len(support.variables)
    if bits * 2**16 > LISTING_BITS:
        raise OutOfReach(f"a support of {bits} variables is too large for {why}")
    models = yield from list_models(
        job.analysis, support.variables, min(most, LISTING_BITS // max(bits, 1)), why
    )
    return Listed(models, bits, Listing(method="listing", **support.hints(job.formula)))


def per_copy(lower: int, upper: int, copies: int) -> tuple[int, int]:
    return ceil_root(lower, copies), floor_root(upper, copies)
