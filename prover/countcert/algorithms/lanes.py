"""A search in a forked process, which the race pauses and resumes between two of its steps."""

import os
import pickle
import select
import signal
import threading
from collections.abc import Iterable
from contextlib import suppress
from typing import Any, ClassVar, NamedTuple, NoReturn

from ..engines.effort import OutOfReach, Task

STRETCH = 15_000  # effort between two reports


class Report(NamedTuple):
    effort: int
    messages: list[tuple[int, Any]]  # the number of a receiver, and what it is to get
    ended: bool = False
    reason: str = ""  # why the search gave up
    error: BaseException | None = None


class Lane:
    """The process reads orders from a pipe, and ends when that closes: so it cannot outlive the race."""

    inside: ClassVar["Lane | None"] = None  # in a lane's own process, that lane

    def __init__(self, task: Task[None], others: Iterable["Lane"]) -> None:
        (orders, self.orders), (self.reports, reports) = os.pipe(), os.pipe()
        self.running, self.open = False, True
        self.messages: list[tuple[int, Any]] = []
        self.pid = os.fork()
        if not self.pid:
            try:
                for lane in self, *others:
                    lane.close_pipes()
                self.work(task, orders, reports)
            finally:
                os._exit(3)
        os.close(orders)
        os.close(reports)

    def work(self, task: Task[None], orders: int, reports: int) -> NoReturn:
        Lane.inside, running = self, threading.Event()

        def obey() -> None:
            while order := os.read(orders, 1):
                running.set() if order == b"1" else running.clear()
            os._exit(3)

        threading.Thread(target=obey, daemon=True).start()
        with open(reports, "wb") as channel:
            while running.wait():
                data = pickle.dumps(self.stretch(task))
                channel.write(len(data).to_bytes(8) + data)
                channel.flush()
                if task.finished:
                    break
        os._exit(0)

    def stretch(self, task: Task[None]) -> Report:
        start, self.messages = task.spent, []
        try:
            while task.spent < start + STRETCH and not task.finished and not self.messages:
                task.step()
        except Exception as error:
            task.finished.append(None)
            if isinstance(error, OutOfReach):
                return Report(0, self.messages, True, str(error))
            return Report(0, self.messages, True, error=error)
        return Report(task.spent - start, self.messages, bool(task.finished))

    def send(self, receiver: int, value: Any) -> None:
        self.messages.append((receiver, value))

    def set_running(self, running: bool) -> None:
        if running != self.running:
            self.running = running
            with suppress(BrokenPipeError):  # it has ended, and its last report is on the way
                os.write(self.orders, b"1" if running else b"0")

    def receive(self) -> Report:
        try:
            report: Report = pickle.loads(self.read(int.from_bytes(self.read(8))))
        except EOFError:
            return Report(0, [], True, "a search's process was killed or ran out of memory")
        if report.error:
            raise report.error
        return report

    def read(self, size: int) -> bytes:
        data = bytearray()
        while len(data) < size:
            if not (block := os.read(self.reports, min(size - len(data), 1 << 20))):
                raise EOFError
            data += block
        return bytes(data)

    def close_pipes(self) -> None:
        if self.open:
            self.open = False
            os.close(self.orders)
            os.close(self.reports)

    def close(self) -> None:
        if self.open:
            self.close_pipes()
            os.kill(self.pid, signal.SIGKILL)
            os.waitpid(self.pid, 0)


def wait_for_any(lanes: Iterable[Lane], timeout: float | None) -> list[Lane]:
    """The lanes that have a report."""
    by_pipe = {lane.reports: lane for lane in lanes if lane.open}
    waiting = select.poll()
    for pipe in by_pipe:
        waiting.register(pipe, select.POLLIN)
    return [by_pipe[pipe] for pipe, _ in waiting.poll(timeout)]
