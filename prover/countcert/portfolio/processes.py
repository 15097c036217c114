"""Run searches in child processes, so that a race can use several cores.

A forked child continues one search from the point that the search had reached. The parent can tell it to run
or to pause. While it runs, the child sends regular reports with the effort that it has spent and the calls
that its search wants to make in the parent.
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
REPORT_INTERVAL = 15_000  # the effort between two reports
Call = tuple[int, Any]  # the number of a receiver in the parent, and the argument to call it with


class Report(NamedTuple):
    """What a child tells its parent about the work that it has done since its last report."""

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
    """The child processes of a race. Each runs one search, and is identified by a key."""

    def __init__(self) -> None:
        self.children: dict[Key, Child] = {}
        self.running: set[Key] = set()
        self.receivers: list[Callable[[Any], None]] = []
        self.calls: list[Call] | None = None  # the calls for the next report; None in the parent

    def relay(self, receiver: Callable[[T], None]) -> Callable[[T], None]:
        """Return a function that calls `receiver` in the parent process, even if it is called in a child."""
        number = len(self.receivers)
        self.receivers.append(receiver)
        return lambda value: receiver(value) if self.calls is None else self.calls.append((number, value))

    def run_only(self, tasks: dict[Key, Task[None]]) -> None:
        """Run the given tasks in child processes, and pause all other children.

        A task that has no child yet gets a new one.
        """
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
            with suppress(OSError):  # the child has died, which `reports` will notice
                self.children[key].connection.send(key in tasks)
        self.running = set(tasks)

    def reports(self, block: bool) -> Iterator[tuple[Key, Report]]:
        """Yield the progress reports that child processes have sent. With `block`, wait for at least one.

        Any calls that a report asks for are made before it is yielded. An exception from a child is raised
        again here.
        """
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
        """Kill the child process that has this key, if there is one, and wait for it to exit."""
        self.running.discard(key)
        if child := self.children.pop(key, None):
            child.process.kill()
            child.process.join()
            child.connection.close()

    def close_all(self) -> None:
        for key in list(self.children):
            self.close(key)

    def work(self, task: Task[None], parent: Connection, parents_end: Connection) -> None:
        """Run the task in a child process, which reports to its parent and runs or pauses on its orders.

        The child first closes its copies of the parent's pipe ends. Its own pipe then breaks if the parent
        dies, and the child exits.
        """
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
        """Advance the task until a progress report to the parent process is due, and return that report.

        A report is due after a fixed amount of work, when the task ends or fails, or as soon as the task has
        a call for the parent.
        """
        start, self.calls = task.spent, []
        try:
            while task.spent < start + REPORT_INTERVAL and not task.finished and not self.calls:
                task.step()
        except OutOfReach as reason:
            return Report(0, self.calls, ended=True, reason=str(reason))
        except Exception as error:
            return Report(0, self.calls, ended=True, error=error)
        return Report(task.spent - start, self.calls, ended=task.finished)
