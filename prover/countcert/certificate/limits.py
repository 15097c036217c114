"""The limits of spec section 8. The prover neither writes nor unpacks a certificate that is over them."""

from collections.abc import Iterable
from math import gcd, lcm

from ..errors import InputError

MOST_NODES = 2**21
GRAPH_BITS = 2**34  # a verifier keeps a bit for each pair of a node and a clause
WEIGHT_BITS = 2**33  # the total length of the weights of a graph's nodes
TABLE_BITS = 2**34  # the total length of the numbers behind a table of --each
LISTED_POINTS = 2**22
LISTING_BITS = 2**30
CELL_BITS = 2**26  # the total length of the rows that define a cell
STOCK_WIDTH = 12  # the spec defines Stock's hash family for up to so many input bits
GRAPHS = "nodes", "below", "above"
MOST_ITEMS = 10**7  # the most items in a packed list
FRACTION_BITS = 2**21
FRACTION_DIGITS = 631_306  # the decimal digits of a number of FRACTION_BITS bits
LONG_FRACTION = (
    f"the count is a fraction with more than the {FRACTION_BITS} bits that a certificate can hold: "
    "use shorter weights"
)


def require_small(part: object, key: str = "") -> None:
    """Raise InputError if a string in a certificate's JSON data packs more items or nodes than allowed.

    `key` is the name of the member whose value the data is.
    """
    if isinstance(part, dict):
        for name, value in part.items():
            require_small(value, name)
    elif isinstance(part, list):
        for value in part:
            require_small(value, key)
    elif isinstance(part, str) and key in GRAPHS and part.count(";") > MOST_NODES:
        raise InputError(f"the graph is over the limit of {MOST_NODES} nodes")
    elif isinstance(part, str) and key not in GRAPHS and len(part) > MOST_ITEMS:
        items = part.count(";") + part.count("|") or len(part.split(maxsplit=MOST_ITEMS))
        if items > MOST_ITEMS:
            raise InputError(f"'{key}' is over the limit of {MOST_ITEMS} items")


def require_cancelling(numerator: int, denominator: int, factors: Iterable[int]) -> None:
    """Raise InputError if the fraction would be too long even in lowest terms, without reducing it.

    Reducing so long a fraction would take minutes. `factors` must include every prime of the denominator. Let
    base be a multiple of them all. If the numerator has no more in common with base^2 than with base, then it
    has no more in common with the denominator either.
    """
    if numerator and denominator.bit_length() > FRACTION_BITS:
        base = lcm(*factors)
        base **= 1 + 2**14 // base.bit_length()
        common = gcd(numerator, base)
        if (
            denominator.bit_length() - common.bit_length() > FRACTION_BITS
            and gcd(numerator, base**2) == common
        ):
            raise InputError(LONG_FRACTION)
