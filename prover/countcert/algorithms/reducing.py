"""The search that shrinks the formula, and then enters other searches on what is left."""

from collections.abc import Callable

from ..engines.effort import SECOND, Work
from ..engines.reduction.reducer import Reducer
from ..engines.reduction.resolution import allowance
from .job import Job
from .race import Search

REDUCING = "reducing the formula"
Sequel = Callable[[Job], list[Search]]


def after_reduction(
    job: Job, narrow: Sequel | None = None, wide: Sequel | None = None, delay: float = SECOND / 10
) -> list[Search]:
    """The delay lets an easy formula have a certificate of format 1, which more verifiers can check."""
    if job.options.format_version == 1:
        return []
    return [Search(REDUCING, reduce_and_enter(job, narrow, wide), delay, share=4, at_home=True)]


def reduce_and_enter(job: Job, narrow: Sequel | None, wide: Sequel | None) -> Work[None]:
    race = job.contest.race
    reducer = Reducer(job.form, job.analysis, allowance(job.contest.problem.clauses))
    yield from reducer.shrink()
    if 2 * len(reducer.resolver.clauses) < len(job.formula.clauses):
        for runner in race.runners:  # those on the larger formula
            runner.share /= 3

    if narrow:
        form = yield from reducer.narrow()
        race.enter(narrow(Job(job.contest, form, reducer.analysis_of(form, is_support=True))))
    if wide:
        form = yield from reducer.wide()
        before, after = job.formula, form.formula
        hidden = [formula.size - len(formula.projection) for formula in (before, after)]
        if len(after.clauses) < 0.95 * len(before.clauses) or hidden[1] < hidden[0]:
            race.enter(wide(Job(job.contest, form, reducer.analysis_of(form))))
