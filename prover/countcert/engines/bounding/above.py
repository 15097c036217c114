"""Choose the clauses that matter most: those that the models of the others break most often."""

from collections import Counter

from ...formula.normal_form import Clause

DRAWS = 512
SPREAD = 8  # how many times less often than the worst a clause may be broken


def most_broken(clauses: list[Clause], true: dict[int, int]) -> list[Clause]:
    """The worst first. `true` has the draws that have each literal.

    A clause belongs to its rarest variable, which gets one a round: that may already mend its others.
    """
    broken = {}
    for clause in clauses:
        draws = -1
        for literal in clause:
            draws &= true[-literal]
        if draws:
            broken[clause] = draws.bit_count()
    ranked = sorted(broken, key=lambda clause: -broken[clause])
    uses = Counter(abs(x) for clause in ranked for x in clause)
    chosen: dict[int, Clause] = {}
    for clause in ranked:
        if SPREAD * broken[clause] >= broken[ranked[0]]:
            chosen.setdefault(min(map(abs, clause), key=uses.__getitem__), clause)
    return list(chosen.values())
