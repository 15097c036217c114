"""What is known about a tree's minimal cut sets, and the sentences that say so."""

from collections import Counter
from dataclasses import dataclass, field
from decimal import ROUND_CEILING
from fractions import Fraction
from math import prod
from typing import NamedTuple

from ...display.numbers import PROGRAM_DIGITS, TABLE_DIGITS, Ratio, for_people
from ...display.words import in_a_row, is_or_are, quoted, sentence, several
from ..analysis import Check, State
from ..counting.count import Count
from .listing import Limits

SHOWN = 100  # The page shows this many of the likeliest sets.
ON_THE_TERMINAL = 5
MIN_ORDER = "Minimum order"


class CutSet(NamedTuple):
    events: tuple[str, ...]  # in the order of their names
    probability: Fraction  # the product of the events' own

    def __str__(self) -> str:
        return "{" + ", ".join(self.events) + "}" if self.events else "the empty set"

    def share_of(self, top: Ratio) -> Ratio:
        """Return the cut set's probability divided by `top`, the top event's, which must be above 0."""
        return Ratio.of(self.probability).over(top)


class CheckedList(NamedTuple):
    """A list that the translator and the verifier have shown to have just the sets within its limits."""

    limits: Limits
    is_whole: bool  # The limits admit every set.
    sets: list[CutSet]  # the likeliest first
    what_if: dict[str, Fraction]  # the probabilities that the question gives
    zero: Count  # the verified claim that no set is missing

    def covers(self, cut_set: CutSet) -> bool:
        """Return whether a cut set is small or likely enough to be in the list, if it is minimal."""
        return len(cut_set.events) <= self.limits.max_order or self.covers_all_above(cut_set.probability)

    def covers_all_above(self, probability: Fraction) -> bool:
        """Return whether the list is sure to have every minimal cut set that is at least this likely."""
        return self.is_whole or (self.limits.cut_off is not None and probability >= self.limits.cut_off)

    def claim(self) -> str:
        """Return sentences on how many minimal cut sets are listed, and how far the list is complete."""
        if self.is_whole and not self.sets:
            return "The tree has no cut set, so its top event cannot occur."
        counted = several(len(self.sets), "minimal cut set")
        if self.is_whole:
            return f"The tree has {counted}, and the list is the whole."
        order, cut_off = self.limits
        small, likely = f"of up to {several(order, 'event')}", ""
        if cut_off is not None:
            likely = f"with a probability of {for_people(cut_off, PROGRAM_DIGITS, ROUND_CEILING)} or more"
        if not self.sets:
            return f"The tree has no cut set {small}{likely and f', and none {likely}'}."
        return (
            f"The list has {counted}. Every minimal cut set {small} is listed"
            f"{likely and f', and so is every one {likely}'}. There may be others."
        )


