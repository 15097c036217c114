"""CountAuditor (spec section 6.1): 2^c_low / s <= N^copies <= t * 2^c_high."""

from ..certificate import Json
from ..formula import Bounds, Formula
from ..listing import Listing
from ..structure import Structure


def audit(formula: Formula, witness: Json) -> Bounds:
    method = Listing if witness["audit"]["method"] == "listing" else Structure
    models = method(formula, witness["audit"], witness["copies"])
    models.isolate(witness["isolating"], witness["c_high"])
    models.cover(witness["covering"], witness["c_low"])
    t, s = len(witness["isolating"]), len(witness["covering"])
    lower = ((1 << witness["c_low"]) + s - 1) // s if s else 0
    return one_copy(lower, t << witness["c_high"], witness["copies"])


def one_copy(lower: int, upper: int, copies: int) -> Bounds:
    """Bounds on N from bounds on N^copies, rounded inwards."""
    return root(lower - 1, copies) + 1 if lower else 0, root(upper, copies)


def root(number: int, degree: int) -> int:
    """The largest r with r^degree <= number, by Newton's iteration from above."""
    guess = 1 << (number.bit_length() // degree + 1)
    while guess**degree > number:
        guess = ((degree - 1) * guess + number // guess ** (degree - 1)) // degree
    return guess
