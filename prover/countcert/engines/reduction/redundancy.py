"""Find clauses that the others imply. Such clauses tie variables together, and so hinder elimination."""

from collections.abc import Iterable
from functools import partial

from ...signals import shielded
from ..effort import Work
from ..sat import Sat

BATCH = 64  # the number of clauses between two chances to pause


def redundant(clauses: Iterable[frozenset[int]], size: int) -> Work[list[frozenset[int]]]:
    """Return clauses that can be dropped because the remaining clauses imply them.

    Each follows by unit propagation from kept clauses of at most its own length.
    """
    sat, found, by_length = Sat(size), [], sorted(clauses, key=len)

    def sift(batch: list[frozenset[int]]) -> None:
        """Record each clause as redundant if the kept clauses imply it, and otherwise keep it."""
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
