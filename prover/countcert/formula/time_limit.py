"""Put a time limit on a function that knows nothing of time, such as the trusted translator."""

import ctypes
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

T = TypeVar("T")


def within(seconds: float | None, function: Callable[[], T]) -> T:
    """Return the function's result, or raise TimeoutError once the time has passed. None is no limit.

    The function runs in a thread, which is stopped by an exception. So it must be pure Python, and change
    nothing that others use. A process would have to pickle its result, which may be nested too deeply.
    """
    if seconds is None:
        return function()
    result: Future[T] = Future()

    def run() -> None:
        try:
            result.set_result(function())
        except BaseException as error:
            result.set_exception(error)

    thread = threading.Thread(target=run, daemon=True)
    thread.start()
    thread.join(min(seconds, threading.TIMEOUT_MAX))
    if thread.is_alive() and thread.ident is not None:
        ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread.ident), ctypes.py_object(SystemExit))
    return result.result(timeout=0)
