"""The forms of the formula that a search may want. Each is made once, when a search first asks for it.

| Form       | What it is                                                                              |
|------------|-----------------------------------------------------------------------------------------|
| `written`  | The file's own clauses, unless its XOR lines are long.                                  |
| `first`    | The same, or with the XOR lines in echelon form. All the later forms come from this one. |
| `support`  | Counted over a support alone, with every gate still there to propagate. |
| `narrow`   | Reduced, and counted over a support alone, so that hashes are short.                    |
| `wide`     | Reduced, and counted over all that the support determines, so that a graph can decide it. |
| `narrower` | Over a much smaller support, if a second look finds one. Cells get far easier with that. |
| `flat`     | With nearly all variables but the support eliminated, if the clauses allow that.        |

Where a reduction is not allowed or gains nothing, `narrow` or `wide` is `first` itself.
"""

from typing import TYPE_CHECKING, Literal

from ..engines.compiler.compilation import has_room
from ..engines.effort import SECOND, Task, Work, finish
from ..engines.reduction.forms import Form, echelon, matrix_fits, without_zeros
from .contest import Contest
from .job import Job

if TYPE_CHECKING:
    from ..engines.reduction.reducer import Reducer

FormName = Literal["written", "first", "support", "narrow", "wide", "narrower", "flat"]
FEW_XOR_LITERALS = 50
SHORT_XOR = 20
SMALL = 100  # clauses, up to which a narrow form is not worth its place in the certificate


class Forms:
    def __init__(self, contest: Contest) -> None:
        """This looks for a model, and so may take long."""
        self.contest = contest
        self.may_reduce = contest.options.format_version > 1
        plain = Job(contest, Form(contest.problem))
        solved = self.solved(plain)
        self.satisfiable = finish(solved.analysis.model.result()) is not None
        self.first = weighty(solved) if self.satisfiable else solved
        xors = contest.problem.source.xors
        are_short = sum(map(len, xors)) <= SHORT_XOR * len(xors)  # a solver is lost in long ones
        self.reducer = Task(self.reduce())
        self.tasks = {
            "written": Task(ready(weighty(plain) if solved is not plain and are_short else self.first)),
            "first": Task(ready(self.first)),
            "support": Task(self.support()),
            "narrow": Task(self.narrow()),
            "wide": Task(self.wide()),
            "narrower": Task(self.narrower()),
            "flat": Task(self.flat()),
        }

    def job(self, name: FormName) -> Work[Job | None]:
        return self.tasks[name].result()

    def solved(self, plain: Job) -> Job:
        """The file's own clauses, unless the echelon form of its XOR lines is no larger, or has to help."""
        problem = self.contest.problem
        few = sum(map(len, problem.source.xors)) <= FEW_XOR_LITERALS
        if few or self.contest.options.paper or not self.may_reduce or not matrix_fits(problem):
            return plain
        form = echelon(problem)
        if form.formula.size > 1.25 * problem.size:  # sparse lines fill in, and lose their structure
            finish(plain.analysis.model.until(2 * SECOND))
            if plain.analysis.model.finished:
                return plain
        return Job(self.contest, form)

    def new_reducer(self) -> "Reducer":
        from ..engines.reduction.reducer import Reducer
        from ..engines.reduction.resolution import allowance

        return Reducer(self.first.form, self.first.analysis, allowance(self.contest.problem.clauses))

    def reduce(self) -> "Work[Reducer]":
        reducer = self.new_reducer()
        yield from reducer.shrink()
        return reducer

    def support(self) -> Work[Job | None]:
        reducer = self.new_reducer()
        yield from reducer.analyse()
        form = yield from reducer.narrow()
        return Job(self.contest, form, reducer.analysis_of(form, is_support=True))

    def narrow(self) -> Work[Job | None]:
        if not self.may_reduce or len(self.first.formula.clauses) <= SMALL:
            return self.first
        reducer = yield from self.reducer.result()
        form = yield from reducer.narrow()
        return Job(self.contest, form, reducer.analysis_of(form, is_support=True))

    def wide(self) -> Work[Job | None]:
        if not self.may_reduce:
            return self.first
        reducer = yield from self.reducer.result()
        form = yield from reducer.wide()
        before, after = reducer.simplified, form.formula  # a compiler assigns the units by itself
        fewer_hidden = after.size - len(after.projection) < len(before.variables) - len(before.projection)
        gains = fewer_hidden or len(after.clauses) < 0.95 * len(before.clauses)
        if not gains and has_room(self.first.formula):
            return self.first
        return Job(self.contest, form, reducer.analysis_of(form))

    def narrower(self) -> Work[Job | None]:
        narrow = yield from self.job("narrow")
        if narrow is None or narrow is self.first:
            return None
        reducer = yield from self.reducer.result()
        form = yield from reducer.narrower(narrow.form)
        if form is None:
            return None
        narrow.outdone = True
        return Job(self.contest, form, reducer.analysis_of(form, is_support=True))

    def flat(self) -> Work[Job | None]:
        if not self.may_reduce:
            return None
        reducer = yield from self.reducer.result()
        form = yield from reducer.flat()
        return form and Job(self.contest, form, reducer.analysis_of(form))


def weighty(job: Job) -> Job:
    """Without the literals of weight 0."""
    form = without_zeros(job.form)
    return job if form is job.form else Job(job.contest, form)


def ready(job: Job) -> Work[Job | None]:
    yield 0
    return job
