"""`auto`: all the kinds in one race, with a head start for the exact and the certain."""

from dataclasses import replace

from ..job import Job, Search
from ..work import SECOND
from . import af, equal_cells, exact, sampled

unsatisfiable = exact.unsatisfiable
MOST_LISTED = 2**16  # a listing costs the verifier as much as the prover


def searches(job: Job) -> list[Search]:
    by_tree, by_occurrences = exact.searches(job)
    listing = Search("listing the models", equal_cells.count_by_listing(job, MOST_LISTED))
    certain = [
        replace(by_tree, sprint=SECOND // 2, share=0.4),
        replace(af.by_structure(job), delay=SECOND // 8, sprint=SECOND // 2, share=0.3),
        replace(by_occurrences, delay=SECOND // 2, share=0.05),
        replace(listing, delay=SECOND // 2, share=0.1),
    ]
    if job.options.deterministic:
        return certain
    return [*certain, replace(*sampled.searches(job), delay=SECOND // 3)]
