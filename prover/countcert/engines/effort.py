"""Resumable computations with a reproducible cost.

A search is a generator that yields the effort it has just spent. Effort is computed from counts of
steps, propagations and conflicts, never from a clock, so budgets cut at the same point in every
run. The weights are set so that one unit is roughly a microsecond.
"""

from collections.abc import Generator
from typing import Generic, TypeVar

T = TypeVar("T")
Work = Generator[int, None, T]
SECOND = 1_000_000


class OutOfReach(Exception):
    """A search gives up. The message says why, with the numbers."""


class Task(Generic[T]):
    """A computation that is done once, in as many instalments and for as many callers as need it."""

    def __init__(self, work: Work[T]) -> None:
        self.work = work
        self.spent = 0
        self.finished: list[T] = []

    def step(self) -> int:
        try:
            effort = next(self.work)
        except StopIteration as stop:
            self.finished.append(stop.value)
            return 0
        self.spent += effort
        return effort

    def result(self) -> Work[T]:
        while not self.finished:
            yield self.step()
        return self.finished[0]

    def until(self, total: float) -> Work[T | None]:
        """The result, or None if it is not ready when `total` has been spent on this task."""
        while not self.finished and self.spent < total:
            yield self.step()
        return self.finished[0] if self.finished else None


def limited(work: Work[T], budget: float) -> Work[T | None]:
    return Task(work).until(budget)


def discounted(work: Work[T], divisor: int) -> Work[T]:
    task = Task(work)
    while not task.finished:
        yield task.step() // divisor
    return task.finished[0]


def finish(work: Work[T]) -> T:
    task = Task(work)
    while not task.finished:
        task.step()
    return task.finished[0]
