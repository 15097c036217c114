"""Find the parts of a model's event trees, and follow a path (spec section 3.5)."""

from typing import NamedTuple

from ...errors import ModelError, Place, listed, require, unknown
from ..markup import Element
from .definitions import take_label

PARTS = "define-functional-event", "define-sequence", "define-branch"
JUMPS = "branch", "sequence", "event-tree"


class Part(NamedTuple):
    """An initiating event, an event tree, or something that an event tree defines."""

    name: str
    label: str | None
    element: Element  # without its label and its attributes
    tree: str | None  # the event tree that it is, or is in


class Stretch(NamedTuple):
    """The part of a path up to the next fork, or up to the sequence that ends it."""

    instructions: list[Element]
    end: Element | Part  # a `<fork>`, or a sequence
    tree: str | None  # the event tree in which the end stands


class EventTrees:
    """All the event trees and initiating events of a model."""

    def __init__(self, definitions: list[Element]) -> None:
        self.parts: dict[tuple[str, str], list[Part]] = {}  # by kind and name
        for element in definitions:
            if element.tag == "define-initiating-event":
                element.allow("name", "event-tree")
                self.define(element, tree=None)
            elif element.tag == "define-event-tree":
                self.define_tree(element)

    def define_tree(self, element: Element) -> None:
        element.allow("name")
        tree = element.attribute("name").strip()
        self.define(element, tree)
        for part in element.take_out(*PARTS):
            part.allow("name")
            self.define(part, tree)
        for child in element.children:
            if child.tag != "initial-state":
                raise child.not_read("in an event tree")
        cause = "an event tree has one <initial-state>"
        require(len(element.children) == 1, element.place, cause)

    def define(self, element: Element, tree: str | None) -> None:
        name = element.attribute("name").strip()
        alike = self.parts.setdefault((element.tag.removeprefix("define-"), name), [])
        for first in alike:
            cause = f"'{name}' is defined twice, first at {first.element.place}"
            require(first.tree != tree, element.place, cause)
        alike.append(Part(name, take_label(element), element, tree))

    def all_of(self, kind: str) -> list[Part]:
        """Return every event-tree definition of this kind, such as "sequence"."""
        return [p for (k, _), alike in self.parts.items() if k == kind for p in alike]

    def find(self, kind: str, name: str, tree: str | None, place: Place) -> Part:
        """Return the event-tree definition of this kind and name, or raise ModelError.

        A definition in the event tree `tree` is preferred to one in any other.
        """
        alike = self.parts.get((kind, name.strip()), [])
        found = [part for part in alike if part.tree == tree] or alike
        if not found:
            raise unknown(place, kind, name, [part.name for part in self.all_of(kind)])
        require(len(found) == 1, place, f"several other event trees define '{name}'")
        return found[0]

    def start(self, name: str | None, whole: Place) -> tuple[Part | None, Part]:
        """Return the initiating event with this name, and its event tree.

        If `name` is None, the model's only initiating event is taken. A model with just
        one event tree needs none, and the event is then None.
        """
        events, trees = self.all_of("initiating-event"), self.all_of("event-tree")
        events = [event for event in events if event.element.keyword("event-tree")]
        if name is not None:
            events = [self.find("initiating-event", name, None, whole)]
        if not events:
            cause = "there are several event trees, and no initiating event names one"
            require(len(trees) == 1, whole, cause)
            return None, trees[0]
        names = listed([event.name for event in events])
        cause = "there are several initiating events, so give one to --initiating-event"
        require(len(events) == 1, events[-1].element.place, f"{cause}: {names}")
        event = events[0].element
        tree = self.find("event-tree", event.attribute("event-tree"), None, event.place)
        return events[0], tree

    def stretch(self, holder: Element, tree: str | None) -> Stretch:
        """Follow an event-tree path from `holder` to its next fork or final sequence.

        Return that end and the instructions on the way, through any named branches and
        links to other trees.
        """
        instructions: list[Element] = []
        visited: set[Part] = set()
        while True:
            holder.require_some_children()
            *own, last = holder.children
            instructions += own
            if last.tag == "fork":
                return Stretch(instructions, last, tree)
            if last.tag not in JUMPS:
                raise last.not_read("at the end of a path")
            last.allow("name")
            last.require_children(0)
            part = self.find(last.tag, last.attribute("name"), tree, last.place)
            if part in visited:
                raise ModelError(last.place, f"'{part.name}' leads back to itself")
            visited.add(part)
            holder, tree = part.element, part.tree
            if last.tag == "event-tree":
                holder = holder.only_child()
            elif last.tag == "sequence" and not is_link(holder):
                return Stretch(instructions + holder.children, part, tree)


def is_link(sequence: Element) -> bool:
    """Return whether a sequence goes on in another event tree, and so ends no path."""
    return bool(sequence.children) and sequence.children[-1].tag == "event-tree"
