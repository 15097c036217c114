"""Find, for each dead feature, a minimal set of the model's constraints that rules it out.

This is the prover's work, and no verifier checks it. The page says so.
"""

import time
from collections import defaultdict
from collections.abc import Iterable, Sequence
from math import inf
from typing import NamedTuple

from countcert_translator import Translation
from countcert_translator.description import Constraint, FeatureModel

from ...display.words import in_a_row, quoted
from ...engines.effort import OutOfReach, Task
from ...engines.sat import Sat
from ...running.supervisor import interrupted

LONGEST = 12  # A cause with more constraints than this builds on other dead and core features instead.


class Cause(NamedTuple):
    """Some dead features, with a minimal set of constraints that rules them out.

    The tree and the question's assumptions are taken as given.
    """

    features: list[str]
    constraints: list[Constraint] | None  # None if the time ran out
    premises: Sequence[str] = ()  # such as "“Radio” is dead". The constraints are enough together with these.

    def given(self) -> str:
        """Return a clause such as "given that “Radio” is dead", or "" if the cause has no such premise."""
        return f"given that {in_a_row(self.premises)}" if self.premises else ""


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
        """Return an unsatisfiable core: those of the switches that the solver used to rule out the feature.

        A switch is a literal to assume, such as one that turns a constraint on. Return None if the feature
        can be selected with all of them. Raises OutOfReach if the time is up.
        """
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
        """Return a minimal subset of the switches that makes the feature dead, or None if there is none.

        A switch is a literal to assume, such as one that turns a constraint on. Each is left out in turn. One
        that is needed now is needed in every smaller set too.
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


class Explainer:
    """Gives each dead feature a cause, which never leads back to the feature itself.

    A cause is a list of assumptions for the solver: switches, and literals of dead and core features.
    """

    def __init__(self, switched: Switched, dead: list[int], core: list[int]) -> None:
        self.switched = switched
        self.dead = dead
        self.core = core
        self.causes: dict[int, list[int] | None] = {}  # by variable; None if the time ran out

    def explain(self, feature: int, enough: list[int] | None) -> None:
        """Find and record why a feature is dead, and likewise each dead feature on which that reason rests.

        `enough` is a list of solver assumptions that is known to rule the feature out, or None.
        """
        self.causes[feature] = self.cause_of(feature, enough, [feature])
        path = [feature]
        while path:
            premises = (-literal for literal in self.causes[path[-1]] or () if literal < 0)
            unexplained = next((premise for premise in premises if premise not in self.causes), None)
            if unexplained is None:
                path.pop()
            else:
                path.append(unexplained)
                self.causes[unexplained] = self.cause_of(unexplained, None, path)

    def cause_of(self, feature: int, enough: list[int] | None, path: list[int]) -> list[int] | None:
        """Return a minimal list of solver assumptions that makes the feature dead, or None on a time-out.

        They turn constraints on, or say that other features are dead or core. `enough` is such a list to
        shrink, if one is known. The features in `path` are still being explained, so none is assumed dead.
        """
        switches = self.switched.switches
        try:
            if enough is None:
                enough = self.switched.killers_among(switches, feature)
                if enough is not None and len(enough) > LONGEST:
                    waiting = set(path)
                    premises = [-other for other in self.dead if other not in waiting]
                    enough = [*premises, *self.core, *switches]
            return None if enough is None else self.switched.minimal(enough, feature)
        except OutOfReach:
            return None


def find_causes(
    translation: Translation,
    model: FeatureModel,
    dead: list[str],
    assumed: list[int],
    timeout: float | None,
    core: Iterable[str] = (),
) -> list[Cause]:
    """Return, for each dead feature, a minimal set of the model's constraints that rules it out.

    `dead` must have each parent before its children. Features with the same cause are listed together. To
    stay short, a cause may take as given that other features are dead, or are among the `core` ones.
    """
    variables = translation.variables
    switched = Switched(translation, assumed, timeout)
    explainer = Explainer(switched, [variables[name] for name in dead], [variables[name] for name in core])
    inherited: dict[str, list[int] | None] = {}  # A dead parent's cause also rules out its children.
    by_cause: dict[tuple[int, ...] | None, list[str]] = defaultdict(list)
    for name in dead:
        if variables[name] not in explainer.causes:
            explainer.explain(variables[name], inherited.get(name))
        found = explainer.causes[variables[name]]
        by_cause[None if found is None else tuple(found)].append(name)
        for group in model.features[name].groups:
            inherited |= dict.fromkeys(group.members, found)

    constraints = dict(zip(switched.switches, model.constraints, strict=True))
    names = dict(zip(variables.values(), quoted(variables), strict=True))

    def described(features: list[str], cause: tuple[int, ...] | None) -> Cause:
        if cause is None:
            return Cause(features, None)
        premises = [
            f"{names[abs(x)]} is {'dead' if x < 0 else 'core'}" for x in cause if x not in constraints
        ]
        return Cause(features, [constraints[x] for x in cause if x in constraints], tuple(premises))

    return [described(features, cause) for cause, features in by_cause.items()]
