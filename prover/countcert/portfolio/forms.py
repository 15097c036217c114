"""The forms of the formula that searches work on. Each form is made once, when a search first asks for it."""

from collections.abc import Callable

from ..algorithms.context import Context
from ..algorithms.exact import definitions_if_counted
from ..engines.compiler.compilation import has_room
from ..engines.effort import SECOND, Task, Work, finish
from ..engines.reduction.forms import Form, echelon, matrix_fits, without_zeros
from ..engines.reduction.reducer import Reducer
from ..engines.reduction.resolution import elimination_budget
from .portfolio import Portfolio

FormMaker = Callable[["Forms"], Work[Context | None]]
FEW_XOR_LITERALS = 50  # with at most this many XOR literals, the echelon form is not used
SHORT_XOR = 20  # XOR lines are short if they have at most this many literals on average
NEARLY_ALL, LITTLE = 0.85, 0.25  # fractions of a formula's clauses
SMALL = 100  # up to this many clauses, the narrow form is not worth the space that it takes in a certificate


class Forms:
    """Makes and caches the forms of one formula.

    Each of the methods from `first` on makes one form. It returns the form's context, or None if the form
    does not apply to this formula.
    """

    def __init__(self, portfolio: Portfolio) -> None:
        """Choose the version of the formula from which all reduced versions are derived.

        This looks for a model, and so may take a long time.
        """
        self.portfolio = portfolio
        self.may_reduce = portfolio.options.format_version > 1
        self.plain = Context(portfolio, Form(portfolio.problem))
        start = self.solvable_form(self.plain)
        self.has_echelon = start is not self.plain
        self.satisfiable = finish(start.analysis.model.result()) is not None
        # All other forms are derived from this one.
        self.base = without_zero_weights(start) if self.satisfiable else start
        self.reducer = Task(self.reduce())
        self.tasks: dict[FormMaker, Task[Context | None]] = {}

    def get(self, maker: FormMaker) -> Work[Context | None]:
        """Return the version of the formula that `maker` makes. It is made once, and then shared."""
        if maker not in self.tasks:
            self.tasks[maker] = Task(maker(self))
        return self.tasks[maker].result()

    def solvable_form(self, plain: Context) -> Context:
        """Return the version of the formula in which to look for a first model: `plain`, or its echelon form.

        If the file has many XOR literals, its XOR lines are put into echelon form. If that makes the formula
        much larger, the echelon form is used only when the solver cannot decide the file's own clauses
        quickly.
        """
        problem = self.portfolio.problem
        few = sum(map(len, problem.source.xors)) <= FEW_XOR_LITERALS
        if few or self.portfolio.options.paper or not self.may_reduce or not matrix_fits(problem):
            return plain
        form = echelon(problem)
        if form.formula.size > 1.25 * problem.size:  # sparse XOR lines become dense, and lose their structure
            finish(plain.analysis.model.until(2 * SECOND))
            if plain.analysis.model.finished:
                return plain
        return Context(self.portfolio, form)

    def new_reducer(self) -> Reducer:
        """Return a new preprocessor for the unreduced formula, which has not done any work yet."""
        return Reducer(self.base.form, self.base.analysis, elimination_budget(self.portfolio.problem.clauses))

    def reduce(self) -> Work[Reducer]:
        """Preprocess the formula, and return the reducer, from which its reduced versions can be taken."""
        reducer = self.new_reducer()
        yield from reducer.shrink()
        return reducer

    def reduced(self, reducer: Reducer, form: Form, is_support: bool = False) -> Context:
        """Return a search context for a reduced formula that the reducer has made, with a known model.

        `is_support` says that its counted variables are already an independent support.
        """
        return Context(self.portfolio, form, reducer.analysis_of(form, is_support))

    def first(self) -> Work[Context | None]:
        """Return the unreduced formula: the file's own clauses, perhaps with XOR lines in echelon form."""
        yield 0
        return self.base

    def written(self) -> Work[Context | None]:
        """Return the unreduced formula with its XOR lines as the file has them, and not in echelon form.

        Long XOR lines stay in echelon form if they were put into it, because a solver cannot cope with them.
        """
        xors = self.portfolio.problem.source.xors
        are_short = sum(map(len, xors)) <= SHORT_XOR * len(xors)
        yield 0
        return without_zero_weights(self.plain) if self.has_echelon and are_short else self.base

    def circuit(self) -> Work[Context | None]:
        """Return the unreduced formula if it resembles a fault tree, and otherwise None.

        It does so if most of its variables are counted, nearly all its clauses define gates, and the
        reduction cannot remove most of the clauses. The hidden sums of XOR lines are gates too, but the
        first condition keeps them out.
        """
        simplified = yield from self.base.analysis.simplified.result()
        definitions = yield from definitions_if_counted(self.base)
        if not definitions or sum(map(len, definitions.values())) < NEARLY_ALL * len(simplified.clauses):
            return None
        wide = yield from self.get(Forms.wide)
        return self.base if wide and len(wide.formula.clauses) > LITTLE * len(simplified.clauses) else None

    def circuit_or_wide(self) -> Work[Context | None]:
        """Return the unreduced formula if it resembles a fault tree, and otherwise the reduced one.

        The reduced one is counted over all the variables that its independent support determines.
        """
        return (yield from self.get(Forms.circuit)) or (yield from self.get(Forms.wide))

    def support(self) -> Work[Context | None]:
        """Return the formula projected on an independent support, with no variable eliminated.

        It keeps every gate, so unit propagation can evaluate a random assignment to the support.
        """
        reducer = self.new_reducer()
        yield from reducer.analyse()
        return self.reduced(reducer, (yield from reducer.narrow()), is_support=True)

    def narrow(self) -> Work[Context | None]:
        """Return the reduced formula, projected on an independent support so that hashes are short.

        A small formula, or one that may not be reduced, is returned unreduced.
        """
        if not self.may_reduce or len(self.base.formula.clauses) <= SMALL:
            return self.base
        reducer = yield from self.reducer.result()
        return self.reduced(reducer, (yield from reducer.narrow()), is_support=True)

    def wide(self) -> Work[Context | None]:
        """Return the reduced formula, projected on all variables that an independent support determines.

        A decision graph can then branch on any of those variables. If the reduction gains little, the
        unreduced formula is returned.
        """
        if not self.may_reduce:
            return self.base
        reducer = yield from self.reducer.result()
        form = yield from reducer.wide()
        # A compiler assigns the units anyway, so they are no gain.
        before, after = reducer.simplified, form.formula
        fewer_hidden = after.size - len(after.projection) < len(before.variables) - len(before.projection)
        gains = fewer_hidden or len(after.clauses) < 0.95 * len(before.clauses)
        is_needed = gains or not has_room(self.base.formula)
        context = self.reduced(reducer, form) if is_needed else self.base
        context.support_size = min(context.support_size, len(reducer.support.variables))
        return context

    def narrower(self) -> Work[Context | None]:
        """Return the reduced formula over a much smaller independent support, or None if none is found.

        A smaller support makes hash cells far easier to list, so the searches over the first support are then
        stopped.
        """
        narrow = yield from self.get(Forms.narrow)
        if narrow is None or narrow is self.base:
            return None
        reducer = yield from self.reducer.result()
        form = yield from reducer.narrower(narrow.form)
        if form is None:
            return None
        narrow.abandoned = True
        return self.reduced(reducer, form, is_support=True)

    def flat(self) -> Work[Context | None]:
        """Return the formula with nearly all variables outside the support eliminated, or None on failure."""
        if not self.may_reduce:
            return None
        reducer = yield from self.reducer.result()
        form = yield from reducer.flat()
        return form and self.reduced(reducer, form)


def without_zero_weights(context: Context) -> Context:
    """Return a context in which each literal of weight 0 is false, or the same context if there is none."""
    form = without_zeros(context.form)
    return context if form is context.form else Context(context.host, form)
