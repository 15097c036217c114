"""Choose the limits of a list of cut sets, and find the sets within them."""

from decimal import ROUND_FLOOR
from fractions import Fraction
from math import inf
from typing import NamedTuple

from ...display.numbers import PROGRAM_DIGITS, Ratio, context, short
from ...engines.effort import SECOND, OutOfReach
from ...formula.numerals import in_full
from ..request import CutSetQuery
from .search import Costs, Events, Search

ENOUGH = 1000  # By default, a limit is raised until it admits this many sets,
MOST_BY_DEFAULT = 2000  # unless the list would get longer than this.
FEW = 100  # A list with fewer sets than this may take one larger step,
MOST_FROM_FEW = 5000  # to this length.
MOST = 20_000  # No list is longer.
DEFAULT_EFFORT = SECOND  # for each of the two limits
SINGLE_POINTS_EFFORT = 2 * SECOND


class Limits(NamedTuple):
    """A list has each minimal cut set that is within either of these limits."""

    max_order: int
    cut_off: Fraction | None = None


class Reach(NamedTuple):
    """How far one limit could be raised."""

    budget: float  # Every set within it has been found. It is infinite if no set is left at all.
    obstacle: str = ""  # why the limit was raised no further, if it fell short


class Lister:
    """Raises the limits on one tree's cut sets. `chances` are the events' probabilities, by variable."""

    def __init__(self, search: Search, chances: dict[int, Fraction]) -> None:
        self.search = search
        self.orders: Costs = dict.fromkeys(chances, 1)
        self.costs: Costs = {event: cost_of(chance) for event, chance in chances.items() if chance}
        self.whole = Limits(len(chances))
        self.complete_order = -1  # Every set of up to this order has been found.
        self.wanted_order = 1  # This order is enough for the single points of failure and for `--min-order`.

    def sets_within(self, limits: Limits) -> list[Events]:
        """Return the cut sets found so far that are within the maximum order, or reach the cut-off.

        A set may be somewhat less likely than the cut-off, since probabilities are rounded to powers of 2.
        """
        budget = -1 if limits.cut_off is None else cost_of(limits.cut_off)
        found = self.search.found
        return [s for s in found if len(s) <= limits.max_order or total_of(s, self.costs) <= budget]

    def find(self, asked: CutSetQuery) -> Limits:
        """Search for minimal cut sets, and return the limits within which all have been found.

        The limits, on order and probability, are the user's, or else are chosen to give a list of moderate
        length. Raises OutOfReach if the search falls short. Where it can, the message says which limits would
        fit.
        """
        least_order = 0
        if asked.min_order is not None:  # One small set settles that check.
            self.wanted_order = max(1, asked.min_order - 1)
            reach = self.raise_limit(self.orders, goal=asked.min_order - 1, enough=1)
            least_order = int(min(max(reach.budget, 0), asked.min_order - 1))
            if reach.obstacle:
                raise OutOfReach(reach.obstacle)
        if asked.max_order is None and asked.cut_off is None:
            return self.by_default(max(1, least_order))
        order = max(least_order, 1 if asked.max_order is None else asked.max_order)
        return self.as_asked(Limits(order, asked.cut_off))

    def fallback(self) -> Limits | None:
        """Return a low maximum order up to which all minimal cut sets have been found, or else None.

        It serves for a shorter list, if the one that was asked for is out of reach.
        """
        return Limits(min(self.complete_order, self.wanted_order)) if self.complete_order > 0 else None

    def as_asked(self, limits: Limits) -> Limits:
        by_order = self.raise_limit(self.orders, goal=limits.max_order)
        if by_order.obstacle:
            raise OutOfReach(f"{by_order.obstacle}; {advice_on_order(by_order)}")
        if by_order.budget == inf and limits.max_order >= max(map(len, self.search.found), default=0):
            return self.whole
        if limits.cut_off is not None:
            by_order_alone = Limits(limits.max_order)
            by_cost = self.raise_limit(self.costs, goal=cost_of(limits.cut_off), beside=by_order_alone)
            if by_cost.obstacle:
                raise OutOfReach(f"{by_cost.obstacle}; {advice_on_cut_off(by_cost)}")
            if by_cost.budget == inf and self.costs.keys() == self.orders.keys():
                return self.whole
        return limits

    def by_default(self, least_order: int) -> Limits:
        """Find the minimal cut sets to list if the user sets no limit, and return the limits reached.

        All sets of up to `least_order` events come first, then the likeliest, and then the smallest others.
        """
        first = self.raise_limit(self.orders, goal=least_order, effort=SINGLE_POINTS_EFFORT)
        if first.obstacle:
            raise OutOfReach(f"{first.obstacle}; ask for them with --max-order {least_order}")
        cut_off = None
        if len(set(self.costs.values())) > 1:  # Otherwise the likeliest sets are the smallest.
            by_cost = self.raise_by_default(self.costs, Limits(least_order))
            if by_cost.budget == inf:
                costs = (total_of(events, self.costs) for events in self.search.found)
                cut_off = cut_off_for(max((cost for cost in costs if cost < inf), default=0))
            elif by_cost.budget >= 0:
                cut_off = cut_off_for(by_cost.budget)
        by_order = self.raise_by_default(self.orders, Limits(least_order, cut_off))
        if by_order.budget == inf or self.finds_the_rest():
            return self.whole
        return Limits(max(least_order, int(by_order.budget)), cut_off)

    def finds_the_rest(self) -> bool:
        """Briefly search for all remaining cut sets with no limit, and return whether all were found.

        This serves a tree that has only a few cut sets, of which some are large.
        """
        if len(self.search.found) >= ENOUGH:
            return False
        free = dict.fromkeys(self.orders, 0)
        return self.raise_limit(free, most=ENOUGH, effort=DEFAULT_EFFORT).budget == inf

    def raise_by_default(self, costs: Costs, beside: Limits) -> Reach:
        """Find the cut sets of ever higher total cost, until there are enough for a default list.

        The default limits on the list's length and on the solver's work apply. Sets within the limits
        `beside` count towards that length. Return the cost up to which all sets have been found.
        """
        most = max(MOST_BY_DEFAULT, len(self.sets_within(beside)))
        reach = self.raise_limit(costs, enough=ENOUGH, most=most, effort=DEFAULT_EFFORT, beside=beside)
        admitted = [events for events in self.search.found if total_of(events, costs) <= reach.budget]
        if reach.obstacle and len({*admitted, *self.sets_within(beside)}) < FEW:
            effort = self.search.effort_left
            further = self.raise_limit(costs, enough=FEW, most=MOST_FROM_FEW, effort=effort, beside=beside)
            return max(reach, further, key=lambda each: each.budget)
        return reach

    def raise_limit(
        self,
        costs: Costs,
        goal: float = inf,
        enough: float = inf,
        most: int | None = None,
        effort: float = inf,
        beside: Limits | None = None,
    ) -> Reach:
        """Find the minimal cut sets of ever higher cost, and return the cost up to which all are found.

        A set costs the sum of its events' `costs`. The search ends at the cost `goal`, or with `enough` sets.
        It stops short if the solver's work exceeds `effort`, or if the list would have more than `most` sets,
        counting those within the limits `beside`.
        """
        most = most or MOST
        self.search.effort_left = effort
        listed = set(self.sets_within(beside)) if beside else set()
        waiting = sorted(self.search.found, key=lambda events: total_of(events, costs), reverse=True)
        reached, admitted = -1, 0
        try:
            for news in self.search.rising(costs):
                within = [news] if isinstance(news, tuple) else []
                while waiting and total_of(waiting[-1], costs) <= reached + 1:
                    within.append(waiting.pop())
                listed.update(within)
                admitted += len(within)
                if len(listed) > most:
                    return Reach(reached, f"the list would have more than {most:,} sets")
                if isinstance(news, int):
                    reached = news
                    if costs is self.orders:
                        self.complete_order = max(self.complete_order, reached)
                    if reached >= goal or admitted >= enough:
                        return Reach(reached)
        except OutOfReach as obstacle:
            return Reach(reached, str(obstacle))
        if costs is self.orders:
            self.complete_order = self.whole.max_order
        return Reach(inf)


