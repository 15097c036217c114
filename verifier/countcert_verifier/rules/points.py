"""Bound the count from independent random points (spec section 18).

The bounds are wrong with probability at most 2^-80. All the points of a batch are
handled at once: a set of points is an integer, with one bit for each point.
"""

import hashlib
from collections import deque
from dataclasses import replace
from functools import reduce
from math import isqrt
from operator import and_

from ..kernel import Bounds, Formula, Json, require
from ..kernel.bit_sets import members
from ..kernel.numerals import product

BATCH = 2**14
ALL = (1 << BATCH) - 1
MAX_WORK = 2**28
MAX_OCCURRING = 2**18
TAIL = 57  # each bound is wrong with probability at most e^-57, which is under 2^-81
PASSES = 256  # passes of propagation over the clauses, before the oracle takes over

# For each literal, the points at which it is not false. At one point, a variable has
# no value if both its literals are possible. Otherwise the possible literal is true.
# Invariant: a model that extends a point has only literals that are possible there.
Possible = dict[int, int]


def audit(formula: Formula, document: Json, step_lines: list[str]) -> Bounds:
    """Return bounds on the count, from how many random assignments extend to a model.

    The assignments are drawn from a seed that the certificate determines.
    """
    batches = document["witness"]["batches"]
    # [points-limit] The limit counts a repeated clause once, so the work must too.
    distinct = dict.fromkeys(map(frozenset, formula.clauses))
    formula = replace(formula, clauses=list(map(tuple, distinct)))
    work = batches * sum(map(len, distinct))
    fits = work <= MAX_WORK and formula.size <= MAX_OCCURRING
    require(fits, "limit", "the points are over the limit on work")
    lines = ["countcert points 3", document["formula"]["sha256"], *step_lines, batches]
    start = hashlib.sha256("".join(f"{line}\n" for line in lines).encode())

    hits = 0
    for batch in range(batches):
        possible = draw(formula, f"{start.hexdigest()} {batch}")
        hits += count_hits(formula, possible)

    points = batches * BATCH
    low, high = expected_hits(hits, points)
    weight = formula.weights.get  # [points-claim]
    total = product([weight(v, 1) + weight(-v, 1) for v in formula.projection])
    return Bounds((low * total + points - 1) // points, high * total // points)


def expected_hits(hits: int, points: int) -> tuple[int, int]:
    """Return bounds on the expected number of hits, m, in `points` random trials.

    With E = TAIL, the Argument of section 18 rules out

        m above the hits, if (m - hits)^2 >= 2E * m;
        m below the hits, if (hits - m)^2 >= 2E * (m + (hits - m) / 3).

    Each is an equality where m = hits + c +- sqrt(2E * hits + c^2): the first with
    c = E and the sign +, and the second with c = 2E / 3 and the sign -.
    """

    def radius(c: int) -> int:
        return isqrt(2 * TAIL * hits + c**2) + 1  # rounded outwards

    c_upper, c_lower = TAIL, 2 * TAIL // 3  # TAIL is a multiple of 3
    low, high = hits + c_lower - radius(c_lower), hits + c_upper + radius(c_upper)
    return max(low, 0), min(high, points)


def draw(formula: Formula, seed: str) -> Possible:
    """Draw a batch of random assignments ("points") from the seed.

    Return, for each literal, the bit set of the points at which it is not false. Each
    counted variable gets a random value at each point, according to its weights. The
    other variables get no value.
    """
    possible = dict.fromkeys(formula.names.values(), ALL)
    for v in formula.projection:
        plus, minus = formula.weights.get(v, 1), formula.weights.get(-v, 1)
        possible[v] = coins(f"{seed} {formula.labels[v]}", plus, plus + minus)
        possible[-v] = ALL ^ possible[v]
    return possible


def coins(seed: str, numerator: int, denominator: int) -> int:
    """Toss a batch of biased coins, and return the bit set of the tosses that win.

    A toss wins if its random number, which comes from the seed, is less than numerator
    / denominator. The two are compared one binary digit at a time.
    """
    less, equal_so_far, position = 0, ALL, 0
    while equal_so_far and numerator > 0:  # stop if only zeros remain
        stream = hashlib.shake_256(f"{seed} {position}".encode()).digest(BATCH // 8)
        ones = int.from_bytes(stream, "little")
        numerator, position = 2 * numerator, position + 1
        if numerator >= denominator:  # the fraction's digit is 1
            numerator -= denominator
            less |= equal_so_far & ~ones
            equal_so_far &= ones
        else:
            equal_so_far &= ~ones
    return less


def count_hits(formula: Formula, possible: Possible) -> int:
    """Return how many assignments in a random batch extend to a model.

    Unit propagation decides most of them at once, and the SAT oracle decides the rest.
    """
    alive = propagate(formula, possible)
    undecided = 0
    for clause in formula.clauses:
        # No literal of the clause is true where each one's negation is possible.
        undecided |= reduce(and_, [possible[-literal] for literal in clause], alive)
    hits = (alive & ~undecided).bit_count()  # there, each clause has a true literal
    for i in members(undecided):
        point = [v if possible[v] >> i & 1 else -v for v in formula.projection]
        if not formula.oracle.refutes(point):
            hits += 1
    return hits


def propagate(formula: Formula, possible: Possible) -> int:
    """Run unit propagation on a whole batch of assignments ("points") at once.

    Return the bit set of the points without a conflict, and update `possible` in place.
    Read each line as if it were for a single point, where a set is a truth value. Each
    step keeps the invariant of `Possible`, so the order and the number of the steps do
    not matter.
    """
    budget = PASSES * sum(map(len, formula.clauses))
    alive = ALL
    queue = deque(range(len(formula.clauses)))
    queued = set(queue)
    while queue and budget >= 0:
        number = queue.popleft()
        queued.remove(number)
        clause = formula.clauses[number]
        budget -= len(clause)
        one_or_more = two_or_more = 0  # where so many of its literals are possible
        for literal in clause:
            two_or_more |= one_or_more & possible[literal]
            one_or_more |= possible[literal]
        alive &= one_or_more  # if no literal is possible, no model extends the point
        just_one = alive & ~two_or_more
        for literal in clause:
            # Where only this literal is possible, set it true if it has no value yet.
            if forced := just_one & possible[literal] & possible[-literal]:
                possible[-literal] &= ~forced
                again = set(formula.occurs[-literal]) - queued
                queue += again
                queued |= again
    return alive
