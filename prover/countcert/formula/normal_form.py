"""Put clauses in the form of spec section 2.3, and renumber their variables without gaps."""

from collections.abc import Iterable, Sequence
from itertools import chain, islice, pairwise
from operator import neg
from typing import NamedTuple

Clause = tuple[int, ...]
MANY = 200_000  # from this many literals on, numpy saves more time than it takes to load


class Normal(NamedTuple):
    """Clauses in normal form, with their variables renumbered."""

    clauses: list[Clause]  # their variable i is the file's variable used[i - 1]
    used: list[int]
    text: str  # the clauses as the canonical form has them


def normalise(literals: Sequence[int]) -> Normal:
    """Sort each clause, drop repeated literals and tautologies, and renumber the variables.

    `literals` holds all the clauses, with a 0 after each.
    """
    return all_at_once(literals) if len(literals) >= MANY else one_by_one(literals)


def renumbering(variables: Iterable[int]) -> dict[int, int]:
    """Return the map that numbers these variables 1, 2, 3 and so on. It has their negations too."""
    return {sign * old: sign * new for new, old in enumerate(variables, 1) for sign in (1, -1)}


def one_by_one(literals: Sequence[int]) -> Normal:
    """Do the work of `normalise` in plain Python, one clause at a time."""
    ends = [-1, *(i for i, literal in enumerate(literals) if not literal)]
    sets = (set(literals[start + 1 : end]) for start, end in pairwise(ends))
    kept = [sorted(clause, key=abs) for clause in sets if clause.isdisjoint(map(neg, clause))]
    used = sorted(set(map(abs, chain.from_iterable(kept))))
    dense = renumbering(used)
    text = "".join([("%d " * len(clause) + "0\n") % tuple(clause) for clause in kept])
    return Normal([tuple(map(dense.__getitem__, clause)) for clause in kept], used, text)


def all_at_once(literals: Sequence[int]) -> Normal:
    """Do the work of `normalise` with numpy, which is faster on a large formula."""
    import numpy as np

    flat = np.asarray(literals, np.int64)
    ends = flat == 0
    # One key sorts by clause, then by variable, and puts each clause's 0 last.
    last = 2**31 - 1
    keys = np.sort((np.cumsum(ends) - ends) << 32 | np.where(ends, last, np.abs(flat)) << 1 | (flat < 0))
    keys = keys[np.diff(keys, prepend=-1) != 0]
    tautologies = keys[1:][np.diff(keys >> 1) == 0] >> 32
    keys = keys[~np.isin(keys >> 32, tautologies)]
    variables, signs = (keys >> 1 & last) % last, 1 - 2 * (keys & 1)

    occurs = np.bincount(variables, minlength=1) > 0
    occurs[0] = False
    lengths = (np.diff(np.flatnonzero(variables == 0), prepend=-1) - 1).tolist()
    real = variables != 0
    renumbered = iter((np.cumsum(occurs)[variables] * signs)[real].tolist())
    clauses = [tuple(islice(renumbered, length)) for length in lengths]
    layouts = {length: "%d " * length + "0\n" for length in set(lengths)}
    text = "".join(map(layouts.__getitem__, lengths)) % tuple((variables * signs)[real].tolist())
    return Normal(clauses, np.flatnonzero(occurs).tolist(), text)
