"""The search that shrinks the formula, and then enters other searches on what is left."""

from collections.abc import Callable

from ..engines.effort import SECOND, Work
from ..engines.reduction.forms import Form
from ..engines.reduction.reducer import Reducer
from ..engines.reduction.resolution import allowance
from .job import SAMPLING, Job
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
    earlier = list(race.runners)  # those on the larger formula
    halved = 2 * len(reducer.resolver.clauses) < len(job.formula.clauses)
    for runner in earlier if halved else ():
        runner.share /= 3

    if narrow:
        form = yield from reducer.narrow()
        entered = race.enter(narrow(Job(job.contest, form, reducer.analysis_of(form, is_support=True))))
        if any(runner.search.phase == SAMPLING for runner in entered):
            again = look_again(job, reducer, form, narrow)
            race.enter([Search(SAMPLING, again, delay=SECOND, share=1, at_home=True)])
    if wide:
        form = yield from reducer.wide()
        before, after = reducer.simplified, form.formula  # a compiler assigns the units by itself
        hidden = len(before.variables) - len(before.projection), after.size - len(after.projection)
        if len(after.clauses) < 0.95 * len(before.clauses) or hidden[1] < hidden[0]:
            entered = race.enter(wide(Job(job.contest, form, reducer.analysis_of(form))))
            phases = {runner.search.phase for runner in entered}
            for runner in () if halved else earlier:  # the same search twice would double its time
                runner.share /= 3 if runner.search.phase in phases else 1


def look_again(job: Job, reducer: Reducer, form: Form, narrow: Sequel) -> Work[None]:
    """Cells get much easier as the support shrinks, so a smaller one takes over."""
    if found := (yield from reducer.narrower(form)):
        race = job.contest.race
        for runner in race.runners:
            runner.share /= 8 if runner.search.phase == SAMPLING else 1
        race.enter(
            search._replace(delay=0)
            for search in narrow(Job(job.contest, *found))
            if search.phase == SAMPLING
        )
