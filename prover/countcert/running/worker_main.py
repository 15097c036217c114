"""Carry out a request, in the caller's process or in a worker of its own."""

import gc
import os
import signal
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection

from ..algorithms.claims import identity
from ..certificate.model import Certificate
from ..engines.answers.compiled import Compiled
from ..engines.answers.each import each_rows
from ..engines.effort import OutOfReach
from ..errors import InputError
from ..formula.cnf import Problem
from ..formula.dimacs import parse
from ..portfolio.solve import solve
from ..portfolio.updates import Details, Update
from ..signals import STOPPING
from .messages import Request
from .next_steps import advice_on_paper

if sys.platform == "win32":
    from multiprocessing.connection import PipeConnection as PipeEnd
else:
    import resource
    from multiprocessing.connection import Connection as PipeEnd

# Each further thread or arena would reserve address space, which counts towards the memory limit.
ENVIRONMENT = {"OPENBLAS_NUM_THREADS": "1", "MALLOC_ARENA_MAX": "1"}


def carry_out(request: Request, listener: Callable[[Update], None]) -> None:
    """Read the request's formula and search for a certificate. Progress and errors go to the listener."""
    try:
        listener(Update(phase="reading the formula"))
        for note in request.notes:
            listener(Update(warning=note))
        formula = parse(
            request.formula, request.options.question, lambda text: listener(Update(warning=text))
        )
        kind = "wmc" if formula.weighted else "mc"
        kind = kind if formula.source.shown is None else f"p{kind}"
        listener(Update(details={"type": kind}))
        if skipped := skip_if_certified(formula, request):
            listener(skipped)
        else:
            solve(formula, request.options, lambda update: listener(with_answers(formula, request, update)))
    except InputError as error:
        listener(Update(status="error", message=str(error)))
    except OutOfReach as reason:
        listener(Update(status="not-reached", message=str(reason), advice=advice_on_paper(request.options)))


def skip_if_certified(formula: Problem, request: Request) -> Update | None:
    """Return a "skipped" status update if the request's earlier certificate answers it, or else None."""
    earlier = request.earlier
    if earlier and earlier.formula == identity(formula):
        with suppress(ValueError, LookupError, ArithmeticError):  # it has no graph, or is damaged
            return Update(status="skipped", details=answers(formula, request, earlier))
    return None


def with_answers(formula: Problem, request: Request, update: Update) -> Update:
    """Return the progress update, with the per-variable counts of `--each` added if it has a certificate.

    The update is unchanged if the request does not want that table.
    """
    if update.certificate is None or not request.with_table:
        return update
    return update._replace(details=answers(formula, request, update.certificate))


def answers(formula: Problem, request: Request, certificate: Certificate) -> Details:
    """Return the per-variable counts of `--each`, computed from the certificate, or {} if none are wanted."""
    if formula.source.asked is None:
        return {}
    graph = Compiled(formula, certificate)  # This fails if the certificate cannot give a table.
    return {"each": each_rows(graph)} if request.with_table else {}


def main() -> None:
    """Run a worker in a new interpreter, whose first argument is its end of the pipe to the parent."""
    serve(PipeEnd(int(sys.argv[1])))


def serve(parent: Connection) -> None:
    """Receive one request from the parent, carry it out while sending back updates, and end the process."""
    for number in STOPPING:
        signal.signal(number, signal.SIG_IGN)
    os.environ.update(ENVIRONMENT)
    gc.set_threshold(1_000_000)  # the searches make millions of tuples, and few cycles
    for stream in 1, 2:  # whatever a solver prints goes nowhere
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    request: Request = parent.recv()
    threading.Thread(target=exit_with_parent, args=[parent], daemon=True).start()
    if request.memory and (warning := limit_memory(request.memory)):
        parent.send(Update(warning=warning))
    cause = None
    try:
        carry_out(request, parent.send)
    except MemoryError:
        cause = "the worker ran out of memory"
    except Exception as error:
        where = ", perhaps because of its memory limit" if request.memory else ""
        cause = f"the worker failed{where}: {error!r}"
    if cause:  # only now is the memory of the failed run free again
        parent.send(Update(status="failed", message=cause))
    os._exit(0)


def exit_with_parent(parent: Connection) -> None:
    """Wait until the parent has gone, and then end this process.

    The parent sends nothing after the request, so the pipe becomes readable only when it breaks.
    """
    with suppress(OSError):
        parent.poll(None)
    os._exit(3)


def limit_memory(size: int) -> str | None:
    """Limit this process's address space to `size` bytes, and return a warning if that fails.

    It fails on Windows and macOS, and under a lower hard limit.
    """
    if sys.platform == "win32":
        return "the memory limit could not be set, and is not enforced"
    try:
        resource.setrlimit(resource.RLIMIT_AS, (size, size))
    except (ValueError, OSError) as error:
        return f"the memory limit could not be set, and is not enforced: {error}"
    return None
