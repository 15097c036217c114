"""Find, for each dead feature, a minimal set of the model's constraints that rules it out.

This is the prover's work, and no verifier checks it. The page says so.
"""

import time
from collections import defaultdict
from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from countcert_translator import Translation
from countcert_translator.description import Constraint, FeatureModel

from ...engines.effort import OutOfReach, Task
from ...engines.sat import Sat
from ...running.supervisor import interrupted


class Cause(NamedTuple):
    """Dead features, with a minimal set of constraints that rules them out beside the tree and question."""

    features: list[str]
    constraints: list[Constraint] | None  # None if the time ran out


class Switched:
    """The model in a solver, with a variable for each constraint that switches it on."""

    def __init__(self, translation: Translation, assumed: list[int], timeout: float | None) -> None:
        self.deadline = time.monotonic() + (timeout or inf)
        clauses = translation.clauses
        self.sat = Sat(translation.variable_count)
        self.switches = [self.sat.fresh() for _ in translation.constraint_clauses]
        switch_of = {
            index: switch
            for switch, indexes in zip(self.switches, translation.constraint_clauses, strict=True)
            for index in indexes
        }
        for index, clause in enumerate(clauses):
            self.sat.add([*clause, -switch_of[index]] if index in switch_of else clause)
        for literal in assumed:
            self.sat.add([literal])

    def killers_among(self, switches: Sequence[int], feature: int) -> list[int] | None:
        """Return the switches by which the solver rules the feature out, or None if it is possible."""
        task = Task(self.sat.solve([feature, *switches]))
        while not task.finished:
            if interrupted.is_set() or time.monotonic() > self.deadline:
                raise OutOfReach("the time is up")
            task.step()
        if task.value:
            return None
        used = set(self.sat.core())
        return [switch for switch in switches if switch in used]

    def minimal(self, switches: Sequence[int], feature: int) -> list[int] | None:
        """Return a minimal subset of the switches that rules the feature out, or None if there is none.

        Each switch is left out in turn. One that is needed now is needed in every smaller set too.
        """
        untried = self.killers_among(switches, feature)
        if untried is None:
            return None
        needed: list[int] = []
        while untried:
            switch = untried.pop()
            fewer = self.killers_among(needed + untried, feature)
            if fewer is None:
                needed.append(switch)
            else:
                untried = [other for other in fewer if other not in needed]
        return sorted(needed)


def find_causes(
    translation: Translation, model: FeatureModel, dead: list[str], assumed: list[int], timeout: float | None
) -> list[Cause]:
    """Return the causes of the dead features, which `dead` must list with each parent before its children.

    Features that have the same cause are listed together.
    """
    switched = Switched(translation, assumed, timeout)
    constraints = dict(zip(switched.switches, model.constraints, strict=True))
    inherited: dict[str, Sequence[int]] = {}  # what kills a feature's parent kills the feature
    by_cause: dict[tuple[int, ...] | None, list[str]] = defaultdict(list)
    for name in dead:
        try:
            found = switched.minimal(inherited.get(name, switched.switches), translation.variables[name])
        except OutOfReach:
            found = None
        if found is None:
            by_cause[None].append(name)
            continue
        by_cause[tuple(found)].append(name)
        for group in model.features[name].groups:
            inherited |= dict.fromkeys(group.members, found)
    return [
        Cause(names, None if switches is None else [constraints[switch] for switch in switches])
        for switches, names in by_cause.items()
    ]