def total_of(events: Events, costs: Costs) -> float:
    """Return the sum of the events' costs. It is infinite if an event has none, since it cannot occur."""
    return sum(costs.get(event, inf) for event in events)


def cost_of(probability: Fraction) -> int:
    """Return the floor of -log2(probability), an event's cost in section 10.2 of the translation's spec."""
    return (probability.denominator // probability.numerator).bit_length() - 1


def cut_off_for(budget: float) -> Fraction:
    """Return the lowest probability p of one significant digit for which floor(-log2(p)) is `budget`.

    That is the `--cut-off` which admits the cut sets whose events cost at most `budget` in all.
    """
    too_low = Ratio.of(Fraction(1, 2 ** (int(budget) + 1))).rounded(1, ROUND_FLOOR)
    return Fraction(context(1).next_plus(too_low))


def exact_text(probability: Fraction) -> str:
    """Write a probability exactly, as a decimal or a fraction that the translator and --cut-off accept."""
    decimal = Ratio.of(probability).rounded(PROGRAM_DIGITS)
    return short(decimal, PROGRAM_DIGITS) if decimal == probability else in_full(probability)


def advice_on_order(reach: Reach) -> str:
    return f"--max-order {max(0, int(reach.budget))} would fit"


def advice_on_cut_off(reach: Reach) -> str:
    if reach.budget < 0:
        return "no --cut-off would fit, so use --max-order alone"
    return f"--cut-off {exact_text(cut_off_for(reach.budget))} would fit"
