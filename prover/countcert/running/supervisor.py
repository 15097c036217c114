"""Run a request in a process of its own, which can be stopped even inside a solver call."""

import os
import pickle
import signal
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import IO, Self

from .messages import Outcome, Request, Update

TICK = 0.05  # seconds
PROGRAM = "import sys; sys.path[:] = sys.argv[1:]; from countcert.running.worker_main import main; main()"
PACKAGE_PARENT = os.path.dirname(os.path.dirname(os.path.dirname(__file__)))
ENVIRONMENT = {"OPENBLAS_NUM_THREADS": "1", "MALLOC_ARENA_MAX": "1"}  # each would reserve address space
interrupted = threading.Event()


def stop_on_signals() -> None:
    """From now on Ctrl-C and SIGTERM end every run, and what it has found is kept."""
    for number in signal.SIGINT, signal.SIGTERM:
        signal.signal(number, lambda *_: interrupted.set())


def supervise(request: Request, stop: threading.Event = interrupted) -> Outcome:
    with Worker(request) as worker:
        return worker.follow(lambda _: None, stop)


class Worker:
    """The worker ends when its lifeline, a pipe from us, closes: so it cannot outlive us.

    Forking starts it sooner, but is safe only in a program of our own that has no threads yet.
    """

    lifeline: IO[bytes]
    channel: IO[bytes]
    kill: Callable[[], None]
    wait: Callable[[], int]

    def __init__(self, request: Request, may_fork: bool = False) -> None:
        self.deadline = time.monotonic() + (request.options.timeout or float("inf"))
        self.updates: SimpleQueue[Update | None] = SimpleQueue()
        self.status: int | None = None
        forking = may_fork and sys.platform == "linux" and threading.active_count() == 1
        if forking:
            self.fork(request)
        else:
            self.spawn()
        self.relay = threading.Thread(target=self.exchange, args=[None if forking else request], daemon=True)

    def fork(self, request: Request) -> None:
        (their_lifeline, lifeline), (channel, their_channel) = os.pipe(), os.pipe()
        if not (pid := os.fork()):
            try:
                os.dup2(their_lifeline, 0)
                os.dup2(their_channel, 1)
                os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
                os.close(lifeline)
                os.close(channel)
                os.environ.update(ENVIRONMENT)
                from .worker_main import main

                main(request)
            finally:
                os._exit(3)
        os.close(their_lifeline)
        os.close(their_channel)
        self.lifeline, self.channel = os.fdopen(lifeline, "wb"), os.fdopen(channel, "rb")
        self.kill = lambda: os.kill(pid, signal.SIGKILL)
        self.wait = lambda: os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])

    def spawn(self) -> None:
        from subprocess import DEVNULL, PIPE, Popen

        # The worker must import this very package, however the caller came by it.
        search = [*filter(None, sys.path), PACKAGE_PARENT]
        command = [sys.executable, "-P", "-c", PROGRAM, *search]
        process = Popen(command, stdin=PIPE, stdout=PIPE, stderr=DEVNULL, env=os.environ | ENVIRONMENT)
        if process.stdin and process.stdout:
            self.lifeline, self.channel = process.stdin, process.stdout
        self.kill, self.wait = process.kill, process.wait

    def exchange(self, request: Request | None) -> None:
        try:
            if request:
                pickle.dump(request, self.lifeline)
                self.lifeline.flush()
            while True:
                self.updates.put(pickle.load(self.channel))
        except (OSError, EOFError, MemoryError, pickle.UnpicklingError):
            self.updates.put(None)

    def follow(self, watch: Callable[[Update], None], stop: threading.Event = interrupted) -> Outcome:
        """Show each update to `watch`, until the run ends, the time is up, or `stop` is set."""
        self.relay.start()
        outcome = Outcome()
        while outcome.status == "running":
            if self.updates.empty() and (stop.is_set() or time.monotonic() > self.deadline):
                reason = "interrupted" if stop.is_set() else "the time limit passed"
                outcome.add(Update(status="not-reached", message=reason))
                break
            with suppress(Empty):
                update = self.updates.get(timeout=TICK)
                if update is None and stop.is_set():
                    continue
                if update is None:
                    reason = f"the worker was killed or ran out of memory (status {self.stop()})"
                    update = Update(status="failed", message=reason)
                outcome.add(update)
                watch(update)
        self.stop()
        return outcome

    def stop(self) -> int:
        if self.status is None:
            self.kill()
            self.status = self.wait()
        return self.status

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()
        if self.relay.is_alive():
            self.relay.join()
        self.channel.close()
        with suppress(OSError):  # the part of the request that a dead worker never read
            self.lifeline.close()
