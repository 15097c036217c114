"""Stockmeyer's algorithm: the smallest m at which m hashes isolate every model."""

from functools import partial
from itertools import count

from ..certificate.limits import STOCK_WIDTH
from ..certificate.witnesses import Audit, Hash, Stock
from ..engines.effort import SECOND, OutOfReach, Work, limited
from . import structured
from .claims import Proof
from .job import Job
from .listed import NO_MODELS, Listed, listed, per_copy

ALWAYS = 8  # up to this width the refutation is carried through, whatever it takes
BUDGET = 3 * SECOND  # for the wider ones
ADVICE = "stock cannot refute m - 1 here, so use --algorithm af, or auto"


def by_cube(job: Job) -> Work[None]:
    return structured.StructureSearch(job, partial(certify_cube, job), cube_only=True).run()


def unsatisfiable(job: Job) -> Proof:
    return Proof("stock", 0, 0, Stock(copies=1, m=0, isolating=[], audit=NO_MODELS))


def certify_cube(job: Job, found: structured.Found) -> Proof:
    hashes: list[Hash] = [structured.reading(job.formula, found.free)]
    return Proof(
        "stock", *found.bounds, Stock(copies=1, m=len(found.free), isolating=hashes, audit=found.audit)
    )


def certify(copies: int, m: int, hashes: list[Hash], audit: Audit) -> Proof:
    bounds = per_copy((1 << m) // 8 + 1, len(hashes) << m, copies)
    return Proof("stock", *bounds, Stock(copies=copies, m=m, isolating=hashes, audit=audit))


def literally(job: Job) -> Work[None]:
    bits = len((yield from job.analysis.equivalent.result()).variables)
    if bits > STOCK_WIDTH:
        raise OutOfReach(
            f"the support has {bits} variables, and the hash family ends at {STOCK_WIDTH}: {ADVICE}"
        )
    models = yield from listed(job)
    for copies in range(1, STOCK_WIDTH // max(bits, 1) + 1):
        budget = float("inf") if bits * copies <= ALWAYS else BUDGET
        found = yield from limited(smallest_m(models, copies), budget)
        if found is None:
            raise OutOfReach(f"the search over all hashes of {bits * copies} bits is too long: {ADVICE}")
        job.offer(certify(copies, *found, models.audit))
        yield 0
    raise OutOfReach("stock's bounds are wider than the factor; use --algorithm exact, or auto")


def smallest_m(models: Listed, copies: int) -> Work[tuple[int, list[Hash]]]:
    from ..engines.hashing.setcover import isolating_hashes

    points, widths = models.points(copies), count(1)
    while True:
        m = next(widths)
        if hashes := (yield from isolating_hashes(points, m)):
            return m, hashes
