"""Resumable computations with a reproducible cost.

A search is a generator that yields the effort it has just spent. Effort is computed from counts of
steps, propagations and conflicts, never from a clock, so budgets cut at the same point in every
run. The weights are set so that one unit is roughly a microsecond.
"""

from collections.abc import Callable, Generator
from typing import Generic, TypeVar

T = TypeVar("T")
Work = Generator[int, None, T]
SECOND = 1_000_000
HASTE = 8
BARREN_STEPS, BARREN_EFFORT = 40, SECOND // 8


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


def hastened(work: Work[T], progress: Callable[[], float]) -> Work[T]:
    """While the end is in sight, the effort counts for less, and so gets most of a race's turns.

    `progress` goes from 0 to 1. The end is judged by the pace of late, so a search that stalls slows down.
    """
    task, divisor, marks = Task(work), 1, [(0, 0.0)]
    while not task.finished:
        if task.spent >= 1.2 * marks[-1][0] + 10_000:
            now = progress()
            then_spent, then = marks[max(len(marks) - 4, 0)]
            near = (1 - now) * (task.spent - then_spent) <= (now - then) * (4 * task.spent + 3 * SECOND)
            divisor = HASTE if near else 1
            marks.append((task.spent, now))
        yield task.step() // divisor
    return task.finished[0]


def finish(work: Work[T]) -> T:
    task = Task(work)
    while not task.finished:
        task.step()
    return task.finished[0]


def while_fruitful(
    work: Work[None], fruits: Callable[[], int], budget: float, patience: int = 1
) -> Work[bool]:
    """Run it to its end, which gives True; or until the budget is spent, or it has long had no new fruit."""
    task, known, spent_then, steps = Task(work), fruits(), 0, 0
    while not task.finished and task.spent < budget:
        yield task.step()
        steps += 1
        if fruits() != known:
            known, spent_then, steps = fruits(), task.spent, 0
        elif steps > BARREN_STEPS * patience and task.spent - spent_then > BARREN_EFFORT * patience:
            break
    return bool(task.finished)
