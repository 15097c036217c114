"""Keep the best of the bounds that the searches of one run offer, and decide when the run stops."""

from collections.abc import Callable
from fractions import Fraction
from math import inf
from typing import NamedTuple, TypeVar

from ..algorithms.claims import ScaledClaim, lowest_version, make_certificate, make_claim
from ..algorithms.context import Offer, OracleCalls
from ..algorithms.goal import Goal, Verdict
from ..certificate.arithmetic import Count
from ..engines.effort import SECOND, Work
from ..formula.cnf import Problem
from .options import Options
from .race import Race, Runner
from .updates import Update

T = TypeVar("T")
LARGE = 40_000  # above this many clauses, the start times of the searches are stretched
FAR_OFF = 16  # from this factor on, a lower bound says little
SMALL_COUNT = 2**10  # this many models can be listed quickly


class Standing(NamedTuple):
    """The measures by which one certificate is compared with another."""

    verdict: Verdict | None  # None while it does not reach the goal
    factor: Fraction | float
    certain: bool
    upper: Count  # this decides between bounds whose lower bound is 0
    stopgap: bool  # true for the trivial bounds that are kept only until a search offers anything else


class Portfolio:
    """Keeps the best certificate of a run, tells the listener of each better one, and ends the race."""

    def __init__(self, problem: Problem, options: Options, listener: Callable[[Update], None]) -> None:
        self.problem, self.listener = problem, listener
        self.options = options._replace(factor=options.factor_for(problem.weighted))
        self.goal = Goal(
            options.algorithm,
            self.options.factor,
            options.threshold,
            options.format_version,
            options.experiment,
            trace=lambda call: listener(Update(call=call)),
        )
        self.cores = options.jobs
        self.algorithm = "exact" if problem.weighted and options.algorithm == "auto" else options.algorithm
        self.may_bound = (
            options.algorithm == "auto" and options.format_version > 2 and not problem.has_negative
        )
        self.second = SECOND * max(len(problem.clauses) / LARGE, 1)  # a large formula slows every step
        self.note = options.note
        self.lowest_version = lowest_version(problem, self.note)
        self.best: Standing | None = None
        self.may_be_small = False
        self.end: float = inf  # the effort at which the race stops
        self.phase = ""
        self.race = Race(options.jobs, lambda: self.race.spent >= self.end, self.announce)
        self.submit = self.relay(self.consider)

    @property
    def verdict(self) -> Verdict | None:
        """Whether the best certificate so far is good enough ("certified") or violates the threshold.

        It is None while neither is so.
        """
        return self.best.verdict if self.best else None

    def report_calls(self, calls: OracleCalls) -> None:
        """Add the numbers of oracle calls to the run's report."""
        self.listener(Update(details={"oracle_calls": calls}))

    def relay(self, receiver: Callable[[T], None]) -> Callable[[T], None]:
        """Return a function that calls `receiver` in this process, even if another process calls it."""
        return self.race.processes.relay(receiver)

    def add_helper(self, work: Work[None], share: float, wanted: Callable[[], bool]) -> None:
        """Schedule extra work for the current search, until `wanted` returns False.

        `share` is its weight in the division of time.
        """
        self.race.enter(Runner(self.phase, work, share, wanted=wanted))

    def announce(self, phase: str) -> None:
        """Tell the listener of the run's phase, if it has changed."""
        if phase != self.phase:
            self.phase = phase
            self.listener(Update(phase=phase))

    def verdict_on(self, claim: ScaledClaim) -> Verdict | None:
        """Return "certified" if the claim is good enough, or "violated" if it violates the threshold.

        Return None if neither is so. A violated threshold ends the run whatever the claim's factor is.
        """
        threshold = self.options.threshold
        verdict = (
            threshold.verdict(claim.lower * claim.unit, claim.upper * claim.unit)
            if threshold.ends
            else "certified"
        )
        return None if verdict == "certified" and claim.factor > self.options.factor else verdict

    def consider(self, offer: Offer) -> None:
        """If a search's bounds are the best so far, make their certificate and send it to the listener."""
        proved = offer.proved
        claim = make_claim(
            self.problem, offer.scale, proved.lower, proved.upper, proved.estimate, proved.divisor
        )
        standing = Standing(
            self.verdict_on(claim), claim.factor, proved.certain, claim.upper * claim.unit, offer.stopgap
        )
        if self.best and not self.improves(standing, self.best):
            return
        certificate = make_certificate(self.problem, offer.steps, proved, claim, self.note)
        self.best = standing
        if standing.verdict and not offer.stopgap:
            self.may_be_small = proved.lower <= SMALL_COUNT
            self.end = min(self.end, self.race.spent + self.grace(standing))
        note = None if standing.verdict else self.note_on_trivial_bounds(claim)
        self.listener(Update(certificate=certificate, verdict=standing.verdict, note=note))

    def note_on_trivial_bounds(self, claim: ScaledClaim) -> str:
        """Return a note on which of the claim's bounds are trivial, or an empty text if neither is.

        A trivial lower bound says only that there is a model. A trivial upper bound counts all assignments.
        """
        problem, unit = self.problem, self.problem.scale * self.problem.unit
        one_model = 0 if problem.weighted else unit
        is_low = claim.lower * claim.unit <= one_model
        is_high = claim.upper * claim.unit >= unit * problem.either_way(set(problem.projection))
        if is_low and is_high:
            return "both bounds are trivial"
        return "the lower bound is trivial" if is_low else "the upper bound is trivial" if is_high else ""

    def improves(self, new: Standing, old: Standing) -> bool:
        """Return whether the new certificate should replace the old one.

        Once the old certificate has reached the goal, the new one must be much tighter, or else be certain
        where the old one is only probabilistic.
        """
        if not old.verdict:
            return bool(new.verdict) or self.is_nearer(new, old)
        if old.stopgap or not new.verdict:
            return bool(new.verdict)
        if new.certain != old.certain:
            return new.certain and (bool(self.options.threshold.ends) or new.factor <= old.factor)
        return new.factor**2 <= old.factor and old.factor > 1

    def is_nearer(self, new: Standing, old: Standing) -> bool:
        """Return whether the new bounds are more useful than the old, when neither are tight enough.

        Usually the smaller factor wins. But for a probability, a much smaller upper bound says more than a
        lower bound that is far off.
        """
        narrower, wider = sorted([new.factor, old.factor])
        differ_much = 2 * min(new.upper, old.upper) < max(new.upper, old.upper)
        wants_upper = self.problem.weighted and self.options.threshold.at_least is None
        if wants_upper and differ_much and wider == inf and narrower >= FAR_OFF:
            return new.upper < old.upper
        return (new.factor, new.upper) < (old.factor, old.upper)

    def grace(self, best: Standing) -> float:
        """Return how much more work to spend on an exact or certain count, once `best` is good enough.

        This is 0 unless the algorithm is `auto`.
        """
        has_threshold = bool(self.options.threshold.ends)
        if self.options.algorithm != "auto" or (best.certain and (has_threshold or best.factor == 1)):
            return 0
        if self.problem.weighted:  # no models are listed, and a graph that is near its end has priority
            return (SECOND + self.race.spent) // 16
        if has_threshold or self.may_be_small:
            return SECOND + self.race.spent
        if self.options.jobs > 1:  # the certain searches have had a core of their own all along
            return 0
        if best.factor <= 2:  # tight bounds have less to gain
            return (SECOND + self.race.spent) // 64
        return (SECOND + self.race.spent) // (8 if best.certain else 4)
