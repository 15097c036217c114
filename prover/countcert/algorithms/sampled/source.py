"""Supply a challenge's cells in order. With n cores, helpers list n - 1 of every n cells in advance."""

from collections.abc import Callable
from typing import Self

from ...engines.effort import SECOND, Work, high_if, with_priority
from .rough import Challenge, RoughCount

QUICK_CELL = 2 * SECOND  # listing a cell has a high priority up to this effort
HELPERS_SHARE = 6


class CellSource:
    """Supplies the cells of a challenge. Its helpers run from the start of a `with` block to the end."""

    def __init__(self, rough: RoughCount, challenge: Challenge, most: int) -> None:
        self.rough, self.challenge, self.most = rough, challenge, most
        self.host = rough.context.host
        self.stride = self.host.cores if challenge.m else 1
        self.listed: dict[int, list[int]] = {}
        self.is_open = True

    def __enter__(self) -> Self:
        deliver = self.host.relay(self.listed.update)
        for first in range(1, self.stride):
            self.host.add_helper(self.list_ahead(first, deliver), HELPERS_SHARE, self.is_wanted)
        return self

    def __exit__(self, *_: object) -> None:
        self.is_open = False

    def is_wanted(self) -> bool:
        """Return whether the helpers on other cores should go on listing the models of hash cells."""
        return self.is_open and not self.host.verdict and not self.rough.context.abandoned

    def cell(self, number: int) -> Work[list[int]]:
        """Return the models in this hash cell, and list them now unless another core has done so."""
        if self.challenge.m == 0:  # without rows, all cells are the same
            number = 0
        # While a helper is late, list this process's own next cells. If the helper is still late after that,
        # list its cell here.
        ours = [j for j in range(number, number + 4 * self.stride) if j % self.stride == 0]
        for other in [*ours, number]:
            if number not in self.listed and other not in self.listed and other < self.challenge.t:
                self.listed[other] = yield from self.list_cell(other)
        return self.listed[number]

    def list_ahead(self, first: int, deliver: Callable[[dict[int, list[int]]], None]) -> Work[None]:
        """List the models of every n-th hash cell from `first` on, where n is the number of cores.

        Each cell's models are passed to `deliver`, under the cell's number.
        """
        for number in range(first, self.challenge.t, self.stride):
            deliver({number: (yield from self.list_cell(number))})
            yield 0

    def list_cell(self, number: int) -> Work[list[int]]:
        """Return the sorted models in this hash cell. The work has a high priority until it proves slow."""
        work = self.rough.list_cell(self.challenge, number, self.most)
        return sorted((yield from with_priority(work, lambda spent: high_if(spent < QUICK_CELL))))
