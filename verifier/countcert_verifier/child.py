"""Run a check in a child process, so that a time limit or a crash in a solver ends in a verdict."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable
from multiprocessing.connection import Connection, wait

from .core import Verified
from .errors import NotVerified


def run_in_child(check: Callable[[], Verified], timeout: float | None) -> Verified | NotVerified:
    receiver, sender = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.Process(target=report, args=(check, sender))
    child.start()
    try:
        sender.close()
        return receiver.recv() if receiver.poll(timeout) else NotVerified("timeout", "the time limit passed")
    except EOFError:
        return NotVerified("aborted", "the solver's process was killed or ran out of memory")
    finally:
        child.kill()
        child.join()


def report(check: Callable[[], Verified], sender: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.disable()  # the checks make millions of tuples and no cycles
    try:
        threading.Thread(target=end_with_parent, daemon=True).start()
        sender.send(check())
    except NotVerified as error:
        sender.send(error)
    except Exception as error:
        sender.send(NotVerified("aborted", f"the check stopped on {error!r}"))


def end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        if sys.platform == "linux":  # the solver holds up this thread, so have SIGIO end us without it
            import fcntl

            fcntl.fcntl(parent.sentinel, fcntl.F_SETOWN, os.getpid())
            fcntl.fcntl(parent.sentinel, fcntl.F_SETFL, os.O_ASYNC)
        wait([parent.sentinel])
        os._exit(3)
