"""Choose a reduction: assign the backbone, count over a support, and eliminate what the support defines."""

from collections.abc import Collection
from itertools import filterfalse

from ...certificate.steps import CountOver, Drop, Eliminate, Step, Units
from ..analysis.facts import SMALL_PROJECTION, Analysis, SecondAnalysis
from ..analysis.support import proof_order
from ..effort import SECOND, Pace, Work, high_if, with_priority
from .forms import Form
from .redundancy import redundant
from .resolution import Resolver

ROUNDS = 4  # the most rounds of dropping clauses and eliminating again
CLAUSES_PER_DROP = 40  # a round must drop more than one in this many clauses
LARGE = 50_000  # from this many clauses on, dropping some costs more than it saves if the support is small
EXTRA_LITERALS = 5000  # flattening may double the number of literals, and add this many more
MOST_STEPS = 16  # spec section 8
SPARE_STEPS = 3  # steps kept for a last drop, and for the `units` and `count` that a form may add
GAIN = 0.9  # a second support is used only if it has at most this fraction of the first one's size


class Reducer:
    """Reduces one form of the formula, and records the steps for the certificate.

    `analysis` is the analysis of the form's formula, and `budget` is the spec's limit on the cost of
    eliminations. After `shrink`, the methods `narrow` and `wide` give two ways to count the remaining
    clauses.
    """

    def __init__(self, form: Form, analysis: Analysis, budget: int) -> None:
        self.form, self.formula, self.analysis, self.budget = form, form.formula, analysis, budget
        self.eliminated: set[int] = set()
        self.later_steps: list[Step] = []  # the steps that follow the change of counted variables

    def analyse(self) -> Work[None]:
        """Find the formula's units, support and gates, and prepare for elimination without starting it."""
        self.simplified = yield from self.analysis.simplified.result()
        self.support = yield from self.analysis.projection_support.result()
        self.gates, self.ordering = yield from self.analysis.gates.result()
        self.resolver = Resolver(self.simplified.clauses, self.budget)
        yield self.simplified.literals
        self.occurring = set(filter(self.resolver.has, self.simplified.variables))

    def shrink(self) -> Work[None]:
        """Reduce the formula: eliminate variables outside the support, and drop redundant clauses."""
        yield from self.analyse()
        kept = set(self.support.variables)
        candidates = [v for v in self.ordering.order if v not in kept]
        yield from self.eliminate(candidates)
        for _ in range(ROUNDS if len(kept) > SMALL_PROJECTION or len(self.resolver.clauses) < LARGE else 0):
            if not (yield from self.drop()):
                break
            yield from self.eliminate(candidates)

    def drop(self) -> Work[bool]:
        """Drop the clauses that the others imply, if there are enough to be worth a step in the certificate.

        Returns whether any clauses were dropped.
        """
        dropped = yield from redundant(self.resolver.clauses, self.formula.size)
        if len(dropped) * CLAUSES_PER_DROP <= len(self.resolver.clauses):
            return False
        self.resolver.remove(dropped)
        records = [self.formula.pack(sorted(clause, key=abs)) + ";" for clause in dropped]
        self.later_steps.append(Drop(step="drop", clauses="".join(records)))
        return True

    def flat(self) -> Work[Form | None]:
        """Return the formula projected onto its support, with nearly all other variables eliminated.

        They are eliminated by resolution, and the clauses may grow. Returns None if too many of those
        variables remain, or if there were none to eliminate.
        """
        narrow = yield from self.narrow()
        again = Reducer(narrow, self.analysis_of(narrow, is_support=True), self.budget)
        yield from again.analyse()
        hidden = sorted(again.occurring.difference(again.support.variables))
        if not hidden:
            return None
        pace = Pace(lambda: again.flattening_progress(hidden), SECOND / 4)
        return (
            yield from with_priority(again.flatten(hidden), lambda spent: high_if(pace.is_near_end(spent)))
        )

    def flattening_progress(self, hidden: list[int]) -> float:
        """Return the fraction of the `hidden` variables that resolution has eliminated so far.

        The result is 0 if the number of clauses has grown by more than 30%.
        """
        has_grown = len(self.resolver.clauses) > 1.3 * len(self.simplified.clauses)
        return 0 if has_grown else 1 - sum(map(self.resolver.has, hidden)) / len(hidden)

    def flatten(self, hidden: list[int]) -> Work[Form | None]:
        """Eliminate the `hidden` variables by resolution, even though the clauses grow.

        Returns the resulting formula, projected onto its support, or None unless nearly all of the variables
        could be eliminated.
        """
        room = self.simplified.literals + EXTRA_LITERALS
        while len(self.form.steps) + len(self.later_steps) + SPARE_STEPS < MOST_STEPS:
            self.resolver.budget = self.budget  # each step gets the whole budget
            added = sum(map(len, self.resolver.clauses)) - self.simplified.literals
            order = yield from self.resolver.eliminate_with_growth(
                filter(self.resolver.has, hidden), room - added
            )
            if not order:
                break
            self.note_eliminated(order)
            if self.resolver.budget > self.budget // 4 and not (yield from self.drop()):
                break
        if 8 * sum(map(self.resolver.has, hidden)) >= len(hidden):
            return None
        return (yield from self.narrow())

    def eliminate(self, candidates: list[int]) -> Work[None]:
        """Eliminate by resolution the candidate variables for which that adds no clauses on balance.

        The eliminations are recorded as one reduction step for the certificate.
        """
        candidates = list(filter(self.resolver.has, candidates))
        order = yield from self.resolver.eliminate_blocked(candidates)
        order += yield from self.resolver.eliminate_cheap(filter(self.resolver.has, candidates))
        if order:
            self.note_eliminated(order)

    def note_eliminated(self, order: list[int]) -> None:
        """Record a reduction step which says that these variables were eliminated in this order."""
        self.eliminated.update(order)
        self.later_steps.append(Eliminate(step="eliminate", variables=self.formula.pack(order)))

    def narrow(self) -> Work[Form]:
        """Return the reduced formula, projected onto an independent support, with the steps that lead to it.

        Hashes over this formula are short, and need no proof that they read a support.
        """
        return self.counted_over(self.occurring.intersection(self.support.variables), [])

    def narrower(self, form: Form) -> Work[Form | None]:
        """Search harder for a small independent support, and return the reduced formula projected onto it.

        Returns None unless the new support has at most the fraction GAIN of the first one's size.
        """
        if len(self.simplified.projection) == len(self.simplified.variables):
            form = yield from self.wide()  # without a projection, any variable may be in a support
        left = form.formula
        first = {left.dense.get(self.formula.original[v], 0) for v in self.support.variables}
        again = Reducer(form, SecondAnalysis(left, self.model_of(form), first), self.budget)
        support = yield from again.analysis.projection_support.result()
        if len(support.variables) > GAIN * len(first):
            return None
        yield from again.analyse()
        return (yield from again.narrow())

    def wide(self) -> Work[Form]:
        """Return the reduced formula, projected onto all variables that its support is found to determine.

        The count is the same, and a decision graph of this formula can branch on gates.
        """
        known = self.simplified.projection
        walked = yield from self.gates.starting_from(known)
        defined = walked.determined_by(known)
        form = yield from self.counted_over(self.occurring.intersection(defined) - self.eliminated, defined)
        formula = form.formula
        if len(formula.projection) == formula.size:
            return form
        # A variable that no gate defines needs a solver, which is faster on the smaller formula.
        determined = yield from self.analysis_of(form).determined.result()
        gained = list(filterfalse(set(formula.projection).__contains__, determined))
        if not gained:
            return form
        variables = {*formula.projection, *gained}
        step = CountOver(
            step="count",
            support=formula.pack(sorted(variables)),
            to_projection="",
            from_projection=formula.pack(gained),
        )
        return Form(formula.with_clauses(formula.clauses, variables, formula.scale), (*form.steps, step))

    def analysis_of(self, form: Form, is_support: bool = False) -> Analysis:
        """Return a new analysis of a formula that this reducer has made, supplied with a known model.

        `is_support` says that the formula's projection is already a support, and need not be shrunk.
        """
        return Analysis(form.formula, self.model_of(form), is_support)

    def model_of(self, form: Form) -> list[int]:
        """Return a model of the reduced formula in `form`, which is the known model on its variables."""
        model, dense, left = self.simplified.model, self.formula.dense, form.formula
        return [0, *(v if model[dense[left.original[v]]] > 0 else -v for v in left.variables)]

    def counted_over(self, variables: set[int], determined: Collection[int]) -> Work[Form]:
        """Return the reduced formula projected onto these variables, with all the steps that lead to it.

        If some of the variables are outside the original projection, `determined` gives the order in which a
        verifier derives them.
        """
        formula, units = self.formula, self.simplified.units
        steps = list(self.form.steps)
        if units:
            steps.append(Units(step="units", literals=formula.pack(units)))
        counted = self.occurring.intersection(formula.projection)
        if variables != counted:
            to_projection = yield from proof_order(self.gates, self.support, counted - variables)
            from_projection = [v for v in determined if v not in counted] if variables - counted else []
            step = CountOver(
                step="count",
                support=formula.pack(sorted(variables)),
                to_projection=formula.pack(filter(self.occurring.__contains__, to_projection)),
                from_projection=formula.pack(filter(self.occurring.__contains__, from_projection)),
            )
            steps.append(step)
        yield 4 * len(self.resolver.clauses)
        unconstrained = set(self.simplified.projection) - counted
        scale = formula.scale * formula.weight(units) * formula.either_way(unconstrained)
        return Form(
            formula.with_clauses(self.resolver.clauses, variables, scale), (*steps, *self.later_steps)
        )
