"""Resumable computations with a reproducible cost.

A search is a generator that yields the effort that it has just spent, and finally returns its result. Where a
docstring says that such a generator returns something, it means that result.

Effort is computed from counts of steps, propagations and conflicts, and never from a clock, so a budget ends
at the same point in every run. The counts are weighted so that one unit is roughly a microsecond.
"""

from collections.abc import Callable, Generator
from enum import Enum
from typing import Generic, TypeVar

T = TypeVar("T")
Work = Generator[int, None, T]
SECOND = 1_000_000
STALL_STEPS, STALL_EFFORT = 40, SECOND // 8  # work stalls after this long without progress


class OutOfReach(Exception):
    """Raised when a search gives up. The message says why, and gives the relevant numbers."""


class Task(Generic[T]):
    """A computation that runs once, step by step. Several callers may advance it and share its result."""

    def __init__(self, work: Work[T]) -> None:
        self.work = work
        self.spent = 0
        self.finished = False
        self.value: T  # the result, which is set when the task finishes

    def step(self) -> int:
        """Advance the computation by one step, and return that step's cost in units of effort."""
        try:
            effort = next(self.work)
        except StopIteration as stop:
            self.finished, self.value = True, stop.value
            return 0
        self.spent += effort
        return effort

    def result(self) -> Work[T]:
        """Run whatever is left of the computation, yielding the cost of each step, and return its result."""
        while not self.finished:
            yield self.step()
        return self.value

    def until(self, total: float) -> Work[T | None]:
        """Run the computation until it finishes, or its cost since it first started reaches `total`.

        Return its result, or None if it is unfinished. An unfinished computation can be resumed later.
        """
        while not self.finished and self.spent < total:
            yield self.step()
        return self.value if self.finished else None


def limited(work: Work[T], budget: float) -> Work[T | None]:
    """Run the work and return its result, or None if it does not finish within the budget of effort."""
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
    """Run the work and return its result, and tag the cost of each step with a scheduling priority.

    If `priority` is a function, it is called after each step with the work's total cost so far.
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
    """Estimates whether a computation will finish soon, from the computation's recent progress.

    Only recent progress counts, so work that stalls loses its high priority.
    """

    def __init__(self, progress: Callable[[], float], horizon: float = 3 * SECOND) -> None:
        self.progress = progress  # returns the fraction of the work that is done
        # The end is near if the rest should take at most this effort plus four times the effort so far.
        self.horizon = horizon
        self.marks = [(0, 0.0)]  # the effort and the progress at each estimate so far
        self.due = 10_000.0  # the effort at which the next estimate is made
        self.near = False  # the result of the last estimate

    def is_near_end(self, spent: int) -> bool:
        """Return whether the work, having spent this much effort, should finish soon at its recent rate."""
        if spent >= self.due:
            now, (then_spent, then) = self.progress(), self.marks[max(len(self.marks) - 4, 0)]
            self.near = (1 - now) * (spent - then_spent) <= (now - then) * (4 * spent + self.horizon)
            self.marks.append((spent, now))
            self.due = 1.2 * spent + 10_000
        return self.near


def finish(work: Work[T]) -> T:
    """Run the work to its end without a pause, and return its result."""
    task = Task(work)
    while not task.finished:
        task.step()
    return task.value


def until_stalled(
    work: Work[None], progress: Callable[[], int], budget: float, patience: int = 1
) -> Work[None]:
    """Run the work until it ends, uses up the budget, or stalls.

    The work has stalled if the value of `progress` has not changed for many steps and much effort. `patience`
    multiplies both of those limits.
    """
    task, known, spent_then, steps = Task(work), progress(), 0, 0
    while not task.finished and task.spent < budget:
        yield task.step()
        steps += 1
        if progress() != known:
            known, spent_then, steps = progress(), task.spent, 0
        elif steps > STALL_STEPS * patience and task.spent - spent_then > STALL_EFFORT * patience:
            return
