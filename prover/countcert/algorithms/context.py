"""What a search is given: one form of the formula, what is known about it, and a way to offer bounds."""

from bisect import bisect_left
from collections.abc import Callable
from typing import NamedTuple, Protocol, TypedDict, TypeVar

from ..certificate.steps import Step
from ..engines.analysis.facts import Analysis
from ..engines.effort import Work
from ..engines.reduction.forms import Form
from ..formula.cnf import Problem
from .claims import ProvedBounds, ScaledClaim, make_claim
from .goal import Goal, Verdict

T = TypeVar("T")


class Offer(NamedTuple):
    proved: ProvedBounds
    steps: tuple[Step, ...]  # these and the scale are those of the search's form
    scale: int
    stopgap: bool = False  # it is only for a run that finds nothing else


class OracleCalls(TypedDict):
    """How many calls an algorithm of the paper made, and how they were answered."""

    total: int
    decided: int
    searched: int


class Host(Protocol):
    """The run that a search is part of. `portfolio.Portfolio` is one."""

    problem: Problem
    goal: Goal
    second: float  # the effort that counts as one, on a formula of this size
    lowest_version: int  # the format that any certificate needs
    may_be_small: bool  # the goal is reached, by bounds that reach down to a small count
    cores: int
    submit: Callable[[Offer], None]

    @property
    def verdict(self) -> Verdict | None:
        """What the best certificate so far settles."""

    def verdict_on(self, claim: ScaledClaim) -> Verdict | None:
        """What a certificate with this claim would settle."""

    def report_calls(self, calls: OracleCalls) -> None:
        """Add them to the run's report."""

    def relay(self, receiver: Callable[[T], None]) -> Callable[[T], None]:
        """A way to call `receiver` in this process, also from work that has moved to another."""

    def add_helper(self, work: Work[None], share: float, wanted: Callable[[], bool]) -> None:
        """Have more work done for the current search, on another core if there is one."""


class Context:
    def __init__(self, host: Host, form: Form, analysis: Analysis | None = None) -> None:
        self.host, self.goal, self.form = host, host.goal, form
        self.formula = form.formula
        self.analysis = analysis or Analysis(form.formula)
        self.support_size = len(self.formula.projection)  # of the smallest that is known
        self.superseded = False  # a better form of the same sort has been found
        self.tree_search: Work[None] | None = None  # the latest to begin, which takes over from the others

    def enough(self, lower: int, upper: int, divisor: int = 1) -> bool:
        """Whether these bounds on this form's count would reach the goal."""
        claim = make_claim(self.host.problem, self.formula.scale, lower, upper, None, divisor)
        return self.host.verdict_on(claim) is not None

    def gap(self, high: int) -> int:
        """The most bits by which a lower bound may fall short of an upper bound of 2^high."""
        if not self.goal.threshold.ends:  # then the gap is below twice the factor's bits
            widest = min(high, 2 * int(self.goal.factor).bit_length())
            return bisect_left(
                range(1, widest + 1), True, key=lambda gap: not self.enough(1 << high - gap, 1 << high)
            )
        return high - bisect_left(range(high), True, key=lambda low: self.enough(1 << low, 1 << high))

    def offer(self, proved: ProvedBounds, stopgap: bool = False) -> None:
        self.host.submit(Offer(proved, self.form.steps, self.formula.scale, stopgap))
