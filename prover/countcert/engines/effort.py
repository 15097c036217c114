"""Resumable computations with a reproducible cost.

A search is a generator that yields the effort it has just spent. Effort is computed from counts of
steps, propagations and conflicts, never from a clock, so budgets cut at the same point in every
run. The weights are set so that one unit is roughly a microsecond.
"""

from collections.abc import Callable, Generator
from enum import Enum
from typing import Generic, TypeVar

T = TypeVar("T")
Work = Generator[int, None, T]
SECOND = 1_000_000
STALL_STEPS, STALL_EFFORT = 40, SECOND // 8


class OutOfReach(Exception):
    """A search gives up. The message says why, with the numbers."""


class Task(Generic[T]):
    """A computation that is done once, in as many instalments and for as many callers as need it."""

    def __init__(self, work: Work[T]) -> None:
        self.work = work
        self.spent = 0
        self.finished = False
        self.value: T  # once it is finished

    def step(self) -> int:
        try:
            effort = next(self.work)
        except StopIteration as stop:
            self.finished, self.value = True, stop.value
            return 0
        self.spent += effort
        return effort

    def result(self) -> Work[T]:
        while not self.finished:
            yield self.step()
        return self.value

    def until(self, total: float) -> Work[T | None]:
        """The result, or None if it is not ready when `total` has been spent on this task."""
        while not self.finished and self.spent < total:
            yield self.step()
        return self.value if self.finished else None


def limited(work: Work[T], budget: float) -> Work[T | None]:
    return Task(work).until(budget)


class Priority(float, Enum):
    """The factor by which the race divides a search's effort. A higher priority gets more of the turns."""

    LOW = 1 / 8  # the work is unlikely to succeed
    NORMAL = 1
    HIGH = 8  # the work expects to finish soon
    HIGHEST = 64  # hardly any other search could do better


class PrioritisedEffort(int):
    """An amount of effort, marked with the priority at which it was spent. Only the race reads the mark."""

    priority: Priority


def with_priority(work: Work[T], priority: Priority | Callable[[int], Priority]) -> Work[T]:
    """Run the work, and mark each effort that it yields with a priority.

    If `priority` is a function, it is called after each step with the work's total effort so far.
    """
    task = Task(work)
    while not task.finished:
        effort = PrioritisedEffort(task.step())
        effort.priority = priority(task.spent) if callable(priority) else priority
        yield effort
    return task.value


def high_if(condition: bool) -> Priority:
    """Return the high priority if the condition holds, and otherwise the normal priority."""
    return Priority.HIGH if condition else Priority.NORMAL


class Pace:
    """Judges by the progress of late whether the end is in sight. So work that stalls loses its priority."""

    def __init__(self, progress: Callable[[], float], horizon: float = 3 * SECOND) -> None:
        self.progress = progress  # from 0 to 1
        # The end is near if it takes no more than this, and four times the effort so far.
        self.horizon = horizon
        self.marks = [(0, 0.0)]
        self.due, self.near = 10_000.0, False

    def is_near_end(self, spent: int) -> bool:
        if spent >= self.due:
            now, (then_spent, then) = self.progress(), self.marks[max(len(self.marks) - 4, 0)]
            self.near = (1 - now) * (spent - then_spent) <= (now - then) * (4 * spent + self.horizon)
            self.marks.append((spent, now))
            self.due = 1.2 * spent + 10_000
        return self.near


def finish(work: Work[T]) -> T:
    task = Task(work)
    while not task.finished:
        task.step()
    return task.value


def until_stalled(
    work: Work[None], progress: Callable[[], int], budget: float, patience: int = 1
) -> Work[None]:
    """Run it to its end, or until the budget is spent, or it has long had no new fruit."""
    task, known, spent_then, steps = Task(work), progress(), 0, 0
    while not task.finished and task.spent < budget:
        yield task.step()
        steps += 1
        if progress() != known:
            known, spent_then, steps = progress(), task.spent, 0
        elif steps > STALL_STEPS * patience and task.spent - spent_then > STALL_EFFORT * patience:
            return