@dataclass(frozen=True)
class CutSets:
    """The result of the search for a tree's minimal cut sets."""

    checked: CheckedList | None = None
    # Further sets that the search has found. The translator has confirmed that each is a cut set.
    unchecked: list[CutSet] = field(default_factory=list)
    obstacle: str = ""  # why `checked` is None, or has narrower limits than were asked for
    were_sought: bool = True

    @property
    def as_asked(self) -> CheckedList | None:
        """The checked list of minimal cut sets, or None if it misses the order or cut-off that was sought."""
        return None if self.obstacle else self.checked

    @property
    def listed(self) -> list[CutSet]:
        """The minimal cut sets of the list that was checked, with the likeliest first."""
        return self.checked.sets if self.checked else []

    @property
    def likeliest(self) -> list[CutSet]:
        """The likeliest cut sets, for the report's page. They are unchecked only if none is checked."""
        return (self.listed or self.unchecked)[:SHOWN]

    @property
    def single_points(self) -> list[CutSet] | None:
        """The single points of failure, as cut sets of one event each, or None if they are not known."""
        if self.checked is None or not (self.checked.is_whole or self.checked.limits.max_order):
            return None
        return [cut_set for cut_set in self.listed if len(cut_set.events) == 1]

    @property
    def needs_no_event(self) -> bool:
        """Whether the empty set is a cut set: the top event occurs even if no basic event does."""
        return any(not cut_set.events for cut_set in self.likeliest)

    def by_order(self) -> list[tuple[int, int, bool]]:
        """Return each size of cut set, how many of that size are listed, and whether that is surely all."""
        if self.checked is None:
            return []
        complete = self.checked.limits.max_order
        numbers = Counter(len(cut_set.events) for cut_set in self.listed)
        return [(order, numbers[order], order <= complete) for order in sorted(numbers)]

    def shortfall(self) -> str:
        """Return a clause on why the list of cut sets is missing or shorter than was asked for, or ""."""
        if not self.obstacle:
            return ""
        if not self.were_sought:
            return f"no cut sets are listed, since {self.obstacle}"
        outcome = "no list of cut sets was checked"
        if self.checked:
            outcome = "only a list of cut sets with narrower limits was checked"
        return f"{outcome}: {self.obstacle}"

    def overview(self) -> list[str]:
        """Return sentences on how many minimal cut sets are listed and checked, and why any are missing."""
        sentences = [self.checked.claim()] if self.checked else []
        return [*sentences, sentence(self.shortfall())] if self.obstacle else sentences

    def on_single_points(self) -> str:
        """Return a sentence that names the single points of failure."""
        points = self.single_points
        if self.needs_no_event:
            return "The top event occurs while no basic event has occurred."
        if points is None:
            return "It is not known which events are single points of failure."
        if not points:
            return "There is no single point of failure."
        names = in_a_row(quoted(point.events[0] for point in points))
        return f"There {is_or_are(len(points))} {several(len(points), 'single point')} of failure: {names}."

    def paragraphs(self) -> list[str]:
        """Return what was found about the minimal cut sets, as paragraphs for the terminal."""
        if not self.were_sought:
            return []
        paragraphs = [" ".join(self.overview()), self.on_single_points()]
        if self.listed and not self.needs_no_event:
            numbers = [
                f"{number:,} {is_or_are(number)} of order {order}" for order, number, _ in self.by_order()
            ]
            paragraphs.append(f"Of the listed sets, {in_a_row(numbers)}. The likeliest are:")
            first = self.listed[:ON_THE_TERMINAL]
            paragraphs += [f"  {for_people(s.probability, TABLE_DIGITS)} {s}" for s in first]
        return paragraphs

    def check_min_order(self, least: int) -> Check:
        """Return the result of checking that every minimal cut set has at least `least` events.

        Any smaller cut set fails the check, even one that is not known to be minimal, since it contains a
        minimal one.
        """
        required = f"Every minimal cut set must have at least {several(least, 'event')}"
        if small := [str(s) for s in (*self.listed, *self.unchecked) if len(s.events) < least]:
            offenders = f"{in_a_row(small)} {'has' if len(small) == 1 else 'have'} fewer"
            return Check(MIN_ORDER, State.FAILED, f"{required}, and {offenders}.")
        if self.checked and (self.checked.is_whole or self.checked.limits.max_order >= least - 1):
            return Check(MIN_ORDER, State.PASSED, f"{required}, and none has fewer.")
        return Check(MIN_ORDER, State.OPEN, f"{required}, and it is not known whether one has fewer.")


def least_union(sets: list[CutSet], chances: dict[str, Fraction]) -> Fraction:
    """Return a lower bound on the probability that all the events of at least one of these cut sets occur.

    By Bonferroni's inequality, that is at least the sum over the sets less the sum over their pairs. The
    bound holds for the first few sets alone too, so the best such bound is returned.
    """
    best = bound = Fraction(0)
    for position, cut_set in enumerate(sets):
        own = set(cut_set.events)
        rests = (prod(chances[name] for name in other.events if name not in own) for other in sets[:position])
        bound += cut_set.probability * (1 - sum(rests))
        best = max(best, bound)
    return best
