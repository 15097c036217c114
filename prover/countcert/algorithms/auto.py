"""`auto`: all the kinds in one race, with a head start for the exact and the certain."""

from contextlib import suppress

from ..engines.effort import SECOND, OutOfReach, Work
from . import exact
from .job import LISTING, SAMPLING, STRUCTURE, Job
from .race import Search
from .reducing import after_reduction

unsatisfiable = exact.unsatisfiable
MOST_LISTED = 2**16  # a listing costs the verifier as much as the prover


def searches(job: Job) -> list[Search]:
    by_tree, by_occurrences = exact.compilers(job)
    plain = [
        by_tree._replace(sprint=SECOND / 25, share=0.3),
        Search(STRUCTURE, by_structure(job), delay=SECOND / 30, sprint=SECOND / 4, share=0.2),
        by_occurrences._replace(delay=SECOND / 2, share=0.03),
        Search(LISTING, by_projection(job), SECOND / 4, share=0.2, sprint=2.5 * SECOND, sprint_share=12),
        Search(
            STRUCTURE, by_cube(job), delay=SECOND / 10 if job.options.gate.ends else 1.5 * SECOND, share=1
        ),
    ]
    return plain + (after_reduction(job, narrow=on_narrow, wide=on_wide) or on_support(job))


def on_wide(job: Job) -> list[Search]:
    by_tree, by_occurrences = exact.compilers(job)
    return [
        by_tree._replace(sprint=SECOND / 4, sprint_share=2, share=0.4),
        by_occurrences._replace(delay=SECOND / 2, share=0.04),
    ]


def on_narrow(job: Job) -> list[Search]:
    return [Search(STRUCTURE, by_structure(job), delay=SECOND / 2, share=0.05), *on_support(job)]


def on_support(job: Job) -> list[Search]:
    listing = Search(LISTING, by_listing(job), delay=SECOND / 20, sprint=SECOND / 5, share=0.1)
    if job.options.deterministic or job.options.factor == 1:
        return [listing]
    return [
        listing,
        Search(
            SAMPLING,
            by_sampling(job),
            SECOND / 5,
            sprint=len(job.formula.clauses) * 10,
            sprint_share=6,
            at_home=True,
        ),
    ]


# Each module is loaded at its search's first turn, which most formulas never get to.


def by_structure(job: Job) -> Work[None]:
    from . import af

    yield from af.by_structure(job)


def by_cube(job: Job) -> Work[None]:
    from . import af

    yield from af.by_cube(job)


def by_listing(job: Job) -> Work[None]:
    from . import equal_cells

    yield from equal_cells.count_by_listing(job, MOST_LISTED)


def by_projection(job: Job) -> Work[None]:
    from . import equal_cells

    yield from equal_cells.count_few(job)


def by_sampling(job: Job) -> Work[None]:
    from ..engines.hashing.listing import FEW
    from . import equal_cells
    from .sampled import Sampler

    sampler = Sampler(job)
    if not (yield from sampler.probe()):
        with suppress(OutOfReach):  # so few models are listed sooner than a pilot tells that they are few
            yield from equal_cells.count_by_listing(job, FEW)
            return
        yield from sampler.pilot()
    if sampler.nearly_lists_all():
        with suppress(OutOfReach):
            yield from equal_cells.count_by_listing(job, MOST_LISTED)
            return
    sampler.sample()
