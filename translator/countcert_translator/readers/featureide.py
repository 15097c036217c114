"""Read FeatureIDE's XML (spec section 4.3)."""

from itertools import groupby

from ..description import (
    Bounds,
    Connective,
    Constraint,
    Feature,
    FeatureModel,
    Formula,
    Group,
    GroupKind,
    Term,
    plain_group,
)
from ..errors import require
from ..walk import post_order
from .features import add_feature, require_known
from .markup import Element, children_of

ROOTS = "featureModel", "extendedFeatureModel"
# These elements do not affect the configurations.
OTHER_SECTIONS = (
    "properties",
    "calculations",
    "comments",
    "featureOrder",
    "colorSchemes",
)
DECORATIONS = "description", "graphics", "property", "attribute", "tags"

CONNECTIVES = {
    "not": Connective.NOT,
    "conj": Connective.AND,
    "disj": Connective.OR,
    "imp": Connective.IMPLY,
    "eq": Connective.IFF,
    "atmost1": Connective.CARDINALITY,
}
OPERANDS = {"not": 1, "imp": 2, "eq": 2}  # the others take one or more
SIGNS = {"conj": " & ", "disj": " | ", "imp": " => ", "eq": " <=> "}


def read_featureide(root: Element) -> FeatureModel:
    root.take_out(*OTHER_SECTIONS)
    for element in post_order([root], children_of):
        element.take_out(*DECORATIONS)
    sections = root.take_out("constraints")
    for child in root.children:
        if child.tag != "struct":
            raise child.not_read("in a feature model")
    root.allow(*root.attributes)  # These are only the settings of the diagram.
    require(len(root.children) == 1, root.place, "a feature model has one <struct>")
    features = read_tree(root.only_child())

    constraints = []
    for section in sections:
        section.allow()
        for rule in section.children:
            constraint = read_rule(rule)
            require_known(features, constraint)
            constraints.append(constraint)
    return FeatureModel(next(iter(features)), features, constraints)


def read_tree(struct: Element) -> dict[str, Feature]:
    struct.allow()
    features: dict[str, Feature] = {}
    waiting = [struct.only_child()]
    while waiting:
        element = waiting.pop()
        name = name_of(element)
        is_abstract = element.attributes.get("abstract") == "true"
        feature = Feature(name, element.place, is_abstract, groups_of(element))
        add_feature(features, feature)
        waiting += reversed(element.children)
    return features


def name_of(element: Element) -> str:
    if element.tag not in ("and", "or", "alt", "feature"):
        raise element.not_read("as a feature")
    element.allow("name", "mandatory", "abstract", "hidden", "coordinates")
    return element.attribute("name")


def groups_of(element: Element) -> list[Group]:
    """Return the groups that the children of a feature's element form."""
    if element.tag == "feature":
        element.require_children(0)
    groups = []
    for kind, run in groupby(element.children, lambda child: kind_of(element, child)):
        groups.append(plain_group(kind, [name_of(child) for child in run]))
    return groups


def kind_of(parent: Element, child: Element) -> GroupKind:
    if parent.tag == "or":
        return GroupKind.OR
    if parent.tag == "alt":
        return GroupKind.ALTERNATIVE
    is_mandatory = child.attributes.get("mandatory") == "true"
    return GroupKind.MANDATORY if is_mandatory else GroupKind.OPTIONAL


def read_rule(rule: Element) -> Constraint:
    if rule.tag != "rule":
        raise rule.not_read("in <constraints>")
    rule.allow("coordinates")
    whole = rule.only_child()
    terms: dict[Element, Term] = {}
    texts: dict[Element, str] = {}
    for element in post_order([whole], children_of):
        operands = [terms.pop(child) for child in element.children]
        terms[element] = term_of(element, operands)
        text = text_of(element, [texts.pop(child) for child in element.children])
        needs_brackets = element.tag in SIGNS and element is not whole
        texts[element] = f"({text})" if needs_brackets else text
    return Constraint(rule.place, texts[whole], terms[whole])


def term_of(element: Element, operands: list[Term]) -> Term:
    """Return the term for a FeatureIDE constraint's element, given its children's."""
    if element.tag == "var":
        element.require_children(0)
        require(not element.attributes, element.place, "<var> takes no attribute")
        return element.text
    if element.tag not in CONNECTIVES:
        raise element.not_read("in a rule")
    element.allow()
    element.require_some_children()
    if element.tag in OPERANDS:
        element.require_children(OPERANDS[element.tag])
    bounds = Bounds(0, 1) if element.tag == "atmost1" else None
    return Formula(CONNECTIVES[element.tag], operands, bounds)


def text_of(element: Element, operands: list[str]) -> str:
    """Return a FeatureIDE constraint's element as UVL text, given its children's."""
    match element.tag:
        case "var":
            return element.text if element.text.isidentifier() else f'"{element.text}"'
        case "not":
            return f"!{operands[0]}"
        case "atmost1":
            return f"atmost1({', '.join(operands)})"
    return SIGNS[element.tag].join(operands)
