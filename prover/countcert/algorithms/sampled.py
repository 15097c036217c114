"""`sampled`: all the models of cells that the formula itself chooses."""

from itertools import count

from ..certificate.documents import SampledJson
from ..engines.analysis.facts import Equivalent
from ..engines.effort import OutOfReach, Work
from ..engines.sampling.bounds import CELL_COUNTS, LARGEST_CELL, derived_bounds, plan
from ..engines.sampling.cells import Cells, available, derive_rows
from .race import SAMPLING, Job, Proof, Search

ATTEMPTS = 200
MOST_BITS = 2**26  # in the rows of a cell (spec section 8)
PILOT = 24  # models to see before the first plan


def searches(job: Job) -> list[Search]:
    return [Search(SAMPLING, Sampler(job).run())]


def unsatisfiable(job: Job) -> Proof:
    hints = Equivalent([], []).hints(job.formula)
    witness: SampledJson = {"m": 0, "nonce": 0, **hints, "cells": [""] * 96}
    return Proof("sampled", 0, 0, witness)


class Sampler:
    def __init__(self, job: Job) -> None:
        self.job = job
        self.factor = min(float(job.options.factor), 1e6)
        self.seen: list[tuple[int, int]] = []  # the m and the size of each cell that was listed whole

    def run(self) -> Work[None]:
        yield from self.sample((yield from self.start()))

    def start(self) -> Work[int]:
        """Returns an m at which the mean size of a cell is roughly known."""
        if not available():
            raise OutOfReach("a sampled certificate needs: pip install pycryptosat")
        support = yield from self.job.analysis.equivalent.result()
        self.hints = support.hints(self.job.formula)
        self.cells = Cells((yield from self.job.analysis.simplified.result()), support.variables)
        if self.cells.width**2 > 4 * MOST_BITS:
            raise OutOfReach(f"a support of {self.cells.width} variables is too large for dense rows")
        return (yield from self.pilot())

    def nearly_lists_all(self, m: int) -> bool:
        """Whether the cells would hold about as many models as there are."""
        rows, t = plan(self.mean(m), m, self.factor, 1) or (0, 1)
        return m < 16 and 1 << rows <= 2 * t

    def sample(self, m: int) -> Work[None]:
        for nonce in range(ATTEMPTS):
            caution = 1 + min(nonce, 10) / 20
            chosen = plan(self.mean(m), m, self.factor, caution)
            m, t = chosen if chosen and chosen[0] else self.whole(m)
            m = min(m, self.cells.width)
            if m * self.cells.width > MOST_BITS:
                raise OutOfReach(f"{m} rows over {self.cells.width} variables are too many for a cell")
            yield from self.attempt(m, t, nonce)
        raise OutOfReach(f"none of {ATTEMPTS} nonces gave cells even enough")

    def whole(self, m: int) -> tuple[int, int]:
        """One cell, as often as it takes. On tiny counts the rounding decides that."""
        size = round(self.mean(0)) if m < 16 else LARGEST_CELL
        for t in CELL_COUNTS if size < LARGEST_CELL else ():
            if self.job.enough(*derived_bounds(size, size, 0, t)):
                return 0, t
        raise OutOfReach(f"cells of up to {LARGEST_CELL} models cannot show so small a factor; try exact")

    def mean(self, m: int) -> float:
        """The expected size of a cell of m rows."""
        if whole := [size for rows, size in self.seen if rows == 0]:
            return whole[0] / 2.0**m
        near = [(rows, size) for rows, size in self.seen if abs(rows - m) < 64]
        return max(sum(size for _, size in near), 1) / sum(2.0 ** (m - rows) for rows, _ in near)

    def list_cell(self, m: int, t: int, nonce: int, cell: int, most: int) -> Work[list[int]]:
        rows = derive_rows(self.job.formula.sha256, self.hints["support"], m, t, nonce, cell)
        return self.cells.models(rows, most)

    def pilot(self) -> Work[int]:
        """Find an m at which cells are small but not empty, and measure a few."""
        low, high = 0, self.cells.width + 1
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (middle, high) if (yield from self.list_cell(middle, 0, 0, 0, 1)) else (low, middle)
        m, most = max(low - 3, 0), 4 * PILOT
        for cell in count(1):
            size = len((yield from self.list_cell(m, 0, 0, cell, most)))
            if size == most and m < self.cells.width:
                m = min(m + 2, self.cells.width)
                most += PILOT
                continue
            self.seen.append((m, size))
            if m == 0 or sum(size for _, size in self.seen) >= PILOT:
                break
            m -= size < PILOT // 4
        return m

    def attempt(self, m: int, t: int, nonce: int) -> Work[None]:
        most = int(8 * self.mean(m)) + 64
        cells: list[list[int]] = []
        for cell in range(t):
            models = cells[0] if cells and m == 0 else (yield from self.list_cell(m, t, nonce, cell, most))
            cells.append(sorted(models))
            self.seen.append((m, len(models)))
            lower, upper = derived_bounds(min(map(len, cells)), max(map(len, cells)), m, t)
            yield 300
            if len(models) == most or not self.job.enough(lower, upper):
                return
        listed = [" ".join([f"{model:x}" for model in models]) for models in cells]
        witness: SampledJson = {"m": m, "nonce": nonce, **self.hints, "cells": listed}
        self.job.offer(Proof("sampled", lower, upper, witness))
