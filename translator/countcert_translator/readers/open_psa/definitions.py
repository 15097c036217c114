"""Find what a model defines, and what each reference means (spec sections 3.1, 3.2)."""

from dataclasses import dataclass
from typing import NamedTuple

from ...errors import ModelError, Place, require, unknown
from ...limits import MAX_NAME
from ..markup import Element
from .includes import ROOTS

EVENTS = "gate", "basic-event", "house-event"
DATA = "define-basic-event", "define-house-event", "define-parameter"
IN_A_TREE = (*DATA, "define-gate", "define-component", "define-CCF-group")
CONTENTS = {
    **dict.fromkeys(ROOTS, ("define-fault-tree", "model-data", *IN_A_TREE)),
    "define-fault-tree": IN_A_TREE,
    "define-component": IN_A_TREE,
    "model-data": DATA,
}
EVENT_TREES = "define-event-tree", "define-initiating-event", "define-rule"
PASSED_OVER = (
    "define-extern-library",  # `<extern-function>` is refused where it is needed
    "define-extern-function",
    "define-consequence",  # These three only put sequences into groups.
    "define-consequence-group",
    "define-initiating-event-group",
)
NOT_APPLIED = "define-substitution", "define-alignment"


class Scope(NamedTuple):
    prefix: str  # the names of the containers, each with a dot after it
    is_private: bool  # what is defined here is private, unless it says otherwise


OUTERMOST = Scope("", is_private=False)


@dataclass(frozen=True, eq=False)
class Definition:
    kind: str  # its tag, without `define-`
    name: str  # the full path, if the definition is private
    label: str | None
    element: Element  # without its label and its attributes
    scope: Scope


class Names:
    """A namespace. A definition is found by its path, or by its name if public."""

    def __init__(self, what: str) -> None:
        self.what = what
        self.definitions: list[Definition] = []
        self.known: dict[str, Definition] = {}
        self.known_unpadded: dict[str, list[Definition]] = {}

    def define(self, kind: str, element: Element, scope: Scope) -> Definition:
        path = path_of(element, scope)
        name = path if is_private(element, scope) else element.attribute("name")
        definition = Definition(kind, name, take_label(element), element, scope)
        for key in dict.fromkeys([name, path]):
            self.known_unpadded.setdefault(unpadded(key), []).append(definition)
            first = self.known.setdefault(key, definition)
            cause = f"'{key}' is defined twice, first at {first.element.place}"
            require(first is definition, element.place, cause)
        self.definitions.append(definition)
        return definition

    def find(self, name: str, kind: str | None, scope: Scope, at: Place) -> Definition:
        """Return the definition that a reference means, or raise ModelError.

        The reference's own container is searched first. If `kind` is None, a definition
        of any kind will do.
        """
        keys = scope.prefix + name, name
        candidates = [self.known[key] for key in keys if key in self.known]
        for key in keys:  # padding counts only where it tells two definitions apart
            alike = self.known_unpadded.get(unpadded(key), [])
            if len(alike) == 1:
                candidates += alike
        for candidate in candidates:
            if kind in (None, candidate.kind):
                return candidate
        if candidates:
            raise ModelError(at, f"'{name}' is a {candidates[0].kind}, not a {kind}")
        raise unknown(at, kind or self.what, name, self.known)


class Definitions:
    """The events, parameters, groups and event trees that a model's files define."""

    def __init__(self, roots: list[Element]) -> None:
        self.events = Names("event")
        self.parameters = Names("parameter")
        self.groups = Names("common-cause group")
        self.event_trees: list[Element] = []
        waiting = [(root, OUTERMOST) for root in reversed(roots)]
        while waiting:
            element, scope = waiting.pop()
            if element.tag in CONTENTS:
                inner = self.enter(element, scope)
                waiting += [(child, inner) for child in reversed(element.children)]
            else:
                self.define(element, scope)

    def enter(self, container: Element, scope: Scope) -> Scope:
        """Check the children of an XML container, such as `<define-fault-tree>`.

        Return the scope of names that they are in. Event trees are set aside.
        """
        container.allow("name", "role")
        take_label(container)
        if container.tag in ROOTS:
            container.take_out(*PASSED_OVER)
            self.event_trees += container.take_out(*EVENT_TREES)
        for child in container.children:
            cause = f"<{child.tag}> would change the answer, and is not applied"
            require(child.tag not in NOT_APPLIED, child.place, cause)
            if child.tag not in CONTENTS[container.tag]:
                raise child.not_read(f"in <{container.tag}>")
        has_path = container.tag.startswith("define-")
        prefix = path_of(container, scope) + "." if has_path else ""
        return Scope(prefix, is_private(container, scope))

    def define(self, element: Element, scope: Scope) -> None:
        kind = element.tag.removeprefix("define-")
        if kind == "parameter":
            element.allow("name", "role", "unit")
            self.parameters.define(kind, element, scope)
        elif kind == "CCF-group":
            element.allow("name", "model")
            self.groups.define(kind, element, scope)
        else:
            element.allow("name", "role")
            self.events.define(kind, element, scope)


def unpadded(path: str) -> str:
    """Return a dotted name, such as `a. b`, without white space around its parts."""
    return ".".join(name.strip() for name in path.split("."))


def path_of(element: Element, scope: Scope) -> str:
    path = scope.prefix + element.attribute("name")
    too_long = f"a name, with its path, is over the limit of {MAX_NAME} characters"
    require(len(path) <= MAX_NAME, element.place, too_long)
    return path


def is_private(element: Element, scope: Scope) -> bool:
    role = element.keyword("role")
    cause = f"the role '{role}' is neither public nor private"
    require(role in (None, "public", "private"), element.place, cause)
    return scope.is_private if role is None else role == "private"


def take_label(element: Element) -> str | None:
    """Remove an element's `<label>` and `<attributes>`, and return the label's text."""
    element.take_out("attributes")
    words = [word for label in element.take_out("label") for word in label.text.split()]
    return " ".join(words) or None
