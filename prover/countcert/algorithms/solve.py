"""Run the chosen algorithm. Its module has `searches(job)`, and `unsatisfiable(job)` for a count of 0."""

from collections.abc import Callable
from importlib import import_module

from ..engines.effort import SECOND, OutOfReach, finish
from ..engines.reduction.forms import Form, echelon, matrix_fits
from ..formula.cnf import Problem
from .job import Contest, Job
from .news import News
from .options import Options

FEW_XOR_LITERALS = 50


def solve(problem: Problem, options: Options, listener: Callable[[News], None]) -> None:
    """Tell the listener of each better certificate. Raises OutOfReach unless one reaches the factor."""
    contest = Contest(problem, options, listener)
    module = import_module(f".{options.algorithm.replace('-', '_')}", __package__)
    contest.announce("looking for a model")
    job = first_job(contest)
    if finish(job.analysis.model.result()) is None:
        job.offer(module.unsatisfiable(job))
        return
    if options.paper:
        module = import_module(".paper", __package__)
    contest.race.enter(module.searches(job))
    contest.race.run()
    if not contest.reached:
        raise OutOfReach("; ".join(dict.fromkeys(contest.race.reasons)) or "the factor is out of reach")


def first_job(contest: Contest) -> Job:
    """The file's own clauses, unless the echelon form of its XOR lines is no larger, or has to help."""
    problem, options = contest.problem, contest.options
    plain = Job(contest, Form(problem))
    few = sum(map(len, problem.source.xors)) <= FEW_XOR_LITERALS
    if few or options.paper or options.format_version == 1 or not matrix_fits(problem):
        return plain
    solved = echelon(problem)
    if solved.formula.size > 1.25 * problem.size:  # sparse lines fill in, and lose their structure
        finish(plain.analysis.model.until(2 * SECOND))
        if plain.analysis.model.finished:
            return plain
    return Job(contest, solved)
