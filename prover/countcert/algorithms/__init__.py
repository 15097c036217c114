"""One module an algorithm. Each has `searches(job)`, and `unsatisfiable(job)` for a count of 0."""

from collections.abc import Callable
from importlib import import_module

from ..formula import Formula
from ..job import Job
from ..messages import Update
from ..options import Options
from ..work import finish


def solve(formula: Formula, options: Options, listener: Callable[[Update], None]) -> None:
    """Tell the listener of each better certificate. Raises OutOfReach unless one reaches the factor."""
    job = Job(formula, options, listener)
    module = import_module(f".{options.algorithm.replace('-', '_')}", __name__)
    job.announce("looking for a model")
    if finish(job.analysis.model.result()) is None:
        job.offer(module.unsatisfiable(job))
        return
    if options.paper:
        module = import_module(".paper", __name__)
    finish(job.race(module.searches(job)))
