"""Keep solvers and workers from receiving Ctrl-C, so that the main process can handle it in Python."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from typing import TypeVar

T = TypeVar("T")
STOPPING = signal.SIGINT, signal.SIGTERM
RESTORE_INTERVAL = 0.002  # seconds between the times that our signal handler is restored


@contextmanager
def blocked(*numbers: signal.Signals) -> Iterator[None]:
    """Block the signals in this thread while the `with` block runs, and deliver them afterwards.

    A thread or a process that is started inside the block never receives them.
    """
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, numbers)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def shielded(call: Callable[[], T]) -> T:
    """Run a short solver call and return its result. Ctrl-C takes effect only after the call.

    On the main thread, python-sat installs a signal handler that crashes if another thread gets the signal,
    so the call is made on a new thread. CryptoMiniSat installs a handler that swallows the signal, so our own
    handler is restored again and again during the call.
    """
    handler = signal.getsignal(signal.SIGINT)
    with blocked(signal.SIGINT):
        if threading.current_thread() is not threading.main_thread() or handler in (None, signal.SIG_IGN):
            return call()
        with ThreadPoolExecutor(1) as elsewhere:
            result = elsewhere.submit(call)
            while not wait([result], RESTORE_INTERVAL).done:
                signal.signal(signal.SIGINT, handler)
        return result.result()
