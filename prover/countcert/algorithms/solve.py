"""Run the searches that the options ask for.

An algorithm's module has `unsatisfiable(job)` for a count of 0.
"""

from collections.abc import Callable, Iterable
from contextlib import suppress
from importlib import import_module

from ..certificate.witnesses import Bounds
from ..engines.analysis.unweighted import find_open
from ..engines.effort import OutOfReach, finish
from ..engines.reduction.forms import Form
from ..errors import InputError
from ..formula.cnf import Problem
from .claims import Proof
from .contest import Contest
from .forms import Forms
from .job import Job
from .news import ONLY_EXACT, News
from .options import Options
from .searches import SEARCHES, Entries, Search


def solve(
    problem: Problem,
    options: Options,
    listener: Callable[[News], None],
    searches: Iterable[Search] = SEARCHES,
) -> None:
    """Tell the listener of each better certificate. Raises OutOfReach unless one reaches the goal."""
    require_possible(problem, options)
    contest = Contest(problem, options, listener)
    if contest.may_bound:
        offer_stopgap(contest)
    elif problem.has_negative:
        listener(News(note=ONLY_EXACT))
    contest.announce("looking for a model")
    forms = Forms(contest)
    listener(News(satisfiable=forms.satisfiable))
    if finish(forms.first.analysis.model.result()) is None:
        module = "exact" if contest.algorithm == "auto" else contest.algorithm.replace("-", "_")
        forms.first.offer(import_module(f".{module}", __package__).unsatisfiable(forms.first))
    else:
        if problem.weighted:
            warn_of_open(problem, forms.first, listener)
        entries = Entries(contest, forms)
        for search in searches:
            entries.enter(search)
        contest.race.run()
    if not contest.verdict:
        goal = "the gate is unsettled" if options.gate.ends else "the factor is out of reach"
        raise OutOfReach("; ".join(dict.fromkeys(contest.race.reasons)) or goal)
    listener(News(final=True))


def warn_of_open(problem: Problem, job: Job, listener: Callable[[News], None]) -> None:
    if variable := finish(find_open(problem, job.analysis)):
        cause = f"variable {variable} is counted, has no weight, and is not fixed by those that have one"
        listener(News(warning=f"{cause}, so both its values count in full: is a weight or a clause missing?"))


def offer_stopgap(contest: Contest) -> None:
    """No model and every assignment are bounds that need no solver."""
    problem = contest.problem
    witness = Bounds(below="", above="///;")
    proof = Proof("bounds", 0, problem.either_way(set(problem.projection)), witness, version=3)
    with suppress(InputError, OutOfReach):  # they may be too long to write, where the count is not
        Job(contest, Form(problem)).offer(proof, stopgap=True)


def require_possible(problem: Problem, options: Options) -> None:
    if problem.weighted and options.algorithm not in ("auto", "exact", "bounds", "points"):
        raise InputError(
            f"{options.algorithm} cannot weigh, and the formula has weights: "
            "use the algorithm auto, exact, bounds or points, or --ignore-weights"
        )
    if problem.has_negative and options.algorithm in ("bounds", "points"):
        raise InputError(f"{ONLY_EXACT}: use the algorithm auto or exact")
    if problem.has_negative and options.question.each is not None:
        raise InputError(f"{ONLY_EXACT}, and no shares: use --assume in place of --each")
    if problem.has_negative and options.for_samples:
        raise InputError(
            "a weight is negative, and so no probability: there is no sample, but with --ignore-weights"
        )
    if problem.lowest_version > options.format_version:
        what = "weights" if problem.weighted else "MUST MULTIPLY factor"
        what = "'w' lines for both literals" if problem.lowest_version == 3 else what
        raise InputError(
            f"format {options.format_version} cannot hold the formula's {what}: leave out --format-version"
        )
