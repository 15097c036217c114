"""Verify in a child process, so that a limit or a crash ends in a verdict."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from typing import TypeVar

from ..kernel.errors import UNKNOWN, Refusal

T = TypeVar("T")
# The child's exit code when it runs out of memory: in Python, in C++ or Rust, and in C.
OUT_OF_MEMORY = UNKNOWN, -signal.SIGABRT, -signal.SIGSEGV


def run_in_child(
    work: Callable[[], T], timeout: float | None, is_capped: bool
) -> T | Refusal:
    """Return the result of calling `work` in a child process.

    Return a refusal if the child runs out of time or memory, or fails in another way.
    `is_capped` says that the child has a cap on its memory.
    """
    # A new Python would import from the current folder first, and would lack our open
    # pipes, such as /dev/fd/63. So we fork wherever we can, whatever the default is.
    if hasattr(os, "fork"):
        multiprocessing.set_start_method("fork", force=True)
    elif sys.flags.ignore_environment and not sys.flags.safe_path:
        return Refusal("aborted", "on this system, python -E needs -P too")
    else:
        multiprocessing.set_start_method("spawn", force=True)
        os.environ["PYTHONSAFEPATH"] = "1"
    receiver, sender = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.Process(target=work_as_child, args=(work, sender))
    child.start()
    try:
        sender.close()
        receiver.recv()  # the time limit counts only once the child has started
        if not receiver.poll(timeout):
            return Refusal("timeout", "the time limit passed")
        result: T | Refusal = receiver.recv()
        return result
    except EOFError:
        child.join()
        if is_capped and child.exitcode in OUT_OF_MEMORY:
            return Refusal("memory", "the check needs more than `memory` allows")
        return Refusal(
            "aborted", "the solver's process was killed or ran out of memory"
        )
    finally:
        child.kill()
        child.join()


def work_as_child(work: Callable[[], object], sender: Connection) -> None:
    """Call `work` in the child, and send its result or failure to the parent."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent handles Ctrl-C
    gc.disable()  # the checks make millions of tuples, and no cycles
    threading.Thread(target=end_with_parent, daemon=True).start()
    try:
        sender.send(None)
        sender.send(work())
    except MemoryError:
        os._exit(UNKNOWN)  # there may be no memory left to send a message
    except Exception as error:
        sender.send(Refusal("aborted", f"stopped on {error!r}"))


def cap_memory(size: int) -> bool:
    """Limit this process to `size` bytes of memory, and return whether that worked.

    Only Linux enforces such a limit.
    """
    if sys.platform == "linux":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_DATA, (size, size))
            return True
    return False


def end_with_parent() -> None:
    """Wait until the parent process has ended, and then end this process too."""
    if parent := multiprocessing.parent_process():
        if sys.platform == "linux":
            # The solver can block this thread, so let SIGIO end the process instead.
            import fcntl

            fcntl.fcntl(parent.sentinel, fcntl.F_SETOWN, os.getpid())
            fcntl.fcntl(parent.sentinel, fcntl.F_SETFL, os.O_ASYNC)
        wait([parent.sentinel])
        os._exit(UNKNOWN)
