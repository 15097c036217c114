"""Structured hashes: one that reads a support, and one that reads free variables."""

from collections.abc import Callable
from typing import NamedTuple

from ..formula import Formula
from ..job import Job, Proof
from ..messages import Json
from ..work import SECOND, OutOfReach, Task, Work, limited
from .cover import Cover, CoverSearch

ROUNDS = 12
FIRST_BUDGET = 4 * SECOND  # for one attempt; what it learns is kept for the next


class Structure(NamedTuple):
    """2^len(free) <= N <= 2^len(support), and the hints for the audit."""

    support: list[int]
    free: list[int]
    audit: Json

    @property
    def bounds(self) -> tuple[int, int]:
        return 1 << len(self.free), 1 << len(self.support)


def pack_rows(formula: Formula, variables: list[int]) -> str:
    return "".join([f"{formula.original[variable]};" for variable in variables])


def reading(formula: Formula, variables: list[int]) -> Json:
    """The hash whose output bits are the variables."""
    return {"family": "affine", "rows": pack_rows(formula, variables)}


def search(job: Job, certify: Callable[[Structure], Proof], cube_only: bool = False) -> Work[None]:
    """Offer ever larger covers. With `cube_only`, nothing but a gap of 0 is of use."""
    analysis = job.analysis
    gates, _ = yield from analysis.gates.result()
    narrow = yield from analysis.projection_support.result()
    wide = yield from analysis.input_support.result()
    counted, from_projection = yield from analysis.counted(wide.variables)
    usable = [wide, narrow] if counted == wide.variables or not cube_only else [narrow]
    support = min(usable, key=lambda option: len(option.variables))
    high, gap = len(support.variables), 0 if cube_only else job.gap
    choices = [support.variables if cube_only else narrow.variables]
    if not cube_only and counted != narrow.variables and len(counted) >= high - gap:
        choices.insert(0, counted)
    derived = set(gates.simplified.variables).difference(wide.variables).union(narrow.derived)
    covers = CoverSearch(gates, wide.variables, derived)
    to_projection = Task(analysis.to_projection(support))
    best = -1

    def offer(cover: Cover | None) -> Work[None]:
        nonlocal best
        if cover and len(cover.free) > best:
            best, pack = len(cover.free), job.formula.pack
            definitions = ["|".join(map(pack, [[head], *cubes])) + ";" for head, cubes in cover.definitions]
            audit = {
                "method": "structure",
                "to_projection": pack((yield from to_projection.result())),
                "from_projection": "" if set(cover.free) <= set(narrow.variables) else pack(from_projection),
                "definitions": "".join(definitions),
            }
            job.offer(certify(Structure(support.variables, cover.free, audit)))
            yield 0

    for seed in range(ROUNDS if gap else 3):
        for candidates in choices:
            attempt = covers.run(candidates, max(high - gap, best + 1), seed)
            yield from offer(
                (yield from limited(attempt, FIRST_BUDGET * (1 + seed / 2) + gates.simplified.literals * 30))
            )
    if cube_only:
        raise OutOfReach(f"the models are not shown to be a full cube over their {high}-variable support")
    yield from offer(Cover([], []))
    yield from offer((yield from limited(covers.run(narrow.variables, best + 1, 0), FIRST_BUDGET)))
    raise OutOfReach(f"structured hashes leave a gap of {high - best} bits, and the factor allows {gap}")
