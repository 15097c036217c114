"""Decide which search runs next.

A search is *charged* the effort that it spends, divided by its current `Priority`. It joins the race once the
charges of all searches add up to its `start`, or sooner if nothing else is left to run. Its clock is then set
to the earliest clock of the others, and from there on advances by its charges, divided by its `share`. The
search with the earliest clock runs next, or with several cores the earliest few. A search leaves when it is
done, gives up, or is no longer wanted.

Effort is counted in steps and not in seconds, so on one core a race goes the same way in every run.
"""

from collections.abc import Callable
from dataclasses import dataclass

from ..engines.effort import SECOND, OutOfReach, PrioritisedEffort, Priority, Task, Work
from .processes import SearchProcesses

# The race uses one core up to this effort, since a new process is not worth it yet.
SINGLE_CORE_EFFORT = SECOND // 8
SHORT_TURN = 20_000  # the longest turn in this process while other processes may have reports waiting


def charges(work: Work[None]) -> Work[None]:
    """Run the work, and yield what the scheduler charges for each step: its cost divided by its priority.

    A step at a raised priority is charged at least 1, so that rounding never makes it free.
    """
    for effort in work:
        if isinstance(effort, PrioritisedEffort):
            least = 1 if effort.priority > Priority.NORMAL else 0
            yield max(int(effort / effort.priority), least)
        else:
            yield effort


@dataclass(eq=False)
class Runner:
    """A search that takes part in a race.

    A `movable` search may be moved to another process, so it must change nothing outside itself, except
    through `Host.relay`. The search leaves the race as soon as `wanted` returns False.
    """

    name: str
    work: Work[None]
    share: float = 1
    start: float = 0
    movable: bool = True
    wanted: Callable[[], bool] = lambda: True
    clock: float = 0

    def __post_init__(self) -> None:
        self.task = Task(charges(self.work))


class Race:
    """Runs several searches in turns, on one core or on several.

    The race stops when `over` returns True. Before each turn it calls `announce` with the name of the search
    that runs next.
    """

    def __init__(self, cores: int, over: Callable[[], bool], announce: Callable[[str], None]) -> None:
        self.cores, self.over, self.announce = cores, over, announce
        self.waiting: list[Runner] = []
        self.running: list[Runner] = []
        self.processes = SearchProcesses[Runner]()
        self.reasons: list[str] = []  # why searches gave up
        self.spent = 0  # the sum of all charges so far

    def enter(self, runner: Runner) -> None:
        """Add a search to those that wait for the scheduler to start them."""
        self.waiting.append(runner)

    def run(self) -> None:
        """Run the searches in turns until told to stop or none is left, and then kill any child processes."""
        try:
            while not self.over() and (ranked := self.ranking()):
                self.announce(ranked[0].name)
                if self.cores > 1 and self.spent > SINGLE_CORE_EFFORT:
                    self.share_cores(ranked)
                else:
                    self.turn(ranked[0], max(5_000, ranked[0].task.spent // 8))
        finally:
            self.processes.close_all()

    def ranking(self) -> list[Runner]:
        """Return the running searches, ordered so that the one most owed a turn comes first.

        Before that, remove the searches that are finished or no longer wanted, and start the waiting searches
        that are due.
        """
        for runner in [r for r in self.running if r.task.finished or not r.wanted()]:
            self.running.remove(runner)
            self.processes.close(runner)
        self.waiting = sorted((r for r in self.waiting if r.wanted()), key=lambda r: r.start)
        now = min((runner.clock for runner in self.running), default=0)
        while self.waiting and (self.waiting[0].start <= self.spent or not self.running):
            self.running.append(self.waiting.pop(0))
            self.running[-1].clock = now
        return sorted(self.running, key=lambda runner: runner.clock)

    def turn(self, runner: Runner, length: int) -> None:
        """Run one search in this process for `length` units of work, or until it or the whole run ends."""
        end = runner.task.spent + length
        try:
            while runner.task.spent < end and not runner.task.finished and not self.over():
                self.charge(runner, runner.task.step())
        except OutOfReach as reason:
            self.retire(runner, str(reason))

    def charge(self, runner: Runner, effort: int) -> None:
        """Add work that a search has done to the total, and to its own clock after dividing by its share."""
        runner.clock += effort / runner.share
        self.spent += effort

    def retire(self, runner: Runner, reason: str) -> None:
        """Mark a search as finished, and record its reason for giving up, if it has one."""
        runner.task.finished = True
        self.reasons += [reason] if reason else []

    def share_cores(self, ranked: list[Runner]) -> None:
        """Run the first searches of `ranked` for one round, one search on each core.

        Each movable search runs in a process of its own. The searches that cannot move share this process, so
        at most one of them runs in a round.
        """
        here = next((runner for runner in ranked if not runner.movable), None)
        chosen = [runner for runner in ranked if runner.movable or runner is here][: self.cores]
        self.processes.run_only({runner: runner.task for runner in chosen if runner.movable})
        if here and here in chosen:
            self.turn(here, SHORT_TURN)
        for runner, report in self.processes.reports(block=here not in chosen):
            self.charge(runner, report.effort)
            if report.ended:
                self.retire(runner, report.reason)
