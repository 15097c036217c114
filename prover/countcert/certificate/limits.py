"""The limits of spec section 8 past which the prover neither writes a certificate nor unpacks one."""

from collections.abc import Iterable
from math import gcd, lcm

from ..errors import InputError

MOST_NODES = 2**21
GRAPH_BITS = 2**34  # a verifier keeps one for each pair of a node and a clause
TABLE_BITS = 2**34  # in the numbers behind a table of --each
LISTED_POINTS = 2**22
LISTING_BITS = 2**30
CELL_BITS = 2**26  # in the rows of a cell
STOCK_WIDTH = 12  # hashed bits: the spec fixes Stock's family up to here
GRAPHS = "nodes", "below", "above"
MOST_ITEMS = 10**7  # in a packed list
FRACTION_BITS = 2**21
FRACTION_DIGITS = 631_306  # of a number of so many bits
LONG_FRACTION = (
    f"the count is a fraction with more than the {FRACTION_BITS} bits that a certificate can hold: "
    "use shorter weights"
)


def require_small(part: object, key: str = "") -> None:
    """Refuse JSON data whose packed lists are too long to unpack."""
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
    """Refuse early a fraction that stays too long in lowest terms, which would take minutes to find.

    `factors` have all the primes of the denominator. If the numerator has no more in common with the square
    of a multiple of them than with that multiple, it has no more in common with the denominator either.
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
