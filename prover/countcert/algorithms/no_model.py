"""Certify that a formula has no model, in each kind of certificate."""

from ..certificate.witnesses import Bounds, Exact, Sampled, Stock
from .claims import ProvedBounds
from .hash_bounds import NO_MODELS, Side, af_bounds, one_cell


def no_model_bounds(algorithm: str) -> ProvedBounds:
    """Return bounds that prove a count of 0, with a witness of the given algorithm's kind."""
    match algorithm:
        case "af":
            return af_bounds(1, Side(0, []), Side(0, []), NO_MODELS)
        case "equal-cells":
            return one_cell(0, NO_MODELS)
        case "stock":
            return ProvedBounds("stock", 0, 0, Stock(copies=1, m=0, isolating=[], audit=NO_MODELS))
        case "sampled":
            witness = Sampled(m=0, nonce=0, support="", to_projection="", from_projection="", cells=[""] * 96)
            return ProvedBounds("sampled", 0, 0, witness)
        case "bounds":
            return ProvedBounds("bounds", 0, 0, Bounds(below="", above=""), version=3)
        case _:  # this includes `points`, which cannot prove a count of 0
            return ProvedBounds("exact", 0, 0, Exact(nodes=""))
