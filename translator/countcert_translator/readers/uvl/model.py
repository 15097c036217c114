"""Read the sections of a UVL file, and the files that it imports."""

import re

from ...description import (
    Bounds,
    Constraint,
    Feature,
    FeatureModel,
    Group,
    GroupKind,
    names_in,
    plain_group,
)
from ...errors import ModelError, Place, require
from ..features import add_feature, require_known
from ..files import Files, Source
from .attributes import read_attributes
from .constraints import read_constraint
from .cursor import NEEDS_QUOTES, Cursor
from .lines import Line, outline

SECTIONS = "namespace", "include", "imports", "features", "constraints"
PLAIN_GROUPS = "mandatory", "optional", "or", "alternative"
# Where a feature should be, one of these is far more likely to be badly indented.
RESERVED = (*PLAIN_GROUPS, "features", "constraints")
TYPES = "Boolean", "Integer", "Real", "String"
LEVEL = re.compile(r"(Boolean|Arithmetic|Type)(\.(\*|[a-z-]+))?")
# This matches the tokens of a line, with one space between them.
CARDINALITY = re.compile(r"\[ (?P<low>[0-9]{1,18})( \.\. (?P<high>[0-9]{1,18}|\*))? \]")


def read_uvl(source: Source, files: Files, prefix: str = "") -> FeatureModel:
    """Read a UVL file and its imports, and return the feature model.

    `prefix` goes before each feature's name. It is set if this file is an import.
    """
    sections = sections_of(outline(source, files))
    for line in lines_in(sections, "include"):
        cause = f"'{line.text}' is not a language level"
        require(LEVEL.fullmatch(line.text), line.place, cause)
    tree = Tree(prefix, source, files)
    for line in lines_in(sections, "imports"):
        tree.declare_import(line)

    require("features" in sections, Place(source.name), "there is no 'features' line")
    roots = sections["features"].children
    require(roots, sections["features"].place, "no feature is indented under this")
    require(len(roots) == 1, roots[-1].place, "a model has only one root feature")
    tree.read_features(roots[0])
    for line in lines_in(sections, "constraints"):
        cursor = Cursor(line.tokens)
        tree.own_constraints.append(read_constraint(cursor, prefix))
        cursor.expect_end(NEEDS_QUOTES)
    return tree.finished()


def sections_of(lines: list[Line]) -> dict[str, Line]:
    sections: dict[str, Line] = {}
    for line in lines:
        cursor = Cursor(line.tokens)
        if cursor.peek() not in SECTIONS:
            raise cursor.expected(f"an indented line, or one of {', '.join(SECTIONS)}")
        keyword = cursor.take().text
        require(keyword not in sections, line.place, f"'{keyword}' comes twice")
        if keyword == "namespace":
            cursor.reference()
            require_childless(line)
        cursor.expect_end()
        sections[keyword] = line
    return sections


def lines_in(sections: dict[str, Line], keyword: str) -> list[Line]:
    """Return the lines under a UVL section's keyword, or [] if there is no section.

    Raises ModelError if any line is indented under one of them.
    """
    lines = sections[keyword].children if keyword in sections else []
    for line in lines:
        require_childless(line)
    return lines


def require_childless(line: Line) -> None:
    if line.children:
        cause = "nothing may be indented under the line above"
        raise ModelError(line.children[0].place, cause)


