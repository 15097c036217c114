"""`sampled`: all the models of cells that the formula itself chooses."""

from collections.abc import Callable
from fractions import Fraction
from itertools import count
from math import log2

from ..certificate.arithmetic import bits_of
from ..certificate.documents import SampledJson
from ..engines.analysis.facts import Equivalent
from ..engines.effort import SECOND, OutOfReach, Task, Work
from ..engines.sampling.bounds import (
    CELL_COUNTS,
    LARGEST_CELL,
    best_size,
    betting_bounds,
    derived_bounds,
    plan,
)
from ..engines.sampling.cells import FEW, Cells, derive_rows, seed_lines
from .job import SAMPLING, Job, Proof
from .race import Runner, Search
from .reducing import after_reduction

ATTEMPTS = 200
MOST_BITS = 2**26  # in the rows of a cell (spec section 8)
MOST_CELLS = 1024
PILOT = 16  # models to see before the first plan
WIDE = 400  # from this support on, solving the rows costs most, so cells had better be fewer and larger
SMALL = 100  # clauses, up to which a reduction is not worth its place in the certificate
IN_SIGHT = 2 * SECOND  # the effort for a cell, up to which the end counts as near
HASTE = 4  # how much faster the cells then run in a race


def searches(job: Job) -> list[Search]:
    reducing = after_reduction(job, narrow=on_form, delay=0) if len(job.formula.clauses) > SMALL else []
    return reducing or on_form(job)


def on_form(job: Job) -> list[Search]:
    return [Search(SAMPLING, Sampler(job).run(), at_home=True)]


def unsatisfiable(job: Job) -> Proof:
    hints = Equivalent([], []).hints(job.formula)
    return Proof("sampled", 0, 0, {"m": 0, "nonce": 0, **hints, "cells": [""] * 96})


