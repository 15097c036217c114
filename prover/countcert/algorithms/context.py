"""What a search is given: one form of the formula, what is known about it, and a way to offer bounds."""

from bisect import bisect_left
from collections.abc import Callable
from typing import NamedTuple, Protocol, TypedDict, TypeVar

from ..certificate.steps import Step
from ..engines.analysis.facts import Analysis
from ..engines.compiler.compilation import Compilation
from ..engines.compiler.idle import find_definitions
from ..engines.compiler.order import GreedyTrees
from ..engines.effort import Task, Work
from ..engines.reduction.forms import Form
from ..formula.cnf import Problem
from .claims import ProvedBounds, ScaledClaim, make_claim
from .goal import Goal, Verdict

T = TypeVar("T")


class Offer(NamedTuple):
    """Bounds that a search has proved on its form of the formula, with what links that form to the file."""

    proved: ProvedBounds
    steps: tuple[Step, ...]  # the reduction that leads to the search's form
    scale: int
    stopgap: bool = False  # the bounds are only meant for a run that finds nothing else


class OracleCalls(TypedDict):
    """How many calls an algorithm of the paper made, and how they were answered."""

    total: int
    decided: int
    searched: int


class Host(Protocol):
    """What a search may use of the run that it is part of. `portfolio.Portfolio` implements this."""

    problem: Problem
    goal: Goal
    second: float  # the effort that counts as one second, on a formula of this size
    lowest_version: int  # the lowest format version that a certificate for this formula can have
    may_be_small: bool  # the goal is reached, and the lower bound is so low that the count may be small
    cores: int
    submit: Callable[[Offer], None]

    @property
    def verdict(self) -> Verdict | None:
        """Whether the best certificate so far is good enough ("certified") or violates the threshold.

        It is None while neither is so.
        """

    def verdict_on(self, claim: ScaledClaim) -> Verdict | None:
        """Return "certified" if the claim is good enough, or "violated" if it violates the threshold.

        Return None if neither is so.
        """

    def report_calls(self, calls: OracleCalls) -> None:
        """Add the numbers of oracle calls to the run's report."""

    def relay(self, receiver: Callable[[T], None]) -> Callable[[T], None]:
        """Return a function that calls `receiver` in this process, even if another process calls it."""

    def add_helper(self, work: Work[None], share: float, wanted: Callable[[], bool]) -> None:
        """Schedule extra work for the current search, to run on another core if possible.

        `share` is its weight in the division of time. It is dropped once `wanted` returns False.
        """


class Context:
    """One form of the formula with its analysis, as a search gets it. The search offers its bounds here."""

    def __init__(self, host: Host, form: Form, analysis: Analysis | None = None) -> None:
        self.host, self.goal, self.form = host, host.goal, form
        self.formula = form.formula
        self.analysis = analysis or Analysis(form.formula)
        self.definitions = Task(find_definitions(self.analysis))
        self.greedy_trees = GreedyTrees()
        self.support_size = len(self.formula.projection)  # the size of the smallest known support
        # The searches on an abandoned form stop: a better form exists, or its graphs are too heavy to verify.
        self.abandoned = False
        self.set_abandoned = host.relay(lambda value: setattr(self, "abandoned", value))
        self.tree_search: Compilation | None = None  # the newest search along a tree decomposition

    def enough(self, lower: int, upper: int, divisor: int = 1) -> bool:
        """Return whether these bounds would end the run, by reaching its factor or settling its threshold.

        They bound the count of this context's formula, and are still to be divided by `divisor`.
        """
        claim = make_claim(self.host.problem, self.formula.scale, lower, upper, None, divisor)
        return self.host.verdict_on(claim) is not None

    def gap(self, high: int) -> int:
        """Return the largest g for which the bounds 2^(high - g) and 2^high would satisfy the user."""
        if not self.goal.threshold.ends:  # without a threshold, the gap is less than twice the factor's bits
            widest = min(high, 2 * int(self.goal.factor).bit_length())
            return bisect_left(
                range(1, widest + 1), True, key=lambda gap: not self.enough(1 << high - gap, 1 << high)
            )
        return high - bisect_left(range(high), True, key=lambda low: self.enough(1 << low, 1 << high))

    def offer(self, proved: ProvedBounds, stopgap: bool = False) -> None:
        """Submit proved bounds on this formula's count to the run, which keeps the best bounds so far.

        `stopgap` marks bounds that are meant only for a run that finds nothing else.
        """
        self.host.submit(Offer(proved, self.form.steps, self.formula.scale, stopgap))
