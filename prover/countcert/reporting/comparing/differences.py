"""Find a configuration that only one of two versions allows, or have it verified that there is none."""

import json
import time
from math import inf
from typing import NamedTuple

from countcert_translator import Translation, broken_rules, encode, only_in_first
from countcert_translator.description import Constraint, FeatureModel, names_in

from ...engines.effort import OutOfReach, Task
from ...engines.sat import Sat
from ...formula.models import Input
from ...running.supervisor import interrupted
from ..counting.count import Count
from ..counting.zero import verified_zero
from ..request import NoReport, Query, Watcher


class Example(NamedTuple):
    """A configuration of one version, with the rules of the other version that it breaks."""

    features: list[str]  # in the order of the model
    broken: list[Constraint]  # Those that stand on a line come first.

    def telling_first(self) -> list[str]:
        """Return the configuration's features, starting with those that occur in the rules that it breaks."""
        named = {name for rule in self.broken for name in names_in(rule.formula)}
        return sorted(self.features, key=lambda name: name not in named)

    def as_file(self) -> bytes:
        """Return the configuration's features as a JSON list, for the translator's `--configuration`."""
        return f"{json.dumps(self.features, ensure_ascii=False, indent=0)}\n".encode()


class Difference(NamedTuple):
    """What is known about the configurations that only one version allows. Just one field is set."""

    example: Example | None = None
    zero: Count | None = None  # the verified claim that there is none
    obstacle: str = ""  # why there is neither


def find_difference(first: FeatureModel, second: FeatureModel, query: Query, watcher: Watcher) -> Difference:
    """Look for a configuration that the first version allows, and the second does not.

    The result holds an example, or the verified claim that there is none, or the reason for neither.
    """
    watcher.begin("looking for a configuration of its own")
    translation = encode(only_in_first(first, second))
    try:
        features = some_solution(translation, query.options.timeout)
        if features is None:
            step = "verifying that it has no configuration of its own"
            return Difference(zero=verified_zero(Input.of(translation), query, watcher, step))
    except OutOfReach as obstacle:
        return Difference(obstacle=str(obstacle))
    except NoReport as failure:
        return Difference(obstacle=obstacle_in(failure))
    broken = sorted(broken_rules(second, features), key=lambda rule: rule.place.line is None)
    if broken_rules(first, features) or not broken:
        raise NoReport("the translator rejects the example that the prover has found", exit_status=1)
    return Difference(Example(features, broken))


def some_solution(translation: Translation, timeout: float | None) -> list[str] | None:
    """Return the features of one configuration that satisfies the formula, or None if there is none.

    Raises OutOfReach at the time limit.
    """
    deadline = time.monotonic() + (timeout or inf)
    sat = Sat(translation.variable_count, translation.clauses)
    sat.prefer([-variable for variable in translation.listed])  # A short example is easier to read.
    task = Task(sat.solve())
    while not task.finished:
        if interrupted.is_set():
            raise NoReport("interrupted")
        if time.monotonic() > deadline:
            raise OutOfReach(f"the search did not end within the time limit of {timeout:g} s")
        task.step()
    if not task.value:
        return None
    true = set(sat.model())
    return [name for name, variable in translation.variables.items() if variable in true]


def obstacle_in(failure: NoReport) -> str:
    """Return the failure's message, or raise the failure again if it is an interrupt or a rejection."""
    if interrupted.is_set() or failure.exit_status == 1:
        raise failure
    return str(failure)
