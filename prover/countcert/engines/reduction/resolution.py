"""Eliminate variables by resolution, exactly as the spec defines it, and choose which ones to eliminate."""

import heapq
from collections import defaultdict
from collections.abc import Iterable
from math import inf
from operator import neg

from ..effort import Work

MOST_PAIRS = 400  # a cheap elimination resolves at most this many pairs of clauses
LONGEST = 12  # a resolvent may exceed this length only if an original clause is as long


def elimination_budget(clauses: Iterable[tuple[int, ...]]) -> int:
    """Return the spec's limit on the cost of variable elimination in one reduction step, given these clauses.

    The clauses are those of the input file, before any reduction.
    """
    return 2**20 + 64 * sum(map(len, clauses))


class Resolver:
    """A set of clauses from which variables can be eliminated, for a total cost of at most `budget`."""

    def __init__(self, clauses: Iterable[Iterable[int]], budget: int) -> None:
        self.budget = budget
        self.clauses: dict[frozenset[int], None] = {}  # an ordered set
        self.occurs: dict[int, set[frozenset[int]]] = defaultdict(set)
        self.add(map(frozenset, clauses))

    def add(self, clauses: Iterable[frozenset[int]]) -> None:
        for clause in clauses:
            self.clauses[clause] = None
            for literal in clause:
                self.occurs[literal].add(clause)

    def remove(self, clauses: Iterable[frozenset[int]]) -> None:
        for clause in clauses:
            del self.clauses[clause]
            for literal in clause:
                self.occurs[literal].remove(clause)

    def clauses_of(self, variable: int) -> list[frozenset[int]]:
        """Return the clauses that contain the variable, with either sign."""
        return [*self.occurs[variable], *self.occurs[-variable]]

    def has(self, variable: int) -> bool:
        """Return whether the variable occurs in any clause."""
        return bool(self.occurs[variable] or self.occurs[-variable])

    def pairs(self, variable: int) -> int:
        """Return the number of pairs of clauses that eliminating the variable would resolve."""
        return len(self.occurs[variable]) * len(self.occurs[-variable])

    def cost(self, variable: int) -> int:
        """Return what eliminating the variable costs, as the spec counts it against the budget."""
        plus, minus = self.occurs[variable], self.occurs[-variable]
        literals = len(plus) * sum(map(len, minus)) + len(minus) * sum(map(len, plus))
        return literals + self.pairs(variable) ** 2 // 16

    def resolvents(self, variable: int) -> set[frozenset[int]]:
        """Return the resolvents on the variable, without tautologies but with subsumed ones."""
        pivot = {variable, -variable}
        others = [clause - pivot for clause in self.occurs[-variable]]
        found: set[frozenset[int]] = set()
        for clause in self.occurs[variable]:
            rest = clause - pivot
            found.update(map(rest.union, filter(set(map(neg, rest)).isdisjoint, others)))
        return found

    def replace(self, variable: int, resolvents: list[frozenset[int]]) -> set[int]:
        """Replace the variable's clauses by the resolvents, and return the variables of the removed clauses.

        The cost of the elimination is taken from the budget.
        """
        self.budget -= self.cost(variable)
        gone = self.occurs[variable] | self.occurs[-variable]
        self.remove(gone)
        self.add(resolvents)
        return set(map(abs, frozenset().union(*gone)))

    def blocked(self, variable: int) -> bool:
        """Return whether every resolvent on the variable is a tautology."""
        for clause in self.occurs[variable]:
            opposed = set(map(neg, clause))
            opposed.remove(-variable)
            if any(map(opposed.isdisjoint, self.occurs[-variable])):
                return False
        return True

    def eliminate_blocked(self, candidates: list[int]) -> Work[list[int]]:
        """Eliminate the candidate variables whose resolvents are all tautologies, and return them in order.

        Nothing depends on such a variable. The last candidate is tried first. This runs before other
        eliminations, whose resolvents would tie these variables to the rest of the formula.
        """
        left, stack, order = set(candidates), list(candidates), []
        waiting = set(left)
        while stack:
            waiting.remove(v := stack.pop())
            yield 4
            if self.blocked(v) and self.cost(v) <= self.budget:
                order.append(v)
                left.remove(v)
                again = self.replace(v, []).intersection(left) - waiting
                waiting |= again
                stack += again
                yield 15
        return order

    def eliminate_cheap(self, candidates: Iterable[int]) -> Work[list[int]]:
        """Eliminate by resolution each candidate variable that has no more resolvents than clauses.

        Subsumed resolvents do not count. Returns the variables in the order of elimination. The candidate
        with the fewest pairs of clauses is tried first. One is skipped if it costs too much, or if its
        resolvents are too long.
        """
        left = set(candidates)
        waiting = set(left)
        heap = sorted((self.pairs(v), v) for v in left)
        order = []
        while heap:
            known, v = heapq.heappop(heap)
            if (pairs := self.pairs(v)) > known:
                heapq.heappush(heap, (pairs, v))
                continue
            waiting.remove(v)
            parents = self.clauses_of(v)
            if pairs > MOST_PAIRS or not parents or self.cost(v) > self.budget:
                continue
            yield 15 + pairs // 2
            found = self.resolvents(v)
            if len(found) > 2 * len(parents):
                continue
            kept = without_subsumed(found)
            if len(kept) > len(parents) or max(map(len, kept), default=0) > max(LONGEST, *map(len, parents)):
                continue
            order.append(v)
            left.remove(v)
            for other in self.replace(v, kept).intersection(left) - waiting:
                waiting.add(other)
                heapq.heappush(heap, (self.pairs(other), other))
            yield 5 * len(parents)
        return order

    def growth(self, variable: int) -> tuple[float, list[frozenset[int]]]:
        """Return how many literals eliminating the variable would add, and the resolvents.

        The number is infinite if the variable has too many pairs of clauses to try.
        """
        if self.pairs(variable) > MOST_PAIRS * 4:
            return inf, []
        kept = without_subsumed(self.resolvents(variable))
        return sum(map(len, kept)) - sum(map(len, self.clauses_of(variable))), kept

    def effort_of(self, variable: int) -> int:
        """Estimate the work of computing the variable's resolvents and removing the subsumed ones."""
        pairs = self.pairs(variable)
        return 2 * pairs + (self.cost(variable) - pairs**2 // 16) // 60 + pairs**2 // 300

    def eliminate_with_growth(self, candidates: Iterable[int], room: int) -> Work[list[int]]:
        """Eliminate candidates, always the one that adds the fewest literals, and return them in that order.

        This stops before more than `room` literals are added, or the budget is exceeded. Growth is allowed
        because a formula may have to grow for a while before it collapses. A variable's score is recomputed
        when it reaches the front of the queue, and a change to one of its short clauses moves it forward.
        """
        scores = dict.fromkeys(candidates, -inf)
        heap, order = sorted((score, v) for v, score in scores.items()), []
        while heap:
            known, v = heapq.heappop(heap)
            if scores.get(v) != known or not self.has(v):
                continue
            added, kept = self.growth(v)
            yield 20 + (self.effort_of(v) if added < inf else 0)
            if heap and added > max(known, heap[0][0]):
                scores[v] = added
                heapq.heappush(heap, (added, v))
                continue
            if added > room or self.cost(v) > self.budget:
                break
            short = [clause for clause in self.clauses_of(v) if len(clause) <= LONGEST]
            self.replace(v, kept)
            order.append(v)
            room -= int(added)
            del scores[v]
            for other in sorted(scores.keys() & {abs(x) for clause in short for x in clause}):
                scores[other] = min(scores[other], added - 1)
                heapq.heappush(heap, (scores[other], other))
        return order


def without_subsumed(clauses: set[frozenset[int]]) -> list[frozenset[int]]:
    """Return the clauses that no other of the clauses subsumes, with the shortest first."""
    kept: list[frozenset[int]] = []
    for clause in sorted(clauses, key=len):
        if not any(map(clause.issuperset, kept)):
            kept.append(clause)
    return kept
