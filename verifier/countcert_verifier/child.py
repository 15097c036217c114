"""Run a check in a child process, so that a time limit or a crash in a solver ends in a verdict."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable
from multiprocessing.connection import Connection, wait

from .common import Json, NotVerified
from .core import Verified, verify
from .files import read_stream

Result = Verified | NotVerified


def attempt(work: Callable[[], Result]) -> Result:
    try:
        return work()
    except EOFError:
        return NotVerified("aborted", "the solver's process was killed or ran out of memory")
    except (KeyboardInterrupt, Exception) as error:
        return error if isinstance(error, NotVerified) else NotVerified("aborted", f"stopped on {error!r}")


def run_in_child(options: Json, timeout: float | None) -> Result:
    for key in "formula", "certificate":
        options[key] = read_stream(sys.stdin.buffer) if options[key] == "-" else options[key]
    receiver, sender = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.Process(target=work_as_child, args=(options, sender))
    child.start()
    try:
        sender.close()
        return receiver.recv() if receiver.poll(timeout) else NotVerified("timeout", "the time limit passed")
    finally:
        child.kill()
        child.join()


def work_as_child(options: Json, sender: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.disable()  # the checks make millions of tuples and no cycles
    threading.Thread(target=end_with_parent, daemon=True).start()
    sender.send(attempt(lambda: verify(**options)))


def end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        if sys.platform == "linux":  # the solver holds up this thread, so have SIGIO end us without it
            import fcntl

            fcntl.fcntl(parent.sentinel, fcntl.F_SETOWN, os.getpid())
            fcntl.fcntl(parent.sentinel, fcntl.F_SETFL, os.O_ASYNC)
        wait([parent.sentinel])
        os._exit(3)
