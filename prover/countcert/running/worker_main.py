"""Carry out a request, in the caller's process or in a worker of its own."""

import gc
import os
import signal
import sys
from collections.abc import Callable
from contextlib import suppress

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
from ..processes import Parent
from .messages import Request


def carry_out(request: Request, listener: Callable[[Update], None]) -> None:
    try:
        listener(Update(phase="reading the formula"))
        formula = parse(
            request.formula, request.options.question, lambda text: listener(Update(warning=text))
        )
        kind = "wmc" if formula.weighted else "mc"
        kind = kind if formula.source.shown is None else f"p{kind}"
        listener(Update(details={"type": kind}))
        if skipped := skipping(formula, request.earlier):
            listener(skipped)
        else:
            solve(formula, request.options, lambda update: listener(with_answers(formula, update)))
    except InputError as error:
        listener(Update(status="error", message=str(error)))
    except OutOfReach as reason:
        listener(Update(status="not-reached", message=str(reason)))


def skipping(formula: Problem, earlier: Certificate | None) -> Update | None:
    if earlier and earlier.formula == identity(formula):
        with suppress(ValueError, LookupError, ArithmeticError):  # it cannot answer, or is damaged
            return Update(status="skipped", details=answers(formula, earlier))
    return None


def with_answers(formula: Problem, update: Update) -> Update:
    return update._replace(details=answers(formula, update.certificate)) if update.certificate else update


def answers(formula: Problem, certificate: Certificate) -> Details:
    if formula.source.asked is None:
        return {}

    return {"each": each_rows(Compiled(formula, certificate))}


def main() -> None:
    parent = Parent.on_standard_streams()
    serve(parent.receive(), parent)


def serve(request: Request, parent: Parent) -> None:
    for number in signal.SIGINT, signal.SIGTERM:  # sent to the whole group, these are the parent's to act on
        signal.signal(number, signal.SIG_IGN)
    gc.set_threshold(1_000_000)  # the searches make millions of tuples, and few cycles
    for stream in 1, 2:  # whatever a solver prints goes nowhere
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    send = parent.send
    parent.listen()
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
