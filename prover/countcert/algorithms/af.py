"""AFCounter: isolating hashes bound the count from above, and covering hashes from below."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from ..certificate.witnesses import Af, Audit, Hash
from ..engines.effort import OutOfReach, Work
from . import structured
from .claims import Proof
from .job import Job
from .listed import NO_MODELS, Listed, listed, per_copy

MOST_HASHES = 64
QUICKLY_HASHED = 2**18  # points, beyond which no further copy is made
CANDIDATES = (6, 30, 150)


class Side(NamedTuple):
    m: int
    hashes: list[Hash]


def by_structure(job: Job) -> Work[None]:
    return structured.StructureSearch(job, partial(certify_structure, job)).run()


def by_cube(job: Job) -> Work[None]:
    return structured.wide_bounds(job, partial(certify_structure, job))


def unsatisfiable(job: Job) -> Proof:
    return certify(1, Side(0, []), Side(0, []), NO_MODELS)


def certify(copies: int, high: Side, low: Side, audit: Audit) -> Proof:
    lower = -(-(1 << low.m) // len(low.hashes)) if low.hashes else 0
    witness = Af(
        copies=copies, c_high=high.m, c_low=low.m, isolating=high.hashes, covering=low.hashes, audit=audit
    )
    return Proof("af", *per_copy(lower, len(high.hashes) << high.m, copies), witness)


def certify_structure(job: Job, found: structured.Found) -> Proof:
    high, low = (
        Side(len(bits), [structured.reading(job.formula, bits)]) for bits in (found.support, found.free)
    )
    return certify(1, high, low, found.audit)


def by_listing(job: Job) -> Work[None]:
    models = yield from listed(job)
    count = len(models.models)
    most_copies = max(k for k in range(1, 19) if k == 1 or (count**k <= QUICKLY_HASHED and models.fits(k)))
    for candidates in CANDIDATES:
        for copies in range(1, most_copies + 1):
            yield from random_hashes(job, models, copies, candidates)
    raise OutOfReach(
        f"random hashes do not reach the factor on {count} models; equal-cells counts them exactly"
    )


def random_hashes(job: Job, models: Listed, copies: int, candidates: int) -> Work[None]:
    from ..engines.hashing.families import random_affine
    from ..engines.hashing.greedy import Greedy

    points = models.points(copies)
    greedy = Greedy(points, random_affine, candidates, seed=candidates)
    bits = (points.count - 1).bit_length()
    if not bits:
        nothing = Side(0, [structured.reading(job.formula, [])])
        job.offer(certify(copies, nothing, nothing, models.audit))
        yield 0
    high = yield from best_side(
        greedy.isolate, [bits + 1, bits, bits + 2, bits + 3], lambda m, t: Fraction(t << m)
    )
    low_widths = [m for m in (bits - 4, bits - 3, bits - 2, bits - 1, bits - 5) if m >= 0]
    low = yield from best_side(greedy.cover, low_widths, lambda m, s: Fraction(s, 1 << m))
    if high and low:
        job.offer(certify(copies, high, low, models.audit))
        yield 0


def best_side(
    find: Callable[[int, int], Work[list[Hash] | None]],
    widths: list[int],
    loss: Callable[[int, int], Fraction],
) -> Work[Side | None]:
    """The hashes of least loss. Each width gets only as many as would beat the best so far."""
    best = None
    for m in widths:
        bar = loss(best.m, len(best.hashes)) if best else None
        most = sum(bar is None or loss(m, number) < bar for number in range(1, MOST_HASHES + 1))
        if most and (hashes := (yield from find(m, most))):
            best = Side(m, hashes)
    return best
