"""Choose random hashes greedily, until they isolate every point or cover every cell."""

import random
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from ...certificate.witnesses import Hash
from ..effort import Work
from .families import Cells, Family, Tuples

Flags = NDArray[np.bool_]


def alone(cells: Cells) -> Flags:
    """Given each point's hash value in `cells`, return for each point whether its value is unique."""
    flags: Flags = np.bincount(cells)[cells] == 1
    return flags


class Greedy:
    """Chooses hashes from a family one at a time, each as the best of `candidates` random ones."""

    def __init__(self, points: Tuples, family: Family, candidates: int, seed: int = 0) -> None:
        self.points, self.family, self.candidates = points, family, candidates
        self.rng = random.Random(seed)

    def isolate(self, m: int, most: int) -> Work[list[Hash] | None]:
        """Find at most `most` hashes of m bits, so that each model collides with no other under one of them.

        Returns None if the greedy search fails.
        """
        return self.gather(m, most, self.points.count, alone)

    def cover(self, m: int, most: int) -> Work[list[Hash] | None]:
        """Find at most `most` hashes of m bits, so that each value is some model's hash under one of them.

        Returns None if the greedy search fails.
        """
        return self.gather(m, most, 1 << m, lambda cells: np.bincount(cells, minlength=1 << m) > 0)

    def gather(
        self, m: int, most: int, size: int, served: Callable[[Cells], Flags]
    ) -> Work[list[Hash] | None]:
        """Greedily pick at most `most` random hashes of m bits that together serve all `size` items.

        The items are models to isolate, or hash values to cover. `served` takes one hash's values on the
        models, and flags the items that this hash serves. Returns None on failure, and does so early if the
        last gain, repeated in each remaining step, would not be enough.
        """
        left = np.ones(size, bool)
        chosen: list[Hash] = []
        while remaining := int(np.count_nonzero(left)):
            best, best_left, best_remaining = None, left, remaining
            for _ in range(self.candidates):
                hashing = self.family(self.points, m, self.rng)
                after = left & ~served(hashing.cells)
                yield self.points.cost + (1 << m) // 300 + m * self.points.width // 4
                if (count := int(np.count_nonzero(after))) < best_remaining:
                    best, best_left, best_remaining = hashing.function, after, count
                if not count:
                    break
            steps_left = most - len(chosen) - 1
            if best is None or steps_left < 0 or best_remaining > steps_left * (remaining - best_remaining):
                return None
            chosen.append(best)
            left = best_left
        return chosen
