"""Hand the formulas to a pool, and write each certificate as it comes back.

Only bytes go out and come back, so the pool's workers need no shared disk.
"""

import os
import time
from collections import deque
from collections.abc import Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass

from ..certificate import Certificate
from ..check import check
from ..errors import InputError
from ..files import read_bytes
from ..messages import Json, Outcome, Request
from ..options import Options
from ..results import Result, earlier_certificate, keep
from ..supervisor import interrupted, supervise
from ..witness import Affine, Listing
from .plan import Item
from .pools import Pool


@dataclass
class Settings:
    options: Options
    memory: int | None
    check: bool


def certify(formula: bytes, earlier: Json | None, settings: Settings) -> Outcome:
    """What a worker does for one formula. `earlier` is a certificate that will do if it is the formula's."""
    start = time.monotonic()
    request = Request(
        formula, settings.options, settings.memory, earlier["formula"]["sha256"] if earlier else None
    )
    outcome = supervise(request)
    if outcome.status == "skipped":
        outcome.document = earlier
    if settings.check:
        check(formula, outcome, settings.options)
    if outcome.status == "rejected" and earlier:
        return certify(formula, None, settings)
    outcome.details["seconds"] = round(time.monotonic() - start, 2)
    return outcome


def suits(certificate: Certificate, options: Options) -> bool:
    witness = certificate.witness
    hashes = getattr(witness, "isolating", [getattr(witness, "hash", None)])
    like_paper = isinstance(getattr(witness, "audit", None), Listing) and not any(
        isinstance(function, Affine) and function.rows for function in hashes
    )
    return (
        certificate.lower <= certificate.estimate <= certificate.upper
        and certificate.factor <= options.factor
        and options.algorithm in ("auto", certificate.algorithm)
        and (certificate.deterministic or not options.deterministic)
        and (like_paper or not options.paper)
    )


def run_batch(items: list[Item], settings: Settings, pool: Pool) -> Iterator[tuple[Item, Result]]:
    """Each item with its result, in the order in which they end."""
    waiting = deque(items)
    running: dict[Future[Outcome], Item] = {}
    while running or waiting:
        if reason := "interrupted" if interrupted.is_set() else pool.trouble():
            break
        while waiting and len(running) < pool.capacity():
            item = waiting.popleft()
            try:
                running[submit(item, settings, pool)] = item
            except InputError as error:
                yield item, Result("error", str(error))
        for future in wait(running, 0.2, FIRST_COMPLETED).done:
            item = running.pop(future)
            yield item, collect(item, future)
    else:
        return
    ended = wait(running, pool.grace).done
    for future, item in running.items():
        yield item, collect(item, future) if future in ended else Result("not-reached", reason)
    for item in waiting:
        yield item, Result("not-reached", f"not started: {reason}")


def submit(item: Item, settings: Settings, pool: Pool) -> Future[Outcome]:
    formula = read_bytes(item.formula)
    earlier = earlier_certificate(item.target)
    usable = earlier.model_dump() if earlier and suits(earlier, settings.options) else None
    return pool.executor.submit(certify, formula, usable, settings)


def collect(item: Item, future: Future[Outcome]) -> Result:
    try:
        outcome = future.result()
    except Exception as error:
        return Result("failed", f"the worker was lost: {error!r}")
    outcome.details["warnings"] = outcome.warnings
    if outcome.status == "skipped":
        return Result(
            "skipped", "", Certificate.model_validate(outcome.document), item.target, outcome.details
        )
    try:
        if outcome.document:
            os.makedirs(item.target.parent, exist_ok=True)
    except OSError as error:
        return Result("error", f"cannot write {item.target}: {error.strerror}")
    return keep(outcome, item.target)