class Sampler:
    def __init__(self, job: Job) -> None:
        self.job = job
        self.closest = 1.5  # the smallest factor that a gate may ask for, while the count is roughly known
        self.seen: list[tuple[float, int]] = []  # the m and the size of each cell that was listed whole

    def run(self) -> Work[None]:
        if not (yield from self.probe()):
            yield from self.pilot()
        self.sample()

    def probe(self) -> Work[bool]:
        """Whether so many random points are models that this tells roughly how many there are."""
        support = yield from self.job.analysis.equivalent.result()
        self.hints = support.hints(self.job.formula)
        self.cells = Cells((yield from self.job.analysis.simplified.result()), support.variables)
        if self.cells.width**2 > 4 * MOST_BITS:
            raise OutOfReach(f"a support of {self.cells.width} variables is too large for dense rows")
        density = yield from self.cells.density(PILOT)
        if density and self.cells.width > FEW:
            self.seen.append((self.cells.width - log2(PILOT / density), PILOT))
        return bool(self.seen)

    def pilot(self) -> Work[None]:
        """Find an m at which cells are small but not empty, and measure a few."""
        low, high = 0, max(self.cells.width - FEW // 2, 0)
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (
                (middle, high) if (yield from self.list_cell(0, middle, 0, 0, 0, 1)) else (low, middle)
            )
        m, most = max(low - 2, 0), 4 * PILOT
        for cell in count(1):
            size = len((yield from self.list_cell(0, m, 0, 0, cell, most)))
            if size == most and m < self.cells.width:
                m = min(m + 2, self.cells.width)
                most += PILOT
                continue
            self.seen.append((m, size))
            if m == 0 or sum(size for _, size in self.seen) >= PILOT:
                break
            m -= size < PILOT // 4

    @property
    def bits(self) -> float:
        """log2 of the estimated count."""
        if whole := [size for rows, size in self.seen if rows == 0]:
            return log2(whole[0])
        least = min(rows for rows, _ in self.seen)
        share = sum(2.0 ** (least - rows) for rows, _ in self.seen)
        return least + log2(max(sum(size for _, size in self.seen), 1) / share)

    @property
    def factor(self) -> float:
        """What to plan for: the user's factor, or one that leaves the gate outside the bounds."""
        options, unit = self.job.options, self.job.contest.problem.unit * self.job.formula.scale
        asked = float(min(options.factor, 10**6))
        if not (options.gate.ends and unit):
            return asked
        distance = options.gate.distance(self.bits + bits_of(unit))
        return min(asked, max(2 ** min(0.75 * distance, 4), self.closest))

    def mean(self, m: int) -> float:
        """The expected size of a cell of m rows."""
        return float(2.0 ** min(self.bits - m, 100))

    def nearly_lists_all(self) -> bool:
        """Whether the cells would hold about as many models as there are."""
        return self.bits < log2(best_size(self.factor)) + 8

    def list_cell(self, version: int, m: int, t: int, nonce: int, cell: int, most: int) -> Work[list[int]]:
        if m * self.cells.width > MOST_BITS:
            raise OutOfReach(f"{m} rows over {self.cells.width} variables are too many for a cell")
        digest, steps = self.job.contest.problem.sha256, self.job.form.steps
        seed = seed_lines(version, digest, steps, self.hints["support"], m, t, nonce)
        return self.cells.models(derive_rows(seed, cell, m, self.cells.width), most)

    def sample(self, nonce: int = 0, share: float = 1) -> None:
        """Enter an attempt in the race. If it fails, it enters the next."""
        if nonce == ATTEMPTS:
            raise OutOfReach(f"none of {ATTEMPTS} nonces gave cells even enough")
        if nonce and self.job.options.gate.ends:
            self.closest **= 0.5
            if self.job.options.algorithm == "auto" and self.nearly_lists_all():
                raise OutOfReach("the count is too near the gate for cells to settle it")
        size = best_size(self.factor) * max(self.cells.width / WIDE, 1)
        if size > LARGEST_CELL and self.bits > log2(LARGEST_CELL):
            raise OutOfReach(f"cells of up to {LARGEST_CELL} models cannot show so small a factor; try exact")
        m, t, version = max(round(self.bits - log2(size)), 0), MOST_CELLS, 2
        may_be_first = not (m or self.job.form.steps) and self.job.contest.problem.lowest_version == 1
        if self.job.options.format_version == 1 or may_be_first:
            m = max(round(self.bits) - 4, 0)
            chosen = plan(self.mean(m), m, self.factor, 1 + min(nonce, 10) / 20)
            m, t = chosen if chosen and chosen[0] else self.whole()
            version = 1
        Attempt(self, version, min(m, self.cells.width), t, nonce).enter(share)

    def whole(self) -> tuple[int, int]:
        """One cell, as often as it takes. On tiny counts the rounding decides that."""
        size = round(self.mean(0))
        for t in CELL_COUNTS if size < LARGEST_CELL else ():
            if self.job.enough(*derived_bounds(size, size, 0, t)):
                return 0, t
        raise OutOfReach(f"cells of up to {LARGEST_CELL} models cannot show so small a factor; try exact")


class Attempt:
    """The cells of one seed, listed by as many searches as there are cores.

    Format 1 fixes their number t in advance. Format 2 takes as many as the bounds need, up to t.
    """

    def __init__(self, sampler: Sampler, version: int, m: int, t: int, nonce: int) -> None:
        self.sampler, self.job = sampler, sampler.job
        self.version, self.m, self.t, self.nonce = version, m, t, nonce
        self.expected, self.factor = sampler.mean(m), sampler.factor
        self.most = int(8 * self.expected) + 64
        self.arrived: dict[int, list[int]] = {}
        self.cells: list[list[int]] = []  # those with no gap before them
        self.runners: list[Runner] = []

    def enter(self, share: float) -> None:
        race, self.share = self.job.contest.race, share
        deliver = race.relay(self.receive)
        lanes = race.cores if self.m else 1
        self.runners = race.enter(
            Search(SAMPLING, self.list_every(first, lanes, deliver), share=share) for first in range(lanes)
        )

    def list_every(
        self, first: int, step: int, deliver: Callable[[tuple[int, list[int]]], None]
    ) -> Work[None]:
        haste, models = HASTE, None
        for cell in range(first, self.t, step):
            if models is None or self.m:
                task = Task(self.sampler.list_cell(self.version, self.m, self.t, self.nonce, cell, self.most))
                while not task.finished:
                    yield task.step() // (haste if task.spent < IN_SIGHT else 1)
                models, haste = sorted(task.finished[0]), HASTE if task.spent < IN_SIGHT else 1
            deliver((cell, models))
            yield 300

    def receive(self, delivery: tuple[int, list[int]]) -> None:
        self.arrived[delivery[0]] = delivery[1]
        while self.runners and (models := self.arrived.pop(len(self.cells), None)) is not None:
            self.cells.append(models)
            self.sampler.seen.append((self.m, len(models)))
            if len(models) == self.most or not self.go_on():
                race = self.job.contest.race
                race.withdraw(self.runners)
                self.runners = []
                race.enter([Search(SAMPLING, self.try_again(), share=self.share, at_home=True)])

    def try_again(self) -> Work[None]:
        yield 0
        self.sampler.sample(self.nonce + 1, self.share)

    def go_on(self) -> bool:
        """Offer what the cells show so far, and say whether more of them will help."""
        sizes = list(map(len, self.cells))
        if self.version == 1:
            bounds = derived_bounds(min(sizes), max(sizes), self.m, self.t)
            if len(sizes) == self.t:
                self.offer(*bounds)
            return len(sizes) < self.t and self.job.enough(*bounds)
        if len(sizes) >= 8:
            lower, upper = betting_bounds(sizes, self.m)
            self.offer(lower, upper)
            if self.job.options.gate.ends and lower and upper < lower * Fraction(self.factor**1.5):
                return False  # the gate is nearer than was thought, and larger cells will get there sooner
        expected = self.expected * len(sizes)
        misjudged = len(sizes) < 8 and not expected / 2 - 8 < sum(sizes) < 2 * expected + 16
        return len(sizes) < self.t and not misjudged

    def offer(self, lower: int, upper: int) -> None:
        listed = [" ".join([f"{model:x}" for model in models]) for models in self.cells]
        witness: SampledJson = {"m": self.m, "nonce": self.nonce, **self.sampler.hints, "cells": listed}
        self.job.offer(Proof("sampled", lower, upper, witness, version=self.version))
