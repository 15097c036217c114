"""Run a request in a process of its own, which can be stopped even inside a solver call."""

import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue

from .messages import Outcome, Request, Update

TICK = 0.05  # seconds
interrupted = threading.Event()


def stop_on_signals() -> None:
    """From now on Ctrl-C and SIGTERM end every run, and what it has found is kept."""
    for number in signal.SIGINT, signal.SIGTERM:
        signal.signal(number, lambda *_: interrupted.set())


def supervise(request: Request, watch: Callable[[Update], None] = lambda _: None) -> Outcome:
    """`watch` sees each update, and an empty one as soon as the worker has started."""
    deadline = time.monotonic() + (request.options.timeout or float("inf"))
    updates: SimpleQueue[Update | None] = SimpleQueue()
    outcome = Outcome()
    with start_worker() as worker:
        relay = threading.Thread(target=exchange, args=(worker, request, updates), daemon=True)
        try:
            relay.start()
            watch(Update())
            while not outcome.over:
                try:
                    update = updates.get(timeout=TICK) or Update(status="failed", message=obituary(worker))
                except Empty:
                    update = Update()
                outcome.add(update)
                watch(update)
                if (
                    not outcome.over
                    and updates.empty()
                    and (interrupted.is_set() or time.monotonic() > deadline)
                ):
                    reason = "interrupted" if interrupted.is_set() else "the time limit passed"
                    outcome.add(Update(status="not-reached", message=reason))
        finally:
            worker.kill()
            if relay.is_alive():
                relay.join()
            with suppress(OSError):  # the part of the request that a dead worker never read
                if worker.stdin:
                    worker.stdin.close()
    return outcome


def start_worker() -> "subprocess.Popen[bytes]":
    # The worker must import this very package, however the caller came by it.
    search = [str(Path(__file__).parents[1]), *filter(None, sys.path)]
    program = "import sys; sys.path[:] = sys.argv[1:]; from countcert.worker import main; main()"
    if search[0] in search[1:]:
        del search[0]
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1", "MALLOC_ARENA_MAX": "1"}
    pipe, nothing = subprocess.PIPE, subprocess.DEVNULL
    command = [sys.executable, "-P", "-c", program, *search]
    return subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=nothing, env=environment)


def exchange(
    worker: "subprocess.Popen[bytes]", request: Request, updates: SimpleQueue[Update | None]
) -> None:
    try:
        if worker.stdin and worker.stdout:
            pickle.dump(request, worker.stdin)
            worker.stdin.flush()
            while True:
                updates.put(pickle.load(worker.stdout))
    except (OSError, EOFError, MemoryError, pickle.UnpicklingError):
        updates.put(None)


def obituary(worker: "subprocess.Popen[bytes]") -> str:
    with suppress(subprocess.TimeoutExpired):
        worker.wait(1)
    return f"the worker was killed or ran out of memory (status {worker.returncode})"
