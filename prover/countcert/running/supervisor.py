"""Run a request in a process of its own, which can be stopped even inside a solver call."""

import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from queue import Empty, SimpleQueue
from typing import Self

from ..portfolio.updates import Update
from ..processes import Child, Letter, Parent
from ..signals import STOPPING, blocked
from .messages import Outcome, Request
from .next_steps import next_steps

TICK = 0.05  # seconds
PROGRAM = "import sys; sys.path[:] = sys.argv[1:]; from countcert.running.worker_main import main; main()"
PACKAGE_PARENT = os.path.dirname(os.path.dirname(os.path.dirname(__file__)))
ENVIRONMENT = {"OPENBLAS_NUM_THREADS": "1", "MALLOC_ARENA_MAX": "1"}  # each would reserve address space
interrupted = threading.Event()


def stop_on_signals() -> None:
    """From now on Ctrl-C and SIGTERM end every run, and what it has found is kept."""
    for number in STOPPING:
        signal.signal(number, lambda *_: interrupted.set())


def restore_signals() -> None:
    """From now on they end this program, as they do any other."""
    signal.signal(signal.SIGINT, signal.default_int_handler)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)


def supervise(request: Request, stop: threading.Event = interrupted) -> Outcome:
    with Worker(request) as worker:
        return worker.follow(lambda _: None, stop)


class Worker:
    """Forking starts it sooner, but is safe only in a program of our own that has no threads yet."""

    def __init__(self, request: Request, may_fork: bool = False) -> None:
        self.options = request.options
        self.deadline = time.monotonic() + (request.options.timeout or float("inf"))
        self.updates: SimpleQueue[Letter] = SimpleQueue()
        with blocked(*STOPPING):  # sent to the whole group, they are ours to act on
            if may_fork and sys.platform == "linux" and threading.active_count() == 1:
                self.child = Child.fork(partial(work_after_fork, request))
                self.child.listen(self.updates)
            else:
                # The worker must import this very package, however the caller came by it.
                search = [*filter(None, sys.path), PACKAGE_PARENT]
                self.child = Child.spawn([sys.executable, "-P", "-c", PROGRAM, *search], ENVIRONMENT)
                self.child.listen(self.updates, request)

    def follow(self, watch: Callable[[Update], None], stop: threading.Event = interrupted) -> Outcome:
        """Show each update to `watch`, until the run ends, the time is up, or `stop` is set."""
        outcome = Outcome()
        while outcome.status == "running":
            if self.updates.empty() and (stop.is_set() or time.monotonic() > self.deadline):
                reason = "interrupted" if stop.is_set() else "the time limit passed"
                outcome.add(Update(status="not-reached", message=reason))
                if outcome.status == "not-reached" and not stop.is_set():
                    outcome.message += f"; {next_steps(self.options, outcome)}"
                break
            with suppress(Empty):
                update = self.updates.get(timeout=TICK).content
                if update is None and stop.is_set():
                    continue
                if update is None:
                    reason = f"the worker was killed or ran out of memory (status {self.child.stop()})"
                    update = Update(status="failed", message=reason)
                outcome.add(update)
                watch(update)
        self.child.stop()
        return outcome

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.child.stop()


def work_after_fork(request: Request, parent: Parent) -> None:
    os.environ.update(ENVIRONMENT)
    from .worker_main import serve

    serve(request, parent)
