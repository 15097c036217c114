"""Searches on other cores.

A *lane* is a forked process that carries one search on from where it stood. It takes two orders, to run and
to pause. While it runs it sends a report after each stretch of effort, with whatever the search has had to
say.
"""

import threading
from collections.abc import Callable, Iterator
from functools import partial
from queue import SimpleQueue
from typing import Any, Generic, NamedTuple, TypeVar

from ..engines.effort import OutOfReach, Task
from ..processes import Child, Letter, Parent

Key = TypeVar("Key")
T = TypeVar("T")
STRETCH = 15_000  # effort between two reports
Call = tuple[int, Any]  # the number of a receiver, and what it is to get


class Report(NamedTuple):
    effort: int
    calls: list[Call]
    ended: bool = False
    reason: str = ""  # why the search gave up
    error: Exception | None = None


DIED = Report(0, [], ended=True, reason="a search's process was killed or ran out of memory")


class SearchProcesses(Generic[Key]):
    def __init__(self) -> None:
        self.children: dict[Key, Child] = {}
        self.running: set[Key] = set()
        self.inbox: SimpleQueue[Letter] = SimpleQueue()
        self.receivers: list[Callable[[Any], None]] = []
        self.calls: list[Call] | None = None  # inside a lane: those for its next report

    def relay(self, receiver: Callable[[T], None]) -> Callable[[T], None]:
        number = len(self.receivers)
        self.receivers.append(receiver)
        return lambda value: receiver(value) if self.calls is None else self.calls.append((number, value))

    def run_only(self, tasks: dict[Key, Task[None]]) -> None:
        """Have these run, each in a new lane if it has none, and pause the others."""
        for key, task in tasks.items():
            if key not in self.children:
                self.children[key] = Child.fork(partial(self.work, task))
                self.children[key].listen(self.inbox)
        for key in self.running.symmetric_difference(tasks):
            self.children[key].send(key in tasks)
        self.running = set(tasks)

    def reports(self, wait: bool) -> Iterator[tuple[Key, Report]]:
        """Those that have come, or with `wait` at least the next. Their calls are made on the way."""
        while wait or not self.inbox.empty():
            letter, wait = self.inbox.get(), False
            report: Report = letter.content or DIED
            for key in [key for key, child in self.children.items() if child is letter.sender]:
                if report.error:
                    raise report.error
                for number, value in report.calls:
                    self.receivers[number](value)
                if report.ended:
                    self.close(key)
                yield key, report

    def close(self, key: Key) -> None:
        self.running.discard(key)
        if child := self.children.pop(key, None):
            child.stop()

    def close_all(self) -> None:
        for key in list(self.children):
            self.close(key)

    def work(self, task: Task[None], parent: Parent) -> None:
        """What a lane does."""
        may_run = threading.Event()
        parent.listen(lambda run: may_run.set() if run else may_run.clear())
        while may_run.wait():
            parent.send(report := self.stretch(task))
            if report.ended:
                return

    def stretch(self, task: Task[None]) -> Report:
        start, self.calls = task.spent, []
        try:
            while task.spent < start + STRETCH and not task.finished and not self.calls:
                task.step()
        except OutOfReach as reason:
            return Report(0, self.calls, ended=True, reason=str(reason))
        except Exception as error:
            return Report(0, self.calls, ended=True, error=error)
        return Report(task.spent - start, self.calls, ended=bool(task.finished))
