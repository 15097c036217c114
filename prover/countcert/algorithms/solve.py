"""Run the chosen algorithm. Its module has `searches(job)`, and `unsatisfiable(job)` for a count of 0."""

from collections.abc import Callable
from importlib import import_module

from ..engines.effort import finish
from ..formula.cnf import Formula
from .news import News
from .options import Options
from .race import Job


def solve(formula: Formula, options: Options, listener: Callable[[News], None]) -> None:
    """Tell the listener of each better certificate. Raises OutOfReach unless one reaches the factor."""
    job = Job(formula, options, listener)
    module = import_module(f".{options.algorithm.replace('-', '_')}", __package__)
    job.announce("looking for a model")
    if finish(job.analysis.model.result()) is None:
        job.offer(module.unsatisfiable(job))
        return
    if options.paper:
        module = import_module(".paper", __package__)
    finish(job.race(module.searches(job)))
