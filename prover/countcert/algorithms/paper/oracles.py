"""The paper's oracles. Each answers its formula with the hashes that satisfy it, or with None for "no".

A "yes" is certain, since the hashes were found. A "no" is certain if the number of models or an exhaustive
search shows it. Otherwise it only means that a seeded random search found nothing.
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

MOST_TERMS = 1024  # the most coefficients that a certificate's polynomial may have
MOST_WORK = 2**42  # a verifier may give up on more work than this (spec section 8)
TRIES = 20  # how many random hashes `phi_cells` tries
Recorder = Callable[[OracleCall], None]


class Oracles:
    """Answers the three formulas for one list of models, and passes each call to `record`.

    A random search draws `candidates` hashes at each step, and keeps the best. If `candidates` is None,
    `phi_stock` searches the whole family instead.
    """

    def __init__(
        self, models: Tuples, record: Recorder, seed: int = 0, candidates: int | None = None
    ) -> None:
        self.models, self.record, self.seed = models, record, seed
        self.is_exhaustive = candidates is None
        self.search = Greedy(models, random_pairwise, candidates or 1, seed)

    def phi_stock(self, m: int) -> Work[list[Hash] | None]:
        """Find up to m hashes of m bits, so that each model has a cell to itself under one of them."""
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
        """Find up to m + 1 hashes of m bits, so that each cell holds a model under one of them."""
        if 1 << m > (m + 1) * self.models.count:
            self.record(OracleCall("phi_holes", m, "counting"))
            return None
        hashes = yield from self.search.cover(m, m + 1)
        self.record(OracleCall("phi_holes", m, "random search" if hashes is None else "hashes"))
        return hashes

    def phi_cells(self, m: int, n: int, least: int, most: int) -> Work[Hash | None]:
        """Find an n-wise independent hash of m bits whose cells each hold `least` to `most` models."""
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
        """Return `side` with random hashes added to its list, so that it has `number` of them.

        The paper's certificates have a fixed number of hashes, whether or not all are needed.
        """
        rng = random.Random(side.m + (self.seed << 16))
        more = [random_pairwise(self.models, side.m, rng).function for _ in range(number - len(side.hashes))]
        return Side(side.m, side.hashes + more)
