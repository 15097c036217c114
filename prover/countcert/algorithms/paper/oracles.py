"""The paper's three formulas, each answered with the hashes that satisfy it, or with None.

A "yes" is decided by the hashes that are found. A "no" is decided where counting or an exhaustive search
shows it, and is otherwise the end of a seeded search.
"""

import random

import numpy as np

from ...certificate.witnesses import Hash
from ...engines.effort import OutOfReach, Work
from ...engines.hashing.families import Tuples, random_pairwise, random_polynomial
from ...engines.hashing.greedy import Greedy
from ...engines.hashing.setcover import isolating_hashes
from ..context import OracleCalls
from ..hash_bounds import Side

MOST_TERMS = 1024
MOST_WORK = 2**42  # spec section 8
TRIES = 20  # of a hash for equal cells


class Oracles:
    """For the models of one formula. A search keeps the best of so many `candidates` for each hash."""

    def __init__(self, models: Tuples, calls: OracleCalls, candidates: int | None = None) -> None:
        """Without candidates, `phi_stock` tries the whole family."""
        self.models, self.calls, self.is_exhaustive = models, calls, candidates is None
        self.search = Greedy(models, random_pairwise, candidates or 1)

    def phi_stock(self, m: int) -> Work[list[Hash] | None]:
        """There are m hashes of m bits, under one of which each model has a cell to itself."""
        is_possible = self.models.count <= m << m
        hashes = None
        if is_possible and self.is_exhaustive:
            hashes = yield from isolating_hashes(self.models, m)
        elif is_possible:
            hashes = yield from self.search.isolate(m, m)
        self.count_call(decided=hashes is not None or not is_possible or self.is_exhaustive)
        return hashes

    def phi_holes(self, m: int) -> Work[list[Hash] | None]:
        """There are m + 1 hashes of m bits, under one of which each cell holds a model."""
        is_possible = 1 << m <= (m + 1) * self.models.count
        hashes = (yield from self.search.cover(m, m + 1)) if is_possible else None
        self.count_call(decided=hashes is not None or not is_possible)
        return hashes

    def phi_cells(self, m: int, n: int, least: int, most: int) -> Work[Hash | None]:
        """There is an n-wise independent hash of m bits, each of whose cells has `least` to `most` models."""
        count = self.models.count
        if n > MOST_TERMS:
            raise OutOfReach(f"a hash of {n} coefficients is over the limit of {MOST_TERMS}")
        if (n - 1) * self.models.bits**2 * max(count, 2**15) > MOST_WORK:
            raise OutOfReach(
                f"a hash of {n} coefficients on {count} models is over a verifier's limit on work"
            )
        is_possible = least << m <= count <= most << m
        for _ in range(TRIES if is_possible else 0):
            hashing = random_polynomial(self.models, m, self.search.rng, n)
            sizes = np.bincount(hashing.cells, minlength=1 << m)
            yield count * n * self.models.bits // 200
            if least <= sizes.min() and sizes.max() <= most:
                self.count_call(decided=True)
                return hashing.function
        self.count_call(decided=not is_possible)
        return None

    def count_call(self, decided: bool) -> None:
        self.calls["total"] += 1
        self.calls["decided" if decided else "searched"] += 1

    def padded(self, side: Side, number: int) -> Side:
        """The paper has a fixed number of hashes, whether or not all are needed."""
        rng = random.Random(side.m)
        more = [random_pairwise(self.models, side.m, rng).function for _ in range(number - len(side.hashes))]
        return Side(side.m, side.hashes + more)
