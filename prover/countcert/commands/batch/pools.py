"""The two places where a batch can run."""

import os
import threading
import time
import uuid
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from typing import NamedTuple

from ...errors import InputError
from ...running.messages import Outcome
from ...running.supervisor import interrupted

CONNECT = 10  # seconds to wait for the scheduler
DESERTED = 60  # seconds to wait while it has no worker
POLL = 0.5  # seconds between a remote job's looks at whether it is still wanted
Certifying = Callable[[threading.Event], Outcome]  # it ends early once the event is set


class Pool(NamedTuple):
    submit: Callable[[Certifying], Future[Outcome]]
    capacity: Callable[[], int]  # how many formulas to have out at once
    trouble: Callable[[], str | None]  # why no more can be done, if so
    stop: Callable[[], None]  # have every job hand in what it has


@contextmanager
def local_pool(jobs: int | None) -> Iterator[Pool]:
    """Threads are enough: each only waits for a worker process."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    with ThreadPoolExecutor(jobs or cores) as threads:
        yield Pool(
            lambda job: threads.submit(job, interrupted), lambda: jobs or cores, lambda: None, interrupted.set
        )


@contextmanager
def dask_pool(address: str, jobs: int | None) -> Iterator[Pool]:
    try:
        from distributed import Client, Event
    except ImportError:
        raise InputError("--scheduler needs Dask: pip install distributed") from None
    try:
        client = Client(address, timeout=CONNECT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach the scheduler at {address}: {error}") from None
    threads, last_manned, name = 0, time.monotonic(), f"countcert-{uuid.uuid4().hex}"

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

    def stop() -> None:
        with suppress(Exception):  # without a scheduler, the jobs stop by themselves
            Event(name, client).set()

    with client:
        executor = client.get_executor(pure=False)
        yield Pool(
            lambda job: executor.submit(remotely, job, name), lambda: jobs or 2 * threads + 1, trouble, stop
        )


def remotely(job: Certifying, name: str) -> Outcome:
    """Dask cannot end a task that has started, so the task looks out for a stop, or for a batch that died."""
    from distributed import Event, get_client, get_worker

    worker, stop = get_worker(), threading.Event()
    task, told = worker.state.tasks[worker.get_current_task()], Event(name, get_client())

    def watch() -> None:
        with suppress(Exception):  # if the scheduler is gone, nobody will get the result
            while not (stop.wait(POLL) or task.state == "cancelled" or told.is_set()):
                pass
        stop.set()

    if told.is_set():
        stop.set()
    threading.Thread(target=watch, daemon=True).start()
    try:
        return job(stop)
    finally:
        stop.set()
