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

from ..kernel.errors import UNKNOWN, NotVerified, require

T = TypeVar("T")
# How the child ends for want of memory: in our code, in C++ or Rust, and in C.
OUT_OF_MEMORY = UNKNOWN, -signal.SIGABRT, -signal.SIGSEGV


def run_in_child(work: Callable[[], T], timeout: float | None, is_capped: bool) -> T:
    """The result of the work. Whatever goes wrong with it is a refusal."""
    multiprocessing.set_start_method(safe_start_method(), force=True)
    receiver, sender = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.Process(target=work_as_child, args=(work, sender))
    child.start()
    try:
        sender.close()
        require(receiver.poll(timeout), "timeout", "the time limit passed")
        result: T | NotVerified = receiver.recv()
    except EOFError:
        child.join()
        if is_capped and child.exitcode in OUT_OF_MEMORY:
            result = NotVerified("memory", "the check needs more than `memory` allows")
        else:
            message = "the solver's process was killed or ran out of memory"
            result = NotVerified("aborted", message)
    finally:
        child.kill()
        child.join()
    if isinstance(result, NotVerified):
        raise result
    return result


def safe_start_method() -> str:
    """A way to start a child that imports nothing from the current folder.

    A new Python would look there first, and lacks our open pipes, such as /dev/fd/63.
    So we fork wherever we can, whatever Python's default is.
    """
    if hasattr(os, "fork"):
        return "fork"
    os.environ["PYTHONSAFEPATH"] = "1"
    is_heeded = sys.flags.safe_path or not sys.flags.ignore_environment
    require(is_heeded, "aborted", "on this system, python -E needs -P too")
    return "spawn"


def work_as_child(work: Callable[[], object], sender: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # that is the parent's to act on
    gc.disable()  # the checks make millions of tuples, and no cycles
    threading.Thread(target=end_with_parent, daemon=True).start()
    try:
        sender.send(work())
    except NotVerified as refusal:
        sender.send(refusal)
    except MemoryError:
        os._exit(UNKNOWN)  # there may be no room for a message
    except Exception as error:
        sender.send(NotVerified("aborted", f"stopped on {error!r}"))


def cap_memory(size: int) -> bool:
    """Whether this process is now held to so many bytes. Only Linux enforces that."""
    if sys.platform == "linux":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_DATA, (size, size))
            return True
    return False


def end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        if sys.platform == "linux":
            # The solver holds up this thread, so have SIGIO end the process without it.
            import fcntl

            fcntl.fcntl(parent.sentinel, fcntl.F_SETOWN, os.getpid())
            fcntl.fcntl(parent.sentinel, fcntl.F_SETFL, os.O_ASYNC)
        wait([parent.sentinel])
        os._exit(UNKNOWN)
