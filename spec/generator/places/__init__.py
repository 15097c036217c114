"""A vector for each clause of each MUST, in each place where it applies.

These come after all the others, since the first vector that has a file gives it its name.
`python -m tools.omissions` finds the clauses and places that still have none.
"""

from ..suite import Suite
from . import (
    definitions,
    flags,
    graphs,
    limits,
    listings,
    reading,
    sampled,
    steps,
    structures,
    supports,
    weights,
)


def add_to(suite: Suite) -> None:
    for part in reading, supports, structures, listings, graphs, definitions, sampled:
        part.add_to(suite)
    for part in steps, weights, flags, limits:
        part.add_to(suite)
