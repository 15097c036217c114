"""Decide the paper's formula phi_stock, by a set cover over all hashes of the pairwise independent family."""

import numpy as np

from ...certificate.witnesses import Hash
from ..effort import Work
from .families import Tuples, field_width, polynomial
from .greedy import alone


def isolating_hashes(points: Tuples, m: int) -> Work[list[Hash] | None]:
    """Return at most m hashes of m bits, so that each point collides with no other under one of them.

    The search tries the whole pairwise independent family, so None means that it has no such hashes.
    """
    if m << m < points.count:
        return None
    hashes: dict[int, Hash] = {}  # keyed by the set of points that the hash isolates
    for multiplier in range(1 << field_width(points, m)):
        hashing = polynomial(points, m, [multiplier, 0])
        hashes.setdefault(
            int.from_bytes(np.packbits(alone(hashing.cells), bitorder="little"), "little"), hashing.function
        )
        yield points.cost
    sets = yield from set_cover((1 << points.count) - 1, list(hashes), m)
    return None if sets is None else [hashes[members] for members in sets]


def set_cover(wanted: int, sets: list[int], picks: int) -> Work[list[int] | None]:
    """Return at most `picks` of the sets that together cover `wanted`, or None. Sets are bit masks.

    It tries the sets with the largest gain first, and stops where even the best `picks` gains are too few.
    """
    if not wanted:
        return []
    by_gain = {members & wanted: members for members in sets}
    ranked = sorted(by_gain, key=int.bit_count, reverse=True)
    yield 3 + len(sets) // 6
    for i, gain in enumerate(ranked):
        if sum(map(int.bit_count, ranked[i : i + picks])) < wanted.bit_count():
            break
        rest = yield from set_cover(wanted ^ gain, [by_gain[other] for other in ranked[i + 1 :]], picks - 1)
        if rest is not None:
            return [by_gain[gain], *rest]
    return None
