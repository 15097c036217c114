"""Run the chosen algorithm. Its module has `searches(job)`, and `unsatisfiable(job)` for a count of 0."""

from collections.abc import Callable
from importlib import import_module

from ..engines.effort import SECOND, OutOfReach, finish
from ..engines.reduction.forms import Form, echelon, matrix_fits, without_zeros
from ..errors import InputError
from ..formula.cnf import Problem
from .job import Contest, Job
from .news import News
from .options import Options

FEW_XOR_LITERALS = 50


def solve(problem: Problem, options: Options, listener: Callable[[News], None]) -> None:
    """Tell the listener of each better certificate. Raises OutOfReach unless one reaches the goal."""
    contest = Contest(problem, options, listener)
    module = import_module(f".{algorithm_for(problem, options).replace('-', '_')}", __package__)
    contest.announce("looking for a model")
    job = first_job(contest)
    satisfiable = finish(job.analysis.model.result()) is not None
    listener(News(satisfiable=satisfiable))
    if satisfiable and (form := without_zeros(job.form)) is not job.form:
        job = Job(contest, form)
    if finish(job.analysis.model.result()) is None:
        job.offer(module.unsatisfiable(job))
    else:
        contest.race.enter((import_module(".paper", __package__) if options.paper else module).searches(job))
        contest.race.run()
    if not contest.verdict:
        goal = "the gate is unsettled" if options.gate.ends else "the factor is out of reach"
        raise OutOfReach("; ".join(dict.fromkeys(contest.race.reasons)) or goal)
    listener(News(final=True))


def algorithm_for(problem: Problem, options: Options) -> str:
    if problem.weighted and options.algorithm not in ("auto", "exact"):
        raise InputError(
            f"{options.algorithm} cannot weigh, and the formula has weights: "
            "use the algorithm exact or auto, or --ignore-weights"
        )
    if problem.lowest_version > options.format_version:
        what = "weights" if problem.weighted else "MUST MULTIPLY factor"
        raise InputError(f"format 1 cannot hold the formula's {what}: leave out --format-version")
    return "exact" if problem.weighted else options.algorithm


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
