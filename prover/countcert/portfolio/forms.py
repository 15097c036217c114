"""The forms of the formula that a search may want. Each is made once, when a search first asks for it."""

from collections.abc import Callable

from ..algorithms.context import Context
from ..engines.compiler.compilation import has_room
from ..engines.compiler.idle import find_definitions
from ..engines.effort import SECOND, Task, Work, finish
from ..engines.reduction.forms import Form, echelon, matrix_fits, without_zeros
from ..engines.reduction.reducer import Reducer
from ..engines.reduction.resolution import elimination_budget
from .portfolio import Portfolio

FormMaker = Callable[["Forms"], Work[Context | None]]
FEW_XOR_LITERALS = 50
SHORT_XOR = 20
NEARLY_ALL, LITTLE = 0.85, 0.25  # parts of the clauses
SMALL = 100  # clauses, up to which a narrow form is not worth its place in the certificate


class Forms:
    def __init__(self, portfolio: Portfolio) -> None:
        """This looks for a model, and so may take long."""
        self.portfolio = portfolio
        self.may_reduce = portfolio.options.format_version > 1
        self.plain = Context(portfolio, Form(portfolio.problem))
        start = self.solvable_form(self.plain)
        self.has_echelon = start is not self.plain
        self.satisfiable = finish(start.analysis.model.result()) is not None
        # All later forms come from this one.
        self.base = without_zero_weights(start) if self.satisfiable else start
        self.reducer = Task(self.reduce())
        self.tasks: dict[FormMaker, Task[Context | None]] = {}

    def get(self, maker: FormMaker) -> Work[Context | None]:
        if maker not in self.tasks:
            self.tasks[maker] = Task(maker(self))
        return self.tasks[maker].result()

    def solvable_form(self, plain: Context) -> Context:
        """The file's own clauses, unless the echelon form of its XOR lines is no larger, or has to help."""
        problem = self.portfolio.problem
        few = sum(map(len, problem.source.xors)) <= FEW_XOR_LITERALS
        if few or self.portfolio.options.paper or not self.may_reduce or not matrix_fits(problem):
            return plain
        form = echelon(problem)
        if form.formula.size > 1.25 * problem.size:  # sparse lines fill in, and lose their structure
            finish(plain.analysis.model.until(2 * SECOND))
            if plain.analysis.model.finished:
                return plain
        return Context(self.portfolio, form)

    def new_reducer(self) -> Reducer:
        return Reducer(self.base.form, self.base.analysis, elimination_budget(self.portfolio.problem.clauses))

    def reduce(self) -> Work[Reducer]:
        reducer = self.new_reducer()
        yield from reducer.shrink()
        return reducer

    def reduced(self, reducer: Reducer, form: Form, is_support: bool = False) -> Context:
        """Return the context for a form that the reducer has made, with a model already known."""
        return Context(self.portfolio, form, reducer.analysis_of(form, is_support))

    def first(self) -> Work[Context | None]:
        """The file's own clauses, or with its XOR lines in echelon form."""
        yield 0
        return self.base

    def written(self) -> Work[Context | None]:
        """The file's own clauses, unless its XOR lines are long: a solver is lost in those."""
        xors = self.portfolio.problem.source.xors
        are_short = sum(map(len, xors)) <= SHORT_XOR * len(xors)
        yield 0
        return without_zero_weights(self.plain) if self.has_echelon and are_short else self.base

    def circuit(self) -> Work[Context | None]:
        """The first form, if it is like a fault tree: nearly all gates, which no reduction does away with."""
        simplified = yield from self.base.analysis.simplified.result()
        definitions = yield from find_definitions(self.base.analysis)
        if not definitions or sum(map(len, definitions.values())) < NEARLY_ALL * len(simplified.clauses):
            return None
        wide = yield from self.get(Forms.wide)
        return self.base if wide and len(wide.formula.clauses) > LITTLE * len(simplified.clauses) else None

    def support(self) -> Work[Context | None]:
        """Counted over a support alone, with every gate still there to propagate."""
        reducer = self.new_reducer()
        yield from reducer.analyse()
        return self.reduced(reducer, (yield from reducer.narrow()), is_support=True)

    def narrow(self) -> Work[Context | None]:
        """Reduced, and counted over a support alone, so that hashes are short."""
        if not self.may_reduce or len(self.base.formula.clauses) <= SMALL:
            return self.base
        reducer = yield from self.reducer.result()
        return self.reduced(reducer, (yield from reducer.narrow()), is_support=True)

    def wide(self) -> Work[Context | None]:
        """Reduced, and counted over all that the support determines, so that a graph can decide it."""
        if not self.may_reduce:
            return self.base
        reducer = yield from self.reducer.result()
        form = yield from reducer.wide()
        before, after = reducer.simplified, form.formula  # a compiler assigns the units by itself
        fewer_hidden = after.size - len(after.projection) < len(before.variables) - len(before.projection)
        gains = fewer_hidden or len(after.clauses) < 0.95 * len(before.clauses)
        is_needed = gains or not has_room(self.base.formula)
        context = self.reduced(reducer, form) if is_needed else self.base
        context.support_size = min(context.support_size, len(reducer.support.variables))
        return context

    def narrower(self) -> Work[Context | None]:
        """Over a much smaller support, if a second look finds one. Cells get far easier with that."""
        narrow = yield from self.get(Forms.narrow)
        if narrow is None or narrow is self.base:
            return None
        reducer = yield from self.reducer.result()
        form = yield from reducer.narrower(narrow.form)
        if form is None:
            return None
        narrow.superseded = True
        return self.reduced(reducer, form, is_support=True)

    def flat(self) -> Work[Context | None]:
        """With nearly all variables but the support eliminated, if the clauses allow that."""
        if not self.may_reduce:
            return None
        reducer = yield from self.reducer.result()
        form = yield from reducer.flat()
        return form and self.reduced(reducer, form)


def without_zero_weights(context: Context) -> Context:
    form = without_zeros(context.form)
    return context if form is context.form else Context(context.host, form)
