"""Find clauses that the others imply. They tie variables together, and stand in the way of elimination."""

from collections.abc import Iterable

from ..effort import Work
from ..sat import Sat


def redundant(clauses: Iterable[frozenset[int]], size: int) -> Work[list[frozenset[int]]]:
    """The clauses that follow by propagation from kept ones that are no longer."""
    sat, found = Sat(size), []
    for number, clause in enumerate(sorted(clauses, key=len)):
        literals = sorted(clause)
        if sat.implies(literals):
            found.append(clause)
        else:
            sat.add(literals)
        if number % 64 == 63:
            yield sat.bill() + 64 * 4
    return found
