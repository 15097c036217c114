"""Count two versions of a feature model, and work out what has changed among their features."""

from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from countcert_translator import Translation
from countcert_translator.description import Constraint, FeatureModel

from ...display.numbers import Ratio
from ...formula.models import Input
from ..counting.checking import Checker
from ..counting.count import Count, verified_count
from ..counting.evidence import Evidence, Prover, Shortfall, certificate_of
from ..counting.job import Job
from ..feature_models.analysis import FeatureAnalysis, line_of
from ..feature_models.causes import find_causes
from ..feature_models.features import FeatureFinding, study_features
from ..gap import cause_of_gap
from ..request import NoReport, Query, Watcher
from .differences import Difference, obstacle_in


@dataclass(frozen=True)
class Version:
    """One version of a feature model, with what has been verified about it."""

    model: FeatureModel
    own: Difference  # the configurations that the other version lacks
    analysis: FeatureAnalysis | None  # None if no count and no bounds were verified
    obstacle: str = ""  # why that is so

    @cached_property
    def count(self) -> int | None:
        """The number of configurations, if it is known exactly."""
        return whole_number(self.analysis.count) if self.analysis else None

    @property
    def features(self) -> dict[str, FeatureFinding]:
        return self.analysis.found.features if self.analysis else {}

    @property
    def knows_dead(self) -> bool:
        """Whether it is known which features are dead, and which are core."""
        return self.analysis is not None and self.analysis.found.knows_dead

    @cached_property
    def dead(self) -> list[str]:
        return self.analysis.found.dead if self.analysis else []

    @cached_property
    def core(self) -> list[str]:
        return self.analysis.found.core if self.analysis else []

    @cached_property
    def parents(self) -> dict[str, str]:
        features = self.model.features.values()
        return {member: f.name for f in features for group in f.groups for member in group.members}

    def why_incomplete(self) -> str:
        """Return a sentence on why the features' shares of the configurations are unknown, or else ""."""
        if self.analysis is None:
            return f"Nothing was verified: {self.obstacle}."
        return "" if self.analysis.has_table else cause_of_gap(self.analysis)

    def line_of(self, rule: Constraint) -> str:
        """Return a constraint's place in its file, such as "line 12", or "" if it has no line."""
        return "" if rule.place.line is None else line_of(rule.place, self.model)

    def with_causes(self, dead: list[str], timeout: float | None) -> "Version":
        """Return a copy of this version's results, with the constraints that make these features dead."""
        if not (dead and self.analysis and self.analysis.model.translation):
            return self
        wanted = [self.model.root] if self.model.root in dead else dead  # A dead root explains the others.
        causes = find_causes(self.analysis.model.translation, self.model, wanted, [], timeout)
        return replace(self, analysis=replace(self.analysis, causes=causes))


def count_version(
    model: FeatureModel, given: Input, own: Difference, query: Query, watcher: Watcher
) -> Version:
    """Count the configurations of one version of a feature model, and find its dead and core features.

    If no count is verified, the result says why, so that the comparison can go on.
    """
    try:
        count = verified_count(Job(given, query, watcher, features=range(1, len(model.features) + 1)))
    except NoReport as failure:
        return Version(model, own, None, obstacle_in(failure))
    found = study_features(model, given.variables, count.verdict)
    return Version(model, own, FeatureAnalysis(given, query, count, found, causes=[], dead_check=None))


def count_exactly(translation: Translation, query: Query, watcher: Watcher) -> Count:
    """Prove and verify a formula's exact count, without the variables' shares.

    Raises NoReport if that fails.
    """
    job = Job(Input.of(translation), query, watcher)
    options = query.options._replace(algorithm="exact")
    certificate = certificate_of(Prover(job).run("counting what both versions allow", options))
    evidence = Evidence(bytes(certificate), certificate, Shortfall.NOT_SOUGHT)
    return Count(evidence, Checker(job).check(evidence, with_table=False))


def whole_number(count: Count) -> int | None:
    """Return a count of configurations, or None if only bounds on it are known."""
    return int(count.verdict.lower.numerator) if count.verdict.is_exact else None


def without(names: list[str], others: list[str]) -> list[str]:
    """Return the names that are not among the others, in their order."""
    unwanted = set(others)
    return [name for name in names if name not in unwanted]


def forced_but_impossible(first: Version, second: Version) -> list[str]:
    """Return the features that every configuration of the first version has, and none of the second."""
    dead = set(second.dead)
    return [name for name in first.core if name in dead or name not in second.model.features]


def likely_renames(old: Version, new: Version) -> dict[str, str]:
    """Guess which features an edit has renamed, and return their new names by their old names.

    A rename is guessed wherever a parent has lost exactly one feature, and gained exactly one.
    """

    def alone_under_parent(version: Version, other: Version) -> dict[str | None, str]:
        children: dict[str | None, list[str]] = {}
        for name in without(list(version.model.features), list(other.model.features)):
            children.setdefault(version.parents.get(name), []).append(name)
        return {parent: names[0] for parent, names in children.items() if len(names) == 1}

    added = alone_under_parent(new, old)
    return {name: added[parent] for parent, name in alone_under_parent(old, new).items() if parent in added}


class Shift(NamedTuple):
    """The change in the part of the configurations that have a feature."""

    name: str
    before: Ratio
    after: Ratio
    points: Decimal  # the difference, in percentage points


def shifts_between(old: Version, new: Version) -> list[Shift]:
    """Return the features whose share of the configurations differs between the versions.

    The largest change comes first. A feature that only one version has is left out.
    """
    shifts = []
    for name, feature in new.features.items():
        earlier = old.features.get(name)
        if not (earlier and earlier.row and feature.row) or earlier.row.share == feature.row.share:
            continue
        before, after = earlier.row.exact_share, feature.row.exact_share
        if before and after:
            shifts.append(Shift(name, before, after, 100 * after.minus(before).rounded()))
    return sorted(shifts, key=lambda shift: abs(shift.points), reverse=True)
