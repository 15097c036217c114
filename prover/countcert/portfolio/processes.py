"""Searches on other cores.

A forked process carries one search on from where it stood. It takes two orders, to run and to pause. While
it runs it sends a report after each stretch of effort, with whatever the search has had to say.
"""

import multiprocessing
from collections.abc import Callable, Iterator
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Any, Generic, NamedTuple, TypeVar

from ..engines.effort import OutOfReach, Task

Key = TypeVar("Key")
T = TypeVar("T")
REPORT_INTERVAL = 15_000  # effort between two reports
Call = tuple[int, Any]  # the number of a receiver, and what it is to get


class Report(NamedTuple):
    effort: int
    calls: list[Call]
    ended: bool = False
    reason: str = ""  # why the search gave up
    error: Exception | None = None


DIED = Report(0, [], ended=True, reason="a search's process was killed or ran out of memory")


class Child(NamedTuple):
    process: BaseProcess
    connection: Connection


class SearchProcesses(Generic[Key]):
    def __init__(self) -> None:
        self.children: dict[Key, Child] = {}
        self.running: set[Key] = set()
        self.receivers: list[Callable[[Any], None]] = []
        self.calls: list[Call] | None = None  # inside a child: those for its next report

    def relay(self, receiver: Callable[[T], None]) -> Callable[[T], None]:
        """A way to call `receiver` in the parent, also from a search that has moved to a child."""
        number = len(self.receivers)
        self.receivers.append(receiver)
        return lambda value: receiver(value) if self.calls is None else self.calls.append((number, value))

    def run_only(self, tasks: dict[Key, Task[None]]) -> None:
        """Have these run, each in a new process if it has none, and pause the others."""
        for key, task in tasks.items():
            if key not in self.children:
                ours, theirs = multiprocessing.Pipe()
                process = multiprocessing.get_context("fork").Process(
                    target=self.work, args=(task, theirs, ours)
                )
                process.start()
                theirs.close()
                self.children[key] = Child(process, ours)
        for key in self.running.symmetric_difference(tasks):
            with suppress(OSError):  # it has died, as its next report will say
                self.children[key].connection.send(key in tasks)
        self.running = set(tasks)

    def reports(self, block: bool) -> Iterator[tuple[Key, Report]]:
        """Those that have come, or with `block` at least the next. Its calls are made first."""
        while ready := wait([child.connection for child in self.children.values()], None if block else 0):
            key, block = next(key for key, child in self.children.items() if child.connection in ready), False
            try:
                report: Report = self.children[key].connection.recv()
            except (EOFError, OSError):
                report = DIED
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
            child.process.kill()
            child.process.join()
            child.connection.close()

    def close_all(self) -> None:
        for key in list(self.children):
            self.close(key)

    def work(self, task: Task[None], parent: Connection, parents_end: Connection) -> None:
        """What a child does. With the parent's ends closed here, its pipe breaks when the parent dies."""
        for connection in parents_end, *(child.connection for child in self.children.values()):
            connection.close()
        may_run = False
        with suppress(EOFError, OSError):
            while True:
                while not may_run or parent.poll():
                    may_run = parent.recv()
                report = self.run_until_report(task)
                parent.send(report)
                may_run = not report.ended

    def run_until_report(self, task: Task[None]) -> Report:
        start, self.calls = task.spent, []
        try:
            while task.spent < start + REPORT_INTERVAL and not task.finished and not self.calls:
                task.step()
        except OutOfReach as reason:
            return Report(0, self.calls, ended=True, reason=str(reason))
        except Exception as error:
            return Report(0, self.calls, ended=True, error=error)
        return Report(task.spent - start, self.calls, ended=task.finished)
