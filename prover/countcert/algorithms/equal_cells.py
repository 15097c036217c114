"""EqualCellsCounter: one hash, all of whose cells hold about as many models."""

import random
from functools import partial

from ..certificate.witnesses import Affine, CellAudit, CellStructure, EqualCells, Hash
from ..engines.analysis import facts
from ..engines.effort import SECOND, Work, hastened
from ..engines.hashing.listing import QUICKLY_LISTED
from ..formula.numerals import to_decimal
from . import structured
from .claims import Proof
from .job import Job
from .listed import NO_MODELS, listed

CELL = 256  # the models of a cell, on average, under a random hash
MOST_LISTED = 2**16  # in `auto`: a listing costs the verifier as much as the prover
ONE_CELL = Affine(family="affine", rows="")


def by_structure(job: Job) -> Work[None]:
    return structured.StructureSearch(job, partial(certify_structure, job)).run()


def unsatisfiable(job: Job) -> Proof:
    return one_cell(0, NO_MODELS)


def certify(m: int, least: int, most: int, function: Hash, audit: CellAudit) -> Proof:
    witness = EqualCells(m=m, l=to_decimal(least), u=to_decimal(most), hash=function, audit=audit)
    return Proof("equal-cells", least << m, most << m, witness)


def one_cell(count: int, audit: CellAudit) -> Proof:
    return certify(0, count, count, ONE_CELL, audit)


def certify_structure(job: Job, found: structured.Found) -> Proof:
    """Hash on the free variables of the support; the other variables of each side bound a cell."""
    both = set(found.free).intersection(found.support)
    hashed = [v for v in found.free if v in both]
    covering, isolating = ([v for v in side if v not in both] for side in (found.free, found.support))
    audit = CellStructure(
        **found.audit.model_dump(),
        covering_rows=structured.pack_rows(job.formula, covering),
        isolating_rows=structured.pack_rows(job.formula, isolating),
    )
    function = structured.reading(job.formula, hashed)
    return certify(len(hashed), 1 << len(covering), 1 << len(isolating), function, audit)


def by_listing(job: Job) -> Work[None]:
    models = yield from listed(job)
    if len(models.models) >= 2 * CELL:
        import numpy as np

        from ..engines.hashing.families import random_affine

        points, rng = models.points(1), random.Random(0)
        for m in reversed(range(1, (points.count // CELL).bit_length())):
            hashing = random_affine(points, m, rng)
            sizes = np.bincount(hashing.cells, minlength=1 << m)
            job.offer(certify(m, int(sizes.min()), int(sizes.max()), hashing.function, models.audit))
            yield points.cost
    job.offer(one_cell(len(models.models), models.audit))


def count_few(job: Job) -> Work[None]:
    """A few models over a small projection can be listed before the patient search for its support ends."""
    projection = list(job.formula.projection)
    if len(projection) <= facts.SMALL_PROJECTION:
        yield from count_if_few(job, facts.Equivalent(projection, []))


def count_if_few(job: Job, support: facts.Equivalent | None = None) -> Work[None]:
    return hastened(count_up_to(job, QUICKLY_LISTED, support), lambda spent: spent < 3 * SECOND)


def count_many(job: Job) -> Work[None]:
    return hastened(count_up_to(job, MOST_LISTED), lambda _: job.contest.may_be_small)


def count_up_to(job: Job, most: int, support: facts.Equivalent | None = None) -> Work[None]:
    models = yield from listed(job, most, support=support)
    job.offer(one_cell(len(models.models), models.audit))
