"""The search that shrinks the formula, and then enters other searches on what is left."""

from collections.abc import Callable
from functools import partial

from ..engines.effort import SECOND, Work
from ..engines.reduction.forms import Form
from ..engines.reduction.reducer import Reducer
from ..engines.reduction.resolution import allowance
from .job import SAMPLING, Job
from .race import Runner, Search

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
    if 2 * len(reducer.resolver.clauses) < len(job.formula.clauses):
        slow_down(earlier, 3)
        earlier = []
    if narrow:
        form = yield from reducer.narrow()
        entered = race.enter(narrow(Job(job.contest, form, reducer.analysis_of(form, is_support=True))))
        if any(runner.search.phase == SAMPLING for runner in entered):
            again = race.then(reducer.narrower(form), partial(enter_narrower, job, reducer, narrow))
            race.enter([Search(SAMPLING, again, delay=SECOND)])
    if wide:
        widening = race.then(reducer.wide(), partial(enter_wide, job, reducer, wide, earlier))
        race.enter([Search(REDUCING, widening, share=1.5)])


def enter_wide(job: Job, reducer: Reducer, wide: Sequel, earlier: list[Runner], form: Form) -> None:
    before, after = reducer.simplified, form.formula  # a compiler assigns the units by itself
    hidden = len(before.variables) - len(before.projection), after.size - len(after.projection)
    if len(after.clauses) < 0.95 * len(before.clauses) or hidden[1] < hidden[0]:
        entered = job.contest.race.enter(wide(Job(job.contest, form, reducer.analysis_of(form))))
        phases = {runner.search.phase for runner in entered}  # the same search twice would double its time
        slow_down([runner for runner in earlier if runner.search.phase in phases], 3)


def enter_narrower(job: Job, reducer: Reducer, narrow: Sequel, form: Form | None) -> None:
    """Cells get much easier as the support shrinks, so a smaller one takes over."""
    if form:
        race = job.contest.race
        slow_down([runner for runner in race.runners if runner.search.phase == SAMPLING], 8)
        searches = narrow(Job(job.contest, form, reducer.analysis_of(form, is_support=True)))
        race.enter(search._replace(delay=0) for search in searches if search.phase == SAMPLING)


def slow_down(runners: list[Runner], times: float) -> None:
    for runner in runners:
        runner.share /= times
