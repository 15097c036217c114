"""Find clauses that the others imply. They tie variables together, and stand in the way of elimination."""

from collections.abc import Iterable
from functools import partial

from ...signals import shielded
from ..effort import Work
from ..sat import Sat

BATCH = 64  # clauses between two chances to stop


def redundant(clauses: Iterable[frozenset[int]], size: int) -> Work[list[frozenset[int]]]:
    """The clauses that follow by propagation from kept ones that are no longer."""
    sat, found, by_length = Sat(size), [], sorted(clauses, key=len)

    def sift(batch: list[frozenset[int]]) -> None:
        for clause in batch:
            literals = sorted(clause)
            if sat.implies(literals):
                found.append(clause)
            else:
                sat.add(literals)

    for start in range(0, len(by_length), BATCH):
        batch = by_length[start : start + BATCH]
        shielded(partial(sift, batch))
        if len(batch) == BATCH:
            yield sat.bill() + 4 * BATCH
    return found
