"""What a report finds in a feature model: dead, core and false-optional features, and its outline."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from countcert_translator.description import FeatureModel, Group, GroupKind

from ..counting.checking import Row, Verdict
from ..outline import Entry, Outline, Outliner
from ..request import Json

LISTS = GroupKind.MANDATORY, GroupKind.OPTIONAL  # the other kinds of group are choices


class Fixed(NamedTuple):
    """The variables that are in no configuration, and those that are in all."""

    dead: set[int]
    core: set[int]


class FeatureFinding(NamedTuple):
    """One feature, with its place in the tree and what was found about it."""

    name: str
    parent: str | None
    group: Group | None  # the parent's group of which this feature is a member
    is_abstract: bool
    row: Row | None
    is_dead: bool
    is_core: bool
    is_false_optional: bool

    @property
    def status(self) -> str:
        words = []
        if self.is_dead:
            words.append("dead")
        if self.is_core:
            words.append("core")
        if self.is_false_optional:
            words.append("false-optional")
        return ", ".join(words)

    @property
    def percent(self) -> str:
        return self.row.percent if self.row else ""

    def as_json(self) -> Json:
        return {
            "name": self.name,
            "parent": self.parent,
            "share": self.row.share if self.row else None,
            "count": self.row.count if self.row else None,
        }


@dataclass(frozen=True)
class Choice:
    """One of a feature's several groups, as a line of the outline."""

    parent: str
    index: int


class Findings(NamedTuple):
    model: FeatureModel
    features: dict[str, FeatureFinding]
    knows_dead: bool  # The dead and the core features are known.
    knows_false_optional: bool  # If not, only the false-optional core features are found.

    @property
    def dead(self) -> list[str]:
        return [name for name, feature in self.features.items() if feature.is_dead]

    @property
    def core(self) -> list[str]:
        return [name for name, feature in self.features.items() if feature.is_core]

    @property
    def false_optional(self) -> list[str]:
        return [name for name, feature in self.features.items() if feature.is_false_optional]

    def outline(self) -> Outline:
        return Outliner(self.entry_of, self.children_of).outline(self.model.root)

    def children_of(self, key: str | Choice) -> Sequence[str | Choice]:
        if isinstance(key, Choice):
            return self.model.features[key.parent].groups[key.index].members
        groups = self.model.features[key].groups
        children: list[str | Choice] = []
        for index, group in enumerate(groups):
            if group.kind in LISTS or len(groups) == 1:
                children += group.members
            else:
                children.append(Choice(key, index))
        return children

    def entry_of(self, key: str | Choice) -> Entry:
        if isinstance(key, Choice):
            return Entry(rule=rule_of(self.model.features[key.parent].groups[key.index]))
        feature, groups = self.features[key], self.model.features[key].groups
        roles = [feature.group.kind.value] if feature.group and feature.group.kind in LISTS else []
        if feature.is_abstract:
            roles.append("abstract")
        rule = rule_of(groups[0]) if len(groups) == 1 else ""
        return Entry(key, role=", ".join(roles), rule=rule, figure=feature.percent, mark=feature.status)


def rule_of(group: Group) -> str:
    """Return how many members a group needs, as in "exactly 1 of", or "" for a plain list of children."""
    low, high = group.bounds
    if group.kind in LISTS:
        return ""
    if low == high:
        return f"exactly {low} of"
    return f"at least {low} of" if high >= len(group.members) else f"from {low} to {high} of"


def study_features(model: FeatureModel, variables: dict[str, int], verdict: Verdict) -> Findings:
    """Work out from the verdict which features are dead, core and false-optional."""
    rows = verdict.rows or {}
    is_table_whole = not verdict.is_weighted and all(variables[name] in rows for name in model.features)
    fixed = fixed_by(verdict)
    dead, core = fixed or Fixed(set(), set())
    parents = {
        member: (feature.name, group)
        for feature in model.features.values()
        for group in feature.groups
        for member in group.members
    }

    def goes_with(variable: int, parent: int) -> bool:
        """Return whether every configuration that has the parent also has this feature.

        A feature needs its parent, so that is the case if both are in equally many configurations.
        """
        if is_table_whole and variable not in dead:
            return rows[variable].count == rows[parent].count
        return variable in core

    features = {}
    for name, feature in model.features.items():
        variable = variables[name]
        parent, group = parents.get(name, (None, None))
        looks_optional = group is not None and group.bounds.low < len(group.members)
        features[name] = FeatureFinding(
            name=name,
            parent=parent,
            group=group,
            is_abstract=feature.is_abstract,
            row=rows.get(variable),
            is_dead=variable in dead,
            is_core=variable in core,
            is_false_optional=looks_optional
            and parent is not None
            and goes_with(variable, variables[parent]),
        )
    return Findings(model, features, knows_dead=fixed is not None, knows_false_optional=is_table_whole)


def fixed_by(verdict: Verdict) -> Fixed | None:
    """Return the variables of the dead and the core features, or None if the verdict does not tell them.

    If there is no configuration at all, every feature is dead, and none is called core.
    """
    if verdict.json.get("dead") is not None:
        return Fixed(set(verdict.json["dead"]), set(verdict.json["core"]))
    if verdict.rows is None:
        return None
    dead = {row.variable for row in verdict.rows.values() if row.count == "0"}
    return Fixed(dead, {row.variable for row in verdict.rows.values() if row.share == "1"})
