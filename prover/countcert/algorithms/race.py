"""Give searches turns, by their shares of the effort, on one core or on several."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any, NamedTuple, TypeVar

from ..engines.effort import SECOND, OutOfReach, Task, Work
from .lanes import Lane, wait_for_any

T = TypeVar("T")
ALONE = SECOND // 8  # the effort before a second core is worth a process


class Search(NamedTuple):
    """A search's place in a race. The one that is due first gets the next turn."""

    phase: str
    work: Work[None]
    delay: float = 0  # effort that the others get before this one starts
    share: float = 1  # how fast it runs beside them
    sprint: float = 0  # the effort that it gets at `sprint_share`, before it slows to `share`
    sprint_share: float = 1
    at_home: bool = False  # it enters further searches, and so cannot move to another process


class Runner:
    def __init__(self, search: Search, start: float) -> None:
        self.search, self.task = search, Task(search.work)
        self.share, self.due, self.spent = search.share, start + search.delay, 0
        self.lane: Lane | None = None

    def charge(self, effort: int, boost: float) -> None:
        share = self.search.sprint_share if self.spent < self.search.sprint else self.share
        self.due += effort / share / boost
        self.spent += effort


class Race:
    """`over` says when to stop, and `announce` is told the phase of each turn."""

    def __init__(self, cores: int, over: Callable[[], bool], announce: Callable[[str], None]) -> None:
        self.cores, self.over, self.announce = cores, over, announce
        self.runners: list[Runner] = []
        self.reasons: list[str] = []  # why searches gave up
        self.spent = 0
        self.closed: set[str] = set()  # phases whose searches are no longer wanted
        self.boosts: dict[str, float] = {}
        self.receivers: list[Callable[[Any], None]] = []

    def enter(self, searches: Iterable[Search]) -> list[Runner]:
        now = min((runner.due for runner in self.runners), default=0)
        entered = [Runner(search, now) for search in searches]
        self.runners += entered
        return entered

    def withdraw(self, runners: Iterable[Runner]) -> None:
        for runner in runners:
            with suppress(ValueError):
                self.runners.remove(runner)
            if runner.lane:
                runner.lane.close()

    def favour(self, phase: str, boost: float) -> None:
        """From now on, the searches of this phase run so many times faster."""
        self.boosts[phase] = boost
        now = min((runner.due for runner in self.runners), default=0)
        for runner in self.runners:
            runner.due = now if runner.search.phase == phase else runner.due

    def relay(self, receiver: Callable[[T], None]) -> Callable[[T], None]:
        """A way to call `receiver` in this process, also from a search that has moved to another."""
        number = len(self.receivers)
        self.receivers.append(receiver)
        return lambda value: Lane.inside.send(number, value) if Lane.inside else receiver(value)

    def then(self, work: Work[T], sequel: Callable[[T], None]) -> Work[None]:
        """Work that may move to another process, and a sequel that gets its result in this one."""
        deliver = self.relay(sequel)

        def search() -> Work[None]:
            deliver((yield from work))

        return search()

    def run(self) -> None:
        try:
            while self.runners and not self.over():
                first = sorted(self.runners, key=lambda runner: runner.due)
                self.announce(first[0].search.phase)
                if self.cores > 1 and self.spent > ALONE:
                    self.share_cores(first)
                else:
                    self.turn(first[0])
                self.withdraw([runner for runner in self.runners if runner.search.phase in self.closed])
        finally:
            self.withdraw(list(self.runners))

    def turn(self, runner: Runner, most: float = float("inf")) -> None:
        stop = runner.spent + min(max(5_000, runner.spent // 8), most)
        try:
            while runner.spent < stop and not runner.task.finished and not self.over():
                self.charge(runner, runner.task.step())
                if runner.search.phase in self.closed:
                    break
        except OutOfReach as reason:
            self.reasons.append(str(reason))
            runner.task.finished.append(None)
        if runner.task.finished:
            self.withdraw([runner])

    def charge(self, runner: Runner, effort: int) -> None:
        runner.charge(effort, self.boosts.get(runner.search.phase, 1))
        self.spent += effort

    def share_cores(self, ranked: list[Runner]) -> None:
        """Run the most due, each in a process of its own but one that stays at home, and pause the rest."""
        home = next((runner for runner in ranked if runner.search.at_home), None)
        chosen = [runner for runner in ranked if runner is home or not runner.search.at_home][: self.cores]
        for runner in ranked:
            if runner in chosen and runner is not home and not runner.lane:
                runner.lane = Lane(runner.task, [other.lane for other in ranked if other.lane])
            if runner.lane:
                runner.lane.set_running(runner in chosen)
        lanes = {runner.lane: runner for runner in ranked if runner.lane}
        if home and home in chosen:
            self.turn(home, 20_000)
        for lane in wait_for_any(lanes, 0 if home in chosen else None):
            if lanes[lane] in self.runners:
                report = lane.receive()
                self.charge(lanes[lane], report.effort)
                for number, value in report.messages:
                    self.receivers[number](value)
                if report.ended:
                    self.reasons += filter(None, [report.reason])
                    self.withdraw([lanes[lane]])
