"""Find minimal cut sets with a SAT solver, from the cheapest up. Nothing here is trusted.

Each event has a cost, and each set that is found is blocked together with its supersets. Once all the sets
that cost less than a budget are blocked, a solution within that budget is minimal but for its free events.
"""

import time
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from math import inf
from statistics import median_high

from countcert_translator import Translation

from ...engines.effort import OutOfReach, Task
from ...engines.sat import Sat
from ...running.supervisor import interrupted

Costs = dict[int, int]  # by the events' variables. An event that is left out does not occur.
Events = tuple[int, ...]
FIRST_RANGE = 4  # The first counter reaches the cost of this many typical events.
LARGEST_COUNTER = 2_000_000  # clauses


class Search:
    """The minimal cut sets that have been found so far, and the means to find more."""

    def __init__(self, translation: Translation, houses: list[int], timeout: float | None) -> None:
        self.translation = translation
        self.houses = houses  # a literal for each house event
        self.deadline = time.monotonic() + (timeout or inf)
        self.effort_left = inf
        self.counter_size = 0  # the clauses of the newest counter
        self.found: list[Events] = []

    def rising(self, costs: Costs) -> Iterator[int | Events]:
        """Yield each new minimal cut set as it is found, in rising order of the sum of its events' costs.

        Each whole number from 0 up is yielded too, once all the sets of at most that cost are found. The
        iterator ends when no set is left. Raises OutOfReach if the solver's work or time is used up.
        """
        largest = FIRST_RANGE * max(1, median_high(costs.values() or [1]))
        budget = 0
        while True:
            sat = self.new_solver(costs)
            priced = sorted((cost, event) for event, cost in costs.items() if cost)
            self.counter_size = 0
            totals = self.add_counter(sat, priced, largest)
            while budget <= largest:
                if budget == 0 or budget in totals:
                    within = [-literal for total, literal in totals.items() if total > budget]
                    while self.solve(sat, within):
                        yield self.keep(sat, costs)
                    if not self.solve(sat, []):
                        return
                yield budget
                budget += 1
            largest *= 2

    def new_solver(self, costs: Costs) -> Sat:
        """Return a solver whose solutions are the cut sets that contain no set found so far."""
        sat = Sat(self.translation.variable_count, self.translation.clauses)
        for literal in [*self.houses, *(-event for event in self.translation.listed if event not in costs)]:
            sat.add([literal])
        for events in self.found:
            sat.add([-event for event in events])
        return sat

    def keep(self, sat: Sat, costs: Costs) -> Events:
        """Shrink the solver's last solution to a minimal cut set, record and block that set, and return it.

        Only events of cost 0 can be superfluous, so only those are dropped.
        """
        events = self.occurred(sat)
        while free := [event for event in events if not costs[event]]:
            fewer = sat.fresh()
            sat.add([-fewer, *(-event for event in free)])
            others = set(costs).difference(events)
            is_smaller = self.solve(sat, [fewer, *(-event for event in sorted(others))])
            events = self.occurred(sat) if is_smaller else events
            sat.add([-fewer])
            if not is_smaller:
                break
        self.found.append(events)
        sat.add([-event for event in events])
        return events

    def occurred(self, sat: Sat) -> Events:
        """Return the basic events that occur in the solver's last solution."""
        return tuple(literal for literal in sat.model()[: self.translation.listed.stop] if literal > 0)

    def solve(self, sat: Sat, assumptions: Sequence[int]) -> bool:
        """Return whether the SAT solver finds a solution under these assumptions.

        Raises OutOfReach if the allowance of solver work, or the time, is used up.
        """
        task = Task(sat.solve(assumptions))
        while not task.finished:
            self.require_effort(0)
            self.effort_left -= task.step()
        return bool(task.value)

    def require_effort(self, effort: int) -> None:
        """Raise OutOfReach if the time is up, or if less than `effort` is left of the allowed solver work."""
        if interrupted.is_set() or time.monotonic() > self.deadline:
            raise OutOfReach("the search did not end within the time limit")
        if self.effort_left < effort:
            raise OutOfReach("the search took more work than a report spends unless it is asked to")

    def add_counter(self, sat: Sat, priced: list[tuple[int, int]], largest: int) -> dict[int, int]:
        """Add clauses that sum the costs of the events that occur, and return a literal for each sum above 0.

        This is a totalizer over `priced`, which has pairs of a cost and an event. A literal is forced true if
        some of the events that occur have its sum. Any sum above `largest` counts as `largest` + 1.
        """
        if len(priced) <= 1:
            return {min(cost, largest + 1): event for cost, event in priced}
        middle = len(priced) // 2
        left = {0: sat.true} | self.add_counter(sat, priced[:middle], largest)
        right = {0: sat.true} | self.add_counter(sat, priced[middle:], largest)
        self.counter_size += len(left) * len(right)
        self.require_effort(self.counter_size)
        if self.counter_size > LARGEST_COUNTER:
            raise OutOfReach("the limits take too large a formula")
        totals: dict[int, int] = defaultdict(sat.fresh)
        for a, b in product(left, right):
            if a + b:
                sat.add([-left[a], -right[b], totals[min(a + b, largest + 1)]])
        return dict(totals)
