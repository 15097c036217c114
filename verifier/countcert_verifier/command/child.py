"""Verify in a child process, so that a time limit or a crash ends in a verdict."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable
from multiprocessing.connection import Connection, wait
from typing import Any

from .. import NotVerified, Verified, verify
from ..kernel.errors import UNKNOWN
from ..kernel.files import read_stream

Result = Verified | NotVerified


def attempt(work: Callable[[], Result]) -> Result:
    """Whatever goes wrong is a refusal."""
    try:
        return work()
    except NotVerified as error:
        return error
    except EOFError:
        message = "the solver's process was killed or ran out of memory"
        return NotVerified("aborted", message)
    except (KeyboardInterrupt, Exception) as error:
        return NotVerified("aborted", f"stopped on {error!r}")


def run_in_child(options: dict[str, Any], timeout: float | None) -> Result:
    """The result of `verify(**options)`. A file that is named - is standard input."""
    for key in "formula", "certificate":
        if options[key] == "-":
            options[key] = read_stream(sys.stdin.buffer)
    receiver, sender = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.Process(target=work_as_child, args=(options, sender))
    child.start()
    try:
        sender.close()
        if not receiver.poll(timeout):
            return NotVerified("timeout", "the time limit passed")
        result: Result = receiver.recv()
        return result
    finally:
        child.kill()
        child.join()


def work_as_child(options: dict[str, Any], sender: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # that is the parent's to act on
    gc.disable()  # the checks make millions of tuples, and no cycles
    threading.Thread(target=end_with_parent, daemon=True).start()
    sender.send(attempt(lambda: verify(**options)))


def end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        if sys.platform == "linux":
            # The solver holds up this thread, so have SIGIO end the process without it.
            import fcntl

            fcntl.fcntl(parent.sentinel, fcntl.F_SETOWN, os.getpid())
            fcntl.fcntl(parent.sentinel, fcntl.F_SETFL, os.O_ASYNC)
        wait([parent.sentinel])
        os._exit(UNKNOWN)
