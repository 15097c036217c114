"""The two places where a batch can run."""

import os
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager
from typing import NamedTuple

from ...errors import InputError

CONNECT = 10  # seconds to wait for the scheduler
DESERTED = 60  # seconds to wait while it has no worker


class Pool(NamedTuple):
    executor: Executor
    capacity: Callable[[], int]  # how many formulas to have out at once
    trouble: Callable[[], str | None]  # why no more can be done, if so
    grace: float  # seconds that running jobs get to hand in their bounds, once the batch is stopped


@contextmanager
def local_pool(jobs: int | None) -> Iterator[Pool]:
    """Threads are enough: each only waits for a worker process."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    with ThreadPoolExecutor(jobs or cores) as executor:
        yield Pool(executor, lambda: jobs or cores, lambda: None, 5)


@contextmanager
def dask_pool(address: str, jobs: int | None) -> Iterator[Pool]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--scheduler needs Dask: pip install distributed") from None
    try:
        client = Client(address, timeout=CONNECT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach the scheduler at {address}: {error}") from None
    threads, last_manned = 0, time.monotonic()

    def trouble() -> str | None:
        nonlocal threads, last_manned
        try:
            threads = sum(client.nthreads().values())
        except Exception:  # a lost connection shows as any of several errors
            return "the scheduler is gone"
        last_manned = time.monotonic() if threads else last_manned
        return (
            f"the scheduler has had no worker for {DESERTED} s"
            if time.monotonic() - last_manned > DESERTED
            else None
        )

    with client:
        yield Pool(client.get_executor(pure=False), lambda: jobs or 2 * threads + 1, trouble, 0)
