"""Carry out a request. In its own process, the request comes on stdin and updates go to stdout."""

import gc
import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable

from ..algorithms.job import identity
from ..algorithms.news import News
from ..algorithms.solve import solve
from ..engines.effort import OutOfReach
from ..errors import InputError
from ..formula.dimacs import parse
from .messages import Request, Update


def carry_out(request: Request, listener: Callable[[Update], None]) -> None:
    try:
        listener(Update(phase="reading the formula"))
        formula = parse(
            request.formula, request.options.question, lambda text: listener(Update(warning=text))
        )
        kind = "p" * (formula.source.shown is not None) + "w" * formula.weighted + "mc"
        listener(Update(details={"type": kind}))
        if identity(formula) == request.certified:
            listener(Update(status="skipped"))
        else:
            solve(formula, request.options, lambda news: listener(as_update(news)))
    except InputError as error:
        listener(Update(status="error", message=str(error)))
    except OutOfReach as reason:
        listener(Update(status="not-reached", message=str(reason)))


def as_update(news: News) -> Update:
    update = Update(news.phase, news.document, news.verdict, news.final, news.satisfiable)
    return update._replace(details={"oracle_calls": news.oracle_calls}) if news.oracle_calls else update


def main(request: Request | None = None) -> None:
    for number in signal.SIGINT, signal.SIGTERM:  # sent to the whole group, these are the parent's to act on
        signal.signal(number, signal.SIG_IGN)
    gc.set_threshold(1_000_000)  # the searches make millions of tuples, and few cycles
    channel = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a solver prints stays out of the channel

    def send(update: Update) -> None:
        channel.write(pickle.dumps(update))
        channel.flush()

    request = request or pickle.load(sys.stdin.buffer)
    threading.Thread(target=end_with_parent, daemon=True).start()
    if request.memory and sys.platform != "win32":
        import resource

        try:
            resource.setrlimit(resource.RLIMIT_AS, (request.memory, request.memory))
        except (ValueError, OSError) as error:  # as on macOS, or under a lower hard limit
            send(Update(warning=f"the memory limit could not be set, and is not enforced: {error}"))
    cause = None
    try:
        carry_out(request, send)
    except MemoryError:
        cause = "the worker ran out of memory"
    except Exception as error:
        cause = f"the worker failed: {error!r}"
    if cause:  # only now is the memory of the failed run free again
        send(Update(status="failed", message=cause))
    os._exit(0)


def end_with_parent() -> None:
    """The parent holds our standard input open for as long as it lives."""
    os.read(0, 1)
    os._exit(3)
