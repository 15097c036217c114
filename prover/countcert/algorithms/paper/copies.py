"""MakeCopies: the conjunction of some copies of the formula, as a list of its models."""

from ...certificate.arithmetic import floor_root
from ...certificate.witnesses import Listing
from ...engines.analysis.facts import Equivalent
from ...engines.effort import OutOfReach, Work
from ...engines.hashing.families import Tuples
from ..context import Context
from ..listed import listed

WIDEST_FIELD = 64  # if the copies have more bits, hashes read a support and not all the counted variables
WIDEST_MODULUS = 1020  # bits, which a certificate can hold in hexadecimal


def make_copies(context: Context, copies: int) -> Work[tuple[Tuples, Listing]]:
    """List the models of the conjunction of so many copies of the formula.

    The second result has the hints with which a verifier makes the same list.
    """
    projection = context.formula.projection
    support = Equivalent(projection, []) if len(projection) * copies <= WIDEST_FIELD else None
    purpose = "a listing" if copies == 1 else f"a listing of {copies} copies"
    models = yield from listed(
        context, floor_root(context.goal.experiment.most_points, copies), purpose, support
    )
    if not models.fits(copies) or models.bits * copies > WIDEST_MODULUS:
        raise OutOfReach(
            f"the copies have {len(models.models)}^{copies} models of {models.bits * copies} bits, which is "
            "too much to hash"
        )
    return models.points(copies), models.audit
