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
from math import inf
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import Self

from ..portfolio.updates import Update
from ..signals import STOPPING, blocked
from .messages import Outcome, Request
from .next_steps import next_steps
from .worker_main import ENVIRONMENT, serve

TICK = 0.05  # seconds
LONGEST_START = 60  # seconds
PROGRAM = "import sys; sys.path[:] = sys.argv[2:]; from countcert.running.worker_main import main; main()"
PACKAGE_PARENT = os.path.dirname(os.path.dirname(os.path.dirname(__file__)))
interrupted = threading.Event()


def stop_on_signals() -> None:
    """Make Ctrl-C and SIGTERM stop every run and keep what it has found, rather than end the program."""
    for number in STOPPING:
        signal.signal(number, lambda *_: interrupted.set())


def restore_signals() -> None:
    """Make Ctrl-C and SIGTERM end the program again, as they do by default."""
    signal.signal(signal.SIGINT, signal.default_int_handler)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)


def supervise(request: Request, stop: threading.Event = interrupted) -> Outcome:
    """Carry out the request in a worker process, and return its outcome."""
    with Worker(request) as worker:
        return worker.follow(lambda _: None, stop)


class Worker:
    """A process that carries out one request.

    With `may_fork` the process is forked, which is quicker than starting a new interpreter. Forking is safe
    only in our own command, and only while that has no threads.
    """

    def __init__(self, request: Request, may_fork: bool = False) -> None:
        self.options = request.options
        self.allowed = (request.options.timeout or inf) - request.spent  # in seconds
        self.connection, theirs = multiprocessing.Pipe()
        self.process: BaseProcess | subprocess.Popen[bytes]
        with theirs, blocked(*STOPPING):  # only the parent is to handle these signals
            if may_fork and sys.platform == "linux" and threading.active_count() == 1:
                self.process = multiprocessing.get_context("fork").Process(target=self.serve, args=[theirs])
                self.process.start()
            else:
                self.process = new_interpreter(theirs)
        with suppress(OSError):  # the worker has died, and `follow` will report that
            self.connection.send(request)

    def serve(self, theirs: Connection) -> None:
        self.connection.close()  # so that the pipe breaks when the parent dies
        serve(theirs)

    def follow(self, watch: Callable[[Update], None], stop: threading.Event = interrupted) -> Outcome:
        """Pass the worker's updates to `watch` until it ends, times out or is stopped. Return the outcome.

        The time limit counts from the worker's first update, since a new interpreter may be slow to start.
        """
        outcome = Outcome()
        deadline = time.monotonic() + LONGEST_START + self.allowed
        while outcome.status == "running":
            is_over = stop.is_set() or time.monotonic() > deadline
            if self.connection.poll(0 if is_over else TICK):
                update = self.receive()
                deadline = min(deadline, time.monotonic() + self.allowed)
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
        """Return the worker's next update, or an update with the status "failed" if the worker has died."""
        try:
            update: Update = self.connection.recv()
        except (EOFError, OSError):
            reason = f"the worker was killed or ran out of memory (status {self.stop()})"
            return Update(status="failed", message=reason)
        return update

    def stop(self) -> int | None:
        """Kill the worker if it is still running, and return its exit status."""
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
    """Start a worker in a new Python interpreter, and hand it this end of the pipe.

    `multiprocessing` is not used, since it would import files from the current folder, and would run the
    caller's script again.
    """
    search = [*filter(None, sys.path), PACKAGE_PARENT]  # so that the worker imports this same package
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
