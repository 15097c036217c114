"""The paper's three formulas, each answered with the hashes that satisfy it, or with None.

A "yes" is decided by the hashes that are found. A "no" is decided where counting or an exhaustive search
shows it, and is otherwise the end of a seeded search.
"""

import random
from collections.abc import Callable

import numpy as np

from ...certificate.witnesses import Hash
from ...engines.effort import OutOfReach, Work
from ...engines.hashing.families import Tuples, random_pairwise, random_polynomial
from ...engines.hashing.greedy import Greedy
from ...engines.hashing.setcover import isolating_hashes
from ..experiment import OracleCall
from ..hash_bounds import Side

MOST_TERMS = 1024
MOST_WORK = 2**42  # spec section 8
TRIES = 20  # of a hash for equal cells
Recorder = Callable[[OracleCall], None]


class Oracles:
    """For the models of one formula. A search keeps the best of so many `candidates` for each hash."""

    def __init__(
        self, models: Tuples, record: Recorder, seed: int = 0, candidates: int | None = None
    ) -> None:
        """Without candidates, `phi_stock` tries the whole family."""
        self.models, self.record, self.seed = models, record, seed
        self.is_exhaustive = candidates is None
        self.search = Greedy(models, random_pairwise, candidates or 1, seed)

    def phi_stock(self, m: int) -> Work[list[Hash] | None]:
        """There are m hashes of m bits, under one of which each model has a cell to itself."""
        if self.models.count > m << m:
            self.record(OracleCall("phi_stock", m, "counting"))
            return None
        if self.is_exhaustive:
            hashes = yield from isolating_hashes(self.models, m)
            self.record(OracleCall("phi_stock", m, "exhaustive search" if hashes is None else "hashes"))
        else:
            hashes = yield from self.search.isolate(m, m)
            self.record(OracleCall("phi_stock", m, "random search" if hashes is None else "hashes"))
        return hashes

    def phi_holes(self, m: int) -> Work[list[Hash] | None]:
        """There are m + 1 hashes of m bits, under one of which each cell holds a model."""
        if 1 << m > (m + 1) * self.models.count:
            self.record(OracleCall("phi_holes", m, "counting"))
            return None
        hashes = yield from self.search.cover(m, m + 1)
        self.record(OracleCall("phi_holes", m, "random search" if hashes is None else "hashes"))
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
        if not least << m <= count <= most << m:
            self.record(OracleCall("phi_cells", m, "counting"))
            return None
        for _ in range(TRIES):
            hashing = random_polynomial(self.models, m, self.search.rng, n)
            sizes = np.bincount(hashing.cells, minlength=1 << m)
            yield count * n * self.models.bits // 200
            if least <= sizes.min() and sizes.max() <= most:
                self.record(OracleCall("phi_cells", m, "hashes"))
                return hashing.function
        self.record(OracleCall("phi_cells", m, "random search"))
        return None

    def padded(self, side: Side, number: int) -> Side:
        """The paper has a fixed number of hashes, whether or not all are needed."""
        rng = random.Random(side.m + (self.seed << 16))
        more = [random_pairwise(self.models, side.m, rng).function for _ in range(number - len(side.hashes))]
        return Side(side.m, side.hashes + more)
