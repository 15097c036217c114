"""Submit the formulas to a pool, and save each certificate as it comes back.

Only bytes are sent and returned, so the pool's workers need no shared disk.
"""

import os
import threading
import time
from collections import deque
from collections.abc import Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ...certificate.audit import PapersWitness, origin
from ...certificate.model import Certificate
from ...certificate.witnesses import Witness
from ...errors import InputError, OutOfTime
from ...formula.file_io import read_bytes
from ...formula.models import Reading, as_input
from ...portfolio.options import Options
from ...running.messages import Outcome, Request, request_for
from ...running.saving import earlier_certificate, keep
from ...running.supervisor import interrupted, supervise
from ...running.verifier_check import check
from .plan import Item
from .pools import Pool
from .times import Times

GRACE = 5  # seconds that running jobs get to return their bounds, once the batch is stopped


class Settings(NamedTuple):
    options: Options
    reading: Reading
    memory: int | None
    check: bool


def not_started(reason: str) -> Outcome:
    outcome = Outcome("not-reached", f"not started: {reason}")
    outcome.details["started"] = False
    return outcome


def certify(request: Request, is_checked: bool, stop: threading.Event) -> Outcome:
    """Prove one formula, or reuse its earlier certificate, and verify the result if `is_checked`.

    This is the job that a pool's worker runs. If an earlier certificate is rejected, a new one is proved.
    """
    if stop.is_set():
        return not_started("interrupted")
    start = time.monotonic()
    outcome = supervise(request, stop)
    if skipped := outcome.status == "skipped":
        outcome.certificate, outcome.verdict = request.earlier, "certified"
    if is_checked:
        check(request, outcome, stop)
    if skipped and outcome.status == "rejected":
        return certify(request._replace(earlier=None), is_checked, stop)
    outcome.details["seconds"] = round(time.monotonic() - start, 2)
    return outcome


def like_paper(witness: Witness) -> bool:
    """Return whether the witness could come from the published hashing algorithms, which --paper runs."""
    return isinstance(witness, PapersWitness) and origin(witness) in ("paper", "none")


def is_reusable(certificate: Certificate, options: Options) -> bool:
    """Return whether an existing certificate already meets the options, so that it can be reused."""
    return (
        certificate.factor <= options.factor_for(certificate.formula.weighted)
        and options.threshold.verdict(certificate.lower, certificate.upper) == "certified"
        and certificate.version <= options.format_version
        and options.algorithm in ("auto", certificate.algorithm)
        and (certificate.deterministic or not options.deterministic)
        and (like_paper(certificate.witness) or not options.paper)
    )


def run_batch(items: list[Item], settings: Settings, pool: Pool) -> Iterator[tuple[Item, Outcome]]:
    """Certify a batch's formulas on the pool of workers, and yield each with its outcome when it ends."""
    waiting, times = deque(items), Times()
    is_threshold = bool(settings.options.threshold.ends)
    running: dict[Future[Outcome], Item] = {}
    while running or waiting:
        if reason := "interrupted" if interrupted.is_set() else pool.failure():
            break
        while waiting and len(running) < pool.capacity():
            item = waiting.popleft()
            try:
                running[submit(item, settings, pool)] = item
            except InputError as error:
                yield item, Outcome("error", str(error))
            except OutOfTime as error:
                yield item, Outcome("not-reached", str(error))
        for future in wait(running, 0.2, FIRST_COMPLETED).done:
            item = running.pop(future)
            yield item, collect(item, future, times, is_threshold)
    else:
        return
    pool.stop()
    ended = wait(running, GRACE).done
    for future, item in running.items():
        yield (
            item,
            collect(item, future, times, is_threshold) if future in ended else Outcome("not-reached", reason),
        )
    for item in waiting:
        yield item, not_started(reason)


def submit(item: Item, settings: Settings, pool: Pool) -> Future[Outcome]:
    """Read one formula and any earlier certificate for it, and submit the job to the pool."""
    given = as_input(read_bytes(item.formula), str(item.formula), settings.reading, settings.options.timeout)
    earlier = earlier_certificate(str(item.target))
    usable = earlier if earlier and is_reusable(earlier, settings.options) else None
    folder = next(parent for parent in item.target.absolute().parents if os.path.exists(parent))
    if not usable and not (folder.is_dir() and os.access(folder, os.W_OK)):
        raise InputError(f"cannot write {item.target}: {folder} is not a folder that can be written to")
    request = request_for(given, settings.options, settings.memory)._replace(earlier=usable)
    return pool.submit(partial(certify, request, settings.check))


def collect(item: Item, future: Future[Outcome], times: Times, is_threshold: bool) -> Outcome:
    """Return the outcome of a finished job, after saving its certificate and recording its time."""
    try:
        outcome = future.result()
    except Exception as error:
        return Outcome("failed", f"the worker was lost: {error!r}")
    if outcome.status == "skipped" and outcome.certificate:
        outcome.path = str(item.target)
        if (earlier := times.recall(item.target, outcome.certificate)) is not None:
            outcome.details["seconds"] = earlier
    else:
        keep(outcome, str(item.target), spare_tighter=is_threshold)
        if outcome.path and outcome.certificate and outcome.verdict:
            times.record(Path(outcome.path), outcome.certificate, outcome.details["seconds"] or 0)
    return outcome
