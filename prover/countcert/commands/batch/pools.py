"""The two pools on which a batch can run: local threads, and a Dask cluster."""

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

CONNECT_TIMEOUT = 10  # seconds to wait for the scheduler
WORKER_TIMEOUT = 60  # seconds to wait while the scheduler has no worker
POLL = 0.5  # seconds between a remote job's checks for a request to stop
Certifying = Callable[[threading.Event], Outcome]  # a job, which ends early once the event is set


class Pool(NamedTuple):
    """The functions by which a batch uses a pool of workers."""

    submit: Callable[[Certifying], Future[Outcome]]
    capacity: Callable[[], int]  # how many formulas to keep submitted at once
    failure: Callable[[], str | None]  # why the pool has stopped working, or None
    stop: Callable[[], None]  # make every job return what it has found so far


@contextmanager
def local_pool(jobs: int | None) -> Iterator[Pool]:
    """Yield a pool of threads on this machine. Threads are enough, since each only waits for a process."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    with ThreadPoolExecutor(jobs or cores) as threads:
        yield Pool(
            lambda job: threads.submit(job, interrupted), lambda: jobs or cores, lambda: None, interrupted.set
        )


@contextmanager
def dask_pool(address: str, jobs: int | None) -> Iterator[Pool]:
    """Connect to the Dask scheduler at this address, and yield a pool that runs jobs on its workers."""
    try:
        from distributed import Client, Event
    except ImportError:
        raise InputError("--scheduler needs Dask: pip install distributed") from None
    try:
        client = Client(address, timeout=CONNECT_TIMEOUT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach the scheduler at {address}: {error}") from None
    threads, last_had_worker, name = 0, time.monotonic(), f"countcert-{uuid.uuid4().hex}"

    def failure() -> str | None:
        nonlocal threads, last_had_worker
        try:
            threads = sum(client.nthreads().values())
        except Exception:  # a lost connection shows as any of several errors
            return "the scheduler is gone"
        last_had_worker = time.monotonic() if threads else last_had_worker
        return (
            f"the scheduler has had no worker for {WORKER_TIMEOUT} s"
            if time.monotonic() - last_had_worker > WORKER_TIMEOUT
            else None
        )

    def stop() -> None:
        with suppress(Exception):  # without a scheduler, the jobs stop by themselves
            Event(name, client).set()

    with client:
        executor = client.get_executor(pure=False)
        yield Pool(
            lambda job: executor.submit(remotely, job, name), lambda: jobs or 2 * threads + 1, failure, stop
        )


def remotely(job: Certifying, name: str) -> Outcome:
    """Run a job on a Dask worker, and stop it early if the Dask event `name` is set or the batch dies.

    The task has to watch for this itself, since Dask cannot end a task that has started.
    """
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
