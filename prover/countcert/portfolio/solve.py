"""Run the searches that the options ask for."""

from collections.abc import Callable
from contextlib import suppress

from ..algorithms.claims import ProvedBounds
from ..algorithms.context import Context
from ..algorithms.no_model import no_model_bounds
from ..certificate.witnesses import Bounds
from ..engines.analysis.unweighted import find_undetermined
from ..engines.effort import OutOfReach, finish
from ..engines.reduction.forms import Form
from ..errors import InputError
from ..formula.cnf import Problem
from .forms import Forms
from .options import Options
from .portfolio import Portfolio
from .searches import SEARCHES, Launcher, Table
from .updates import ONLY_EXACT, Update

UNDETERMINED = (
    "variable {} is counted, has no weight, and is not fixed by those that have one, "
    "so both its values count in full: is a weight or a clause missing?"
)


def solve(
    problem: Problem,
    options: Options,
    listener: Callable[[Update], None],
    searches: Table = SEARCHES,
) -> None:
    """Search for a certificate that meets the options, and send each better certificate to the listener.

    Raises OutOfReach if no certificate reaches the goal.
    """
    require_possible(problem, options)
    portfolio = Portfolio(problem, options, listener)
    if portfolio.may_bound:
        offer_stopgap(portfolio)
    elif problem.has_negative:
        listener(Update(note=ONLY_EXACT))
    portfolio.announce("looking for a model")
    forms = Forms(portfolio)
    listener(Update(satisfiable=forms.satisfiable))
    if finish(forms.base.analysis.model.result()) is None:
        forms.base.offer(no_model_bounds(portfolio.algorithm))
    else:
        if problem.weighted and (variable := finish(find_undetermined(problem, forms.base.analysis))):
            listener(Update(warning=UNDETERMINED.format(variable)))
        launcher = Launcher(portfolio, forms)
        for purpose, group in searches.items():
            for search in group:
                launcher.enter(search, purpose)
        portfolio.race.run()
    if not portfolio.verdict:
        goal = "the threshold is unsettled" if options.threshold.ends else "the factor is out of reach"
        raise OutOfReach("; ".join(dict.fromkeys(portfolio.race.reasons)) or goal)
    listener(Update(final=True))


def offer_stopgap(portfolio: Portfolio) -> None:
    """Submit trivial bounds on the count, so that a run which finds nothing else still has a certificate.

    The lower bound is 0 and the upper bound counts every assignment, so neither needs a solver.
    """
    problem = portfolio.problem
    witness = Bounds(below="", above="///;")
    proved = ProvedBounds("bounds", 0, problem.either_way(set(problem.projection)), witness, version=3)
    with suppress(InputError, OutOfReach):  # these bounds may be too long to write, even if the count is not
        Context(portfolio, Form(problem)).offer(proved, stopgap=True)


def require_possible(problem: Problem, options: Options) -> None:
    """Raise InputError if the options cannot be used with this formula's weights or multiplier."""
    if problem.weighted and options.algorithm not in ("auto", "exact", "bounds", "points"):
        raise InputError(
            f"{options.algorithm} does not support weights, and the formula has some: "
            "use the algorithm auto, exact, bounds or points, or --ignore-weights"
        )
    if problem.has_negative and options.algorithm in ("bounds", "points"):
        raise InputError(f"{ONLY_EXACT}: use the algorithm auto or exact")
    if problem.has_negative and options.question.each is not None:
        raise InputError(f"{ONLY_EXACT}, and not its shares: use --assume in place of --each")
    if problem.has_negative and options.for_samples:
        raise InputError(
            "a weight is negative, so it cannot be a probability: to sample anyway, use --ignore-weights"
        )
    if problem.lowest_version > options.format_version:
        what = "weights" if problem.weighted else "MUST MULTIPLY factor"
        what = "'w' lines for both literals" if problem.lowest_version == 3 else what
        raise InputError(
            f"format {options.format_version} cannot hold the formula's {what}: leave out --format-version"
        )
