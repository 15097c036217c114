"""The three algorithms with the paper's own copies, hash families, thresholds and estimates.

Each pass of a loop here is one of the paper's oracle calls. A "yes" is decided by the hashes that
are found. A "no" is decided where counting or an exhaustive search shows it, and is otherwise the
end of a seeded search.
"""

import random
from dataclasses import dataclass

import numpy as np

from ..certificate.arithmetic import floor_root
from ..certificate.limits import LISTED_POINTS, STOCK_WIDTH
from ..certificate.witnesses import Hash
from ..engines.analysis.facts import Equivalent
from ..engines.effort import OutOfReach, Work
from ..engines.hashing.families import Tuples, random_pairwise, random_polynomial
from ..engines.hashing.greedy import Greedy
from . import af, equal_cells, stock
from .claims import Proof
from .job import Job
from .listed import Listed, listed
from .news import News, OracleCalls

GAP = 7
WIDEST_FIELD = 64  # above this, hashes read a support and not all the counted variables
WIDEST_MODULUS = 1020
MOST_TERMS = 1024
MOST_WORK = 2**42  # spec section 8


@dataclass
class Calls:
    decided: int = 0
    searched: int = 0

    def count(self, decided: bool) -> None:
        self.decided += decided
        self.searched += not decided


def run(job: Job) -> Work[None]:
    algorithm = {"af": af_counter, "equal-cells": equal_cells_counter, "stock": stock_counter}[
        job.options.algorithm
    ]
    calls = Calls()
    proof = yield from algorithm(job, len(job.formula.projection), calls)
    report: OracleCalls = {
        "total": calls.decided + calls.searched,
        "decided": calls.decided,
        "searched": calls.searched,
    }
    job.contest.listener(News(oracle_calls=report))
    job.offer(proof)
    raise OutOfReach("the paper's parameters promise a factor of 16, and no better")


def copies_for(n: int) -> int:
    return max((n - 1).bit_length(), 1)


def list_for(job: Job, copies: int) -> Work[Listed]:
    projection = job.formula.projection
    support = Equivalent(projection, []) if len(projection) * copies <= WIDEST_FIELD else None
    why = f"an audit of {copies} {'copy' if copies == 1 else 'copies'} ({LISTED_POINTS} points)"
    models = yield from listed(job, floor_root(LISTED_POINTS, copies), why, support)
    if not models.fits(copies) or models.bits * copies > WIDEST_MODULUS:
        raise OutOfReach(
            f"{len(models.models)}^{copies} points of {models.bits * copies} bits are too many to hash"
        )
    return models


def padded(points: Tuples, m: int, hashes: list[Hash], number: int) -> list[Hash]:
    """The paper has a fixed number of hashes, whether or not all are needed."""
    rng = random.Random(m)
    return hashes + [random_pairwise(points, m, rng).function for _ in range(number - len(hashes))]


def stock_counter(job: Job, n: int, calls: Calls) -> Work[Proof]:
    copies = copies_for(n)
    if n * copies > STOCK_WIDTH:
        raise OutOfReach(
            f"{copies} copies of {n} variables are {n * copies} hashed bits, so refuting m - 1 ranges over "
            f"tuples of 2^{n * copies} multipliers, and the family ends at {STOCK_WIDTH} bits: "
            "use --algorithm af, and drop --paper for all but a few models"
        )
    models = yield from list_for(job, copies)
    m, hashes = yield from stock.smallest_m(models, copies)
    calls.decided += m
    proof = stock.certify(copies, m, padded(models.points(copies), m, hashes, m), models.audit)
    return proof._replace(estimate=floor_root(1 << m, copies))


def af_counter(job: Job, n: int, calls: Calls) -> Work[Proof]:
    copies = copies_for(n)
    models = yield from list_for(job, copies)
    points = models.points(copies)
    # The lemmas say that a random choice is likely to meet the gap, so a wider search is seldom needed.
    for candidates in (3, 30, 300) if points.count > 2**12 else (30, 300):
        greedy = Greedy(points, random_pairwise, candidates)
        low = yield from largest_cover(greedy, calls)
        high = yield from smallest_isolation(greedy, calls)
        if high.m - low.m <= GAP:
            high = af.Side(high.m, padded(points, high.m, high.hashes, high.m))
            low = af.Side(low.m, padded(points, low.m, low.hashes, low.m + 1))
            proof = af.certify(copies, high, low, models.audit)
            return proof._replace(estimate=floor_root(1 << high.m, copies))
    raise OutOfReach(f"no hashes were found within a gap of {GAP}")


def largest_cover(greedy: Greedy, calls: Calls) -> Work[af.Side]:
    side = af.Side(0, [])
    while True:
        m = side.m + 1
        possible = 1 << m <= (m + 1) * greedy.points.count
        hashes = (yield from greedy.cover(m, m + 1)) if possible else None
        calls.count(decided=hashes is not None or not possible)
        if hashes is None:
            return side
        side = af.Side(m, hashes)


def smallest_isolation(greedy: Greedy, calls: Calls) -> Work[af.Side]:
    m = 0
    while True:
        m += 1
        possible = greedy.points.count <= m << m
        hashes = (yield from greedy.isolate(m, m)) if possible else None
        calls.count(decided=hashes is not None or not possible)
        if hashes is not None:
            return af.Side(m, hashes)


def equal_cells_counter(job: Job, n: int, calls: Calls) -> Work[Proof]:
    models = yield from list_for(job, 1)
    count, least, most = len(models.models), 1024 * n, 16384 * n
    points, rng = models.points(1), random.Random(0)
    for m in range(1, n + 1):
        if count < least << m:
            break
        if n > MOST_TERMS:
            raise OutOfReach(f"a hash of {n} coefficients is over the limit of {MOST_TERMS}")
        if (n - 1) * models.bits**2 * max(count, 2**15) > MOST_WORK:
            raise OutOfReach(
                f"a hash of {n} coefficients on {count} models is over a verifier's limit on work"
            )
        for _ in range(20 if count <= most << m else 0):
            hashing = random_polynomial(points, m, rng, n)
            sizes = np.bincount(hashing.cells, minlength=1 << m)
            yield count * n * models.bits // 200
            if least <= sizes.min() and sizes.max() <= most:
                calls.count(decided=True)
                proof = equal_cells.certify(m, least, most, hashing.function, models.audit)
                return proof._replace(estimate=proof.lower)
        calls.count(decided=count > most << m)
    return equal_cells.one_cell(count, models.audit)
