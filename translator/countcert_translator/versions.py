"""Questions about two versions of a feature model (spec section 11).

Each question is itself a feature model: the first version, with further constraints.
Features are matched by name, and a feature that a version lacks is off in it.
"""

from collections.abc import Collection, Iterable, Iterator

from .description import (
    Bounds,
    Connective,
    Constraint,
    FeatureModel,
    Formula,
    Group,
    GroupKind,
    Term,
    terms_in,
)
from .encoder.evaluation import ALWAYS, NEVER, mask_of
from .errors import Place


def in_both(first: FeatureModel, second: FeatureModel) -> FeatureModel:
    """Return a feature model of the configurations that both given models allow."""
    return extended(first, second, new_rules(first, second))


def only_in_first(first: FeatureModel, second: FeatureModel) -> FeatureModel:
    """Return a feature model of the configurations that only `first` allows."""
    rules = [rule.formula for rule in new_rules(first, second)]
    some_rule_is_broken = Formula(Connective.NOT, [Formula(Connective.AND, rules)])
    text = "this version must not allow the configuration"
    return extended(
        first, second, [Constraint(whole_of(second), text, some_rule_is_broken)]
    )


def extended(
    first: FeatureModel, second: FeatureModel, constraints: list[Constraint]
) -> FeatureModel:
    """Return the feature model `first`, with these constraints added.

    The features that only `second` has are added too, and are forced to be off.
    """
    further = {
        name: feature._replace(groups=[])
        for name, feature in second.features.items()
        if name not in first.features
    }
    return FeatureModel(
        root=first.root,
        features=first.features | further,
        constraints=[*first.constraints, *absences(first, further), *constraints],
        files=[*first.files, *second.files],
    )


def new_rules(first: FeatureModel, second: FeatureModel) -> list[Constraint]:
    """Return the constraints that `second` imposes and `first` does not state too.

    They include the constraints that a feature tree stands for.
    """
    shapes = Shapes()
    known = {shapes.number(rule.formula) for rule in rules_of(first, second.features)}
    rules = rules_of(second, first.features)
    return [rule for rule in rules if shapes.number(rule.formula) not in known]


class Shapes:
    """Numbers terms, so that two get the same number if they are written alike."""

    def __init__(self) -> None:
        self.numbers: dict[
            str | tuple[Connective, Bounds | None, tuple[int, ...]], int
        ] = {}

    def number(self, term: Term) -> int:
        found: dict[Term, int] = {}
        for inner in terms_in(term):
            if isinstance(inner, str):
                found[inner] = self.numbers.setdefault(inner, len(self.numbers))
            else:
                operands = tuple(found[operand] for operand in inner.operands)
                shape = inner.connective, inner.bounds, operands
                found[inner] = self.numbers.setdefault(shape, len(self.numbers))
        return found[term]


def rules_of(model: FeatureModel, others: Iterable[str]) -> Iterator[Constraint]:
    """Yield all that a feature model requires, as constraints.

    They come from its root, its groups and its own constraints. Each feature of
    `others` that the model lacks also gets a constraint that it is off.
    """
    yield from absences(model, others)
    root = model.features[model.root]
    yield Constraint(root.place, f"'{root.name}' is the root", root.name)
    for feature in model.features.values():
        for group in feature.groups:
            yield from group_rules(model, feature.name, group)
    yield from model.constraints


def group_rules(model: FeatureModel, parent: str, group: Group) -> Iterator[Constraint]:
    """Yield the constraints that a group of child features under `parent` stands for.

    A constraint about one member is placed at that member's line in the file.
    """
    for member in group.members:
        place = model.features[member].place
        text = f"'{member}' needs its parent '{parent}'"
        yield Constraint(place, text, Formula(Connective.IMPLY, [member, parent]))
        if group.kind is GroupKind.MANDATORY:
            text = f"'{member}' is mandatory under '{parent}'"
            yield Constraint(place, text, Formula(Connective.IMPLY, [parent, member]))
    if group.kind not in (GroupKind.MANDATORY, GroupKind.OPTIONAL):
        low, high = group.bounds
        amount = f"exactly {low}" if low == high else f"from {low} to {high}"
        text = f"'{parent}' needs {amount} of a group of {len(group.members)}"
        enough = Formula(Connective.CARDINALITY, [*sorted(group.members)], group.bounds)
        formula = Formula(Connective.IMPLY, [parent, enough])
        yield Constraint(model.features[parent].place, text, formula)


def absences(model: FeatureModel, names: Iterable[str]) -> Iterator[Constraint]:
    """Yield a rule that each of these features is off, if the model lacks it."""
    for name in names:
        if name not in model.features:
            text = f"there is no feature '{name}'"
            yield Constraint(whole_of(model), text, Formula(Connective.NOT, [name]))


def whole_of(model: FeatureModel) -> Place:
    return Place(model.features[model.root].place.file)


def broken_rules(model: FeatureModel, selected: Collection[str]) -> list[Constraint]:
    """Return the feature model's rules that selecting just these features breaks.

    The list is empty if the selection is a valid configuration.
    """
    masks: dict[Term, int] = dict.fromkeys(model.features, NEVER)
    masks.update(dict.fromkeys(selected, ALWAYS))
    broken = []
    for rule in rules_of(model, selected):
        for term in terms_in(rule.formula):
            if isinstance(term, Formula):
                masks[term] = mask_of(term, [masks[inner] for inner in term.operands])
        if masks[rule.formula] != ALWAYS:
            broken.append(rule)
    return broken
