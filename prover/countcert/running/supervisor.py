"""Run a request in a process of its own, which can be stopped even inside a solver call."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import Self

from ..portfolio.updates import Update
from ..signals import STOPPING, blocked
from .messages import Outcome, Request
from .next_steps import next_steps
from .worker_main import ENVIRONMENT, serve

TICK = 0.05  # seconds
PROGRAM = "import sys; sys.path[:] = sys.argv[2:]; from countcert.running.worker_main import main; main()"
PACKAGE_PARENT = os.path.dirname(os.path.dirname(os.path.dirname(__file__)))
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
        self.deadline = time.monotonic() + (request.options.timeout or float("inf")) - request.spent
        self.connection, theirs = multiprocessing.Pipe()
        self.process: BaseProcess | subprocess.Popen[bytes]
        with theirs, blocked(*STOPPING):  # sent to the whole group, they are ours to act on
            if may_fork and sys.platform == "linux" and threading.active_count() == 1:
                self.process = multiprocessing.get_context("fork").Process(target=self.serve, args=[theirs])
                self.process.start()
            else:
                self.process = new_interpreter(theirs)
        with suppress(OSError):  # it has died, and `follow` will say so
            self.connection.send(request)

    def serve(self, theirs: Connection) -> None:
        self.connection.close()  # so that the pipe breaks when the parent dies
        serve(theirs)

    def follow(self, watch: Callable[[Update], None], stop: threading.Event = interrupted) -> Outcome:
        """Show each update to `watch`, until the run ends, the time is up, or `stop` is set."""
        outcome = Outcome()
        while outcome.status == "running":
            is_over = stop.is_set() or time.monotonic() > self.deadline
            if self.connection.poll(0 if is_over else TICK):
                update = self.receive()
                outcome.add(update)
                watch(update)
            elif is_over:
                reason = "interrupted" if stop.is_set() else "the time limit passed"
                outcome.add(Update(status="not-reached", message=reason))
                if outcome.status == "not-reached" and not stop.is_set():
                    outcome.timed_out = True
                    outcome.message += f"; {next_steps(self.options, outcome)}"
        self.stop()
        return outcome

    def receive(self) -> Update:
        try:
            update: Update = self.connection.recv()
        except (EOFError, OSError):
            reason = f"the worker was killed or ran out of memory (status {self.stop()})"
            return Update(status="failed", message=reason)
        return update

    def stop(self) -> int | None:
        """Kill it, if need be, and return its exit status."""
        self.process.kill()
        if isinstance(self.process, subprocess.Popen):
            return self.process.wait()
        self.process.join()
        return self.process.exitcode

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()
        self.connection.close()


def new_interpreter(theirs: Connection) -> subprocess.Popen[bytes]:
    """`multiprocessing` would import the current folder's files, and run the caller's script again."""
    search = [*filter(None, sys.path), PACKAGE_PARENT]  # this very package, however the caller came by it
    is_windows = sys.platform == "win32"
    if sys.platform == "win32":
        os.set_handle_inheritable(theirs.fileno(), True)
    return subprocess.Popen(
        [sys.executable, "-P", "-c", PROGRAM, str(theirs.fileno()), *search],
        stdin=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        env=os.environ | ENVIRONMENT,
        close_fds=not is_windows,
        pass_fds=[] if is_windows else [theirs.fileno()],
    )