class Tree:
    """The features and constraints of one file, as far as they have been read."""

    def __init__(self, prefix: str, source: Source, files: Files) -> None:
        self.prefix = prefix
        self.source = source
        self.files = files
        self.features: dict[str, Feature] = {}
        self.own_constraints: list[Constraint] = []
        self.imported_constraints: list[Constraint] = []
        self.aliases: set[str] = set()
        self.unread: dict[str, tuple[str, Place]] = {}  # each import's file, by alias
        self.imports: dict[str, FeatureModel] = {}  # by the name of each one's root

    def declare_import(self, line: Line) -> None:
        cursor = Cursor(line.tokens)
        path = cursor.reference()
        alias = ".".join(cursor.reference() if cursor.accept("as") else path)
        cursor.expect_end()
        require(alias not in self.aliases, line.place, f"'{alias}' is imported twice")
        self.aliases.add(alias)
        self.unread[alias] = "/".join(path) + ".uvl", line.place

    def read_imports_for(self, name: str) -> None:
        """Read each unread UVL import whose alias starts this dotted feature name."""
        for alias in [alias for alias in self.unread if name.startswith(alias + ".")]:
            path, place = self.unread.pop(alias)
            imported = self.files.beside(self.source, path, place, "import")
            model = read_uvl(imported, self.files, f"{self.prefix}{alias}.")
            cause = f"two imports have the root '{model.root}'"
            require(model.root not in self.imports, place, cause)
            self.imports[model.root] = model

    def read_features(self, root: Line) -> None:
        waiting = [root]
        while waiting:
            line = waiting.pop()
            cursor = Cursor(line.tokens)
            name = self.read_name(cursor)
            attributes = read_attributes(cursor, self.prefix)
            cursor.expect_end(NEEDS_QUOTES)
            self.own_constraints += attributes.constraints
            groups = [self.read_group(child) for child in line.children]
            feature = Feature(name, line.place, attributes.is_abstract, groups)
            if name in self.imports:
                require_childless(line)
                self.graft(feature)
            else:
                add_feature(self.features, feature)
            for group in reversed(line.children):
                waiting += reversed(group.children)

    def read_name(self, cursor: Cursor) -> str:
        """Consume a feature's type, name and cardinality, and return its full name.

        Refuse any type but Boolean, and any cardinality but [1] or [1..1].
        """
        first = cursor.tokens[0]
        if first.text in RESERVED or first.text == "[":
            raise cursor.expected("a feature", ": check the indentation")
        is_typed = first.text in TYPES and Cursor(cursor.tokens[1:2]).is_at(
            "word", "quoted"
        )
        if is_typed:
            cause = f"the type {first.text} is not read: only Boolean features are"
            require(cursor.accept("Boolean"), first.place, cause)
        parts = cursor.reference()
        self.read_imports_for(".".join(parts))
        name = self.prefix + ".".join(parts)
        is_imported = len(parts) > 1 or parts[0].rpartition(".")[0] in self.aliases
        if is_imported and name not in self.imports:
            roots = ", ".join(self.imports) or "nothing is imported"
            cause = f"'{name}' has a dot, but is not the root of an import ({roots})"
            raise ModelError(first.place, cause + NEEDS_QUOTES)
        if cursor.accept("cardinality"):
            bounds = ""
            while not bounds.endswith("]"):
                bounds += cursor.take().text
            cause = "a feature cardinality is not read: it makes copies of a subtree"
            require(bounds in ("[1]", "[1..1]"), first.place, cause)
        return name

    def read_group(self, line: Line) -> Group:
        cardinality = CARDINALITY.fullmatch(" ".join(t.text for t in line.tokens))
        if not cardinality and line.text not in PLAIN_GROUPS:
            kinds = f"{', '.join(PLAIN_GROUPS)} or [N..M]"
            cause = f"expected a group ({kinds}), found '{line.text}'"
            raise ModelError(line.place, cause)
        require(line.children, line.place, "no feature is indented under this group")
        members = [self.read_name(Cursor(child.tokens)) for child in line.children]
        if not cardinality:
            return plain_group(GroupKind(line.text), members)
        low = int(cardinality["low"])
        if cardinality["high"] == "*":
            high = len(members)
        else:
            high = int(cardinality["high"] or low)
            require(low <= high, line.place, "the lower bound is above the upper one")
        return Group(GroupKind.CARDINALITY, members, Bounds(low, high))

    def graft(self, mention: Feature) -> None:
        """Add an imported model's features and constraints to the model being read.

        `mention` is the feature by which the importing file refers to the import's
        root.
        """
        model = self.imports[mention.name]
        root, *others = model.features.values()
        is_abstract = root.is_abstract or mention.is_abstract
        grafted = Feature(root.name, mention.place, is_abstract, root.groups)
        for feature in grafted, *others:
            add_feature(self.features, feature)
        self.imported_constraints += model.constraints

    def refuse_attributes(self, constraint: Constraint) -> None:
        """Raise ModelError if an operand is a feature's attribute, such as `a.cost`."""
        for name in names_in(constraint.formula):
            owner = name.rpartition(".")[0]
            if name not in self.features and owner in self.features:
                cause = f"'{name}' is an attribute of '{owner}'"
                cause += ": only features are read as the operands of a constraint"
                raise ModelError(constraint.place, cause)

    def finished(self) -> FeatureModel:
        """Return the feature model that was read, if its constraints are valid.

        Raises ModelError if a constraint mentions anything but a defined feature.
        """
        for constraint in self.own_constraints:
            self.refuse_attributes(constraint)
            require_known(self.features, constraint)
        constraints = self.own_constraints + self.imported_constraints
        return FeatureModel(next(iter(self.features)), self.features, constraints)
