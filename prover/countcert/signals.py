"""Keep Ctrl-C away from solvers and from workers, so that it reaches Python in the process that it is for."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from typing import TypeVar

T = TypeVar("T")
STOPPING = signal.SIGINT, signal.SIGTERM
GLANCE = 0.002  # seconds


@contextmanager
def blocked(*numbers: signal.Signals) -> Iterator[None]:
    """This thread puts the signals off. A thread or a process that it starts meanwhile never gets them."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, numbers)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def shielded(call: Callable[[], T]) -> T:
    """Make a short solver call, and let Ctrl-C take effect after it.

    On the main thread python-sat puts in a handler that crashes if another thread gets the signal, so the
    call is made elsewhere. CryptoMiniSat puts in one that swallows it, so ours is put back.
    """
    handler = signal.getsignal(signal.SIGINT)
    with blocked(signal.SIGINT):
        if threading.current_thread() is not threading.main_thread() or handler in (None, signal.SIG_IGN):
            return call()
        with ThreadPoolExecutor(1) as elsewhere:
            result = elsewhere.submit(call)
            while not wait([result], GLANCE).done:
                signal.signal(signal.SIGINT, handler)
        return result.result()
