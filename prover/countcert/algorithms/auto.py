"""`auto`: all the kinds in one race, with a head start for the exact and the certain."""

from contextlib import suppress

from ..engines.effort import SECOND, OutOfReach, Work
from . import exact
from .race import LISTING, SAMPLING, STRUCTURE, Job, Search

unsatisfiable = exact.unsatisfiable
MOST_LISTED = 2**16  # a listing costs the verifier as much as the prover


def searches(job: Job) -> list[Search]:
    by_tree, by_occurrences = exact.searches(job)
    clauses = len(job.formula.clauses)
    certain = [
        by_tree._replace(sprint=SECOND / 25, share=0.35),
        Search(
            STRUCTURE, by_structure(job), delay=SECOND / 30, sprint=max(SECOND / 3, 150 * clauses), share=0.25
        ),
        by_occurrences._replace(delay=SECOND / 2, share=0.04),
        Search(LISTING, by_listing(job), delay=SECOND / 2, share=0.06),
    ]
    if job.options.deterministic:
        return certain
    return [
        *certain,
        Search(SAMPLING, by_sampling(job), SECOND / 4, share=0.9, sprint=1.5 * SECOND, sprint_share=3),
    ]


# Each module is loaded at its search's first turn, which most formulas never get to.


def by_structure(job: Job) -> Work[None]:
    from . import af

    yield from af.by_structure(job)


def by_listing(job: Job) -> Work[None]:
    from . import equal_cells

    yield from equal_cells.count_by_listing(job, MOST_LISTED)


def by_sampling(job: Job) -> Work[None]:
    from . import equal_cells
    from .sampled import Sampler

    sampler = Sampler(job)
    m = yield from sampler.start()
    if sampler.nearly_lists_all(m):
        with suppress(OutOfReach):
            yield from equal_cells.count_by_listing(job, MOST_LISTED)
            return
    yield from sampler.sample(m)
