"""Estimate the count roughly, from random points, from a pilot, and from every cell that is listed later."""

from itertools import count
from math import log2
from typing import NamedTuple

from ...certificate.limits import CELL_BITS
from ...certificate.witnesses import SupportHints
from ...engines.effort import OutOfReach, Work
from ...engines.sampling.cells import FEW_FREE, Cells, derive_rows, seed_lines
from ..context import Context

PILOT = 16  # the number of models to find before the first plan is made


class Challenge(NamedTuple):
    """The parameters that, together with the formula, determine the cells.

    There are up to `t` cells, each with `m` parity rows. The challenges of the pilot have the version 0.
    """

    version: int
    m: int
    t: int = 0
    nonce: int = 0


class Observation(NamedTuple):
    """The number of models that were found in a fraction 2^-rows of all assignments to the support."""

    rows: float
    models: int


class RoughCount:
    """An estimate of the count, which improves with each cell that is listed."""

    def __init__(self, context: Context, cells: Cells, hints: SupportHints) -> None:
        self.context, self.cells, self.hints = context, cells, hints
        self.observations: list[Observation] = []

    @property
    def bits(self) -> float:
        """Return the base-2 logarithm of the estimated count."""
        if whole := [seen.models for seen in self.observations if seen.rows == 0]:
            return log2(whole[0])
        least = min(seen.rows for seen in self.observations)
        part = sum(2.0 ** (least - seen.rows) for seen in self.observations)
        return least + log2(max(sum(seen.models for seen in self.observations), 1) / part)

    def mean(self, m: int) -> float:
        """Return the expected number of models in a cell that m random XOR constraints cut out."""
        return float(2.0 ** min(self.bits - m, 100))

    def list_cell(self, challenge: Challenge, number: int, most: int) -> Work[list[int]]:
        """Return up to `most` models from one of the random hash cells that `challenge` determines."""
        version, m, t, nonce = challenge
        if m * self.cells.width > CELL_BITS:
            raise OutOfReach(
                f"{m} parity constraints over {self.cells.width} variables are too many for a cell"
            )
        digest, steps = self.context.host.problem.sha256, self.context.form.steps
        seed = seed_lines(version, digest, steps, self.hints["support"], m, t, nonce)
        return self.cells.models(derive_rows(seed, number, m, self.cells.width), most)

    def probe(self) -> Work[bool]:
        """Try random assignments, and return whether enough of them are models to estimate the count."""
        density = yield from self.cells.density(PILOT)
        if density and self.cells.width > FEW_FREE:
            self.observations.append(Observation(self.cells.width - log2(PILOT / density), PILOT))
        return bool(self.observations)

    def pilot(self) -> Work[None]:
        """Make a first estimate of the count, by listing the models in a few small random hash cells.

        A binary search finds how many XOR constraints make a cell small. The sizes are recorded as
        observations.
        """
        width = self.cells.width
        low, high = 0, max(width - FEW_FREE // 2, 0)
        while high - low > 1:
            middle = (low + high) // 2
            has_model = yield from self.list_cell(Challenge(0, middle), 0, 1)
            low, high = (middle, high) if has_model else (low, middle)
        m, most = max(low - 2, 0), 4 * PILOT
        for number in count(1):
            size = len((yield from self.list_cell(Challenge(0, m), number, most)))
            if size == most and m < width:
                m, most = min(m + 2, width), most + PILOT
                continue
            self.observations.append(Observation(m, size))
            if m == 0 or sum(seen.models for seen in self.observations) >= PILOT:
                return
            m -= size < PILOT // 4


def prepare(context: Context) -> Work[RoughCount]:
    """Find an independent support, and return an estimator of the count over it, with no data yet.

    Raises OutOfReach if the support is too large.
    """
    support = yield from context.analysis.equivalent.result()
    cells = Cells((yield from context.analysis.simplified.result()), support.variables)
    if cells.width**2 > 4 * CELL_BITS:
        raise OutOfReach(f"a support of {cells.width} variables is too large for random parity constraints")
    return RoughCount(context, cells, support.hints(context.formula))
