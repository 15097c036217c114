"""Lay out a tree as an outline that folds. Its gates may be shared, and it may be 10,000 deep."""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import Generic, NamedTuple, TypeVar

Key = TypeVar("Key", bound=Hashable)
DEEPEST = 9  # After so many levels the outline goes on in a part of its own. A phone has no room for more.
OPEN_LINES = 60  # About so many lines are unfolded at first.


class Entry(NamedTuple):
    """The words of one line."""

    name: str = ""
    label: str | None = None
    role: str = ""  # the node's relation to its parent, such as "mandatory"
    rule: str = ""  # how its children combine
    figure: str = ""
    mark: str = ""


@dataclass
class Line:
    entry: Entry
    children: list["Line"] = field(default_factory=list)
    anchor: int | None = None  # the number by which links find this line
    link: int | None = None  # the anchor of the line that has this one's children
    is_repeat: bool = False  # It links because it has come up before, and not because of its depth.
    is_open: bool = False


class Outline(NamedTuple):
    root: Line
    continued: list[Line]  # the parts that were too deep
    size: int  # in lines
    places: dict[str, list[int]]  # the anchors of the lines that have each name


class Outliner(Generic[Key]):
    """Makes one outline, from functions that give each node's words and its children."""

    def __init__(self, entry_of: Callable[[Key], Entry], children_of: Callable[[Key], Sequence[Key]]) -> None:
        self.entry_of = entry_of
        self.children_of = children_of
        self.numbers = count()
        self.anchors: dict[Key, int] = {}  # of the nodes that have children
        self.places: dict[str, list[int]] = defaultdict(list)
        self.too_deep: deque[Key] = deque()
        self.size = 0

    def outline(self, root: Key) -> Outline:
        first = self.line(root, depth=0)
        continued = []
        while self.too_deep:
            continued.append(self.with_children(self.too_deep.popleft(), depth=0))
        unfold(first)
        return Outline(first, continued, self.size, self.places)

    def line(self, key: Key, depth: int) -> Line:
        """Return a tree node's line of the outline, with the lines of its children nested under it.

        If the children are already shown elsewhere, or would be nested too deeply, it links to them instead.
        """
        self.size += 1
        entry = self.entry_of(key)
        if key in self.anchors:
            return Line(entry, link=self.anchors[key], is_repeat=True)
        anchor = next(self.numbers)
        self.places[entry.name].append(anchor)
        if not self.children_of(key):
            return Line(entry, anchor=anchor)
        self.anchors[key] = anchor
        if depth == DEEPEST:
            self.too_deep.append(key)
            return Line(entry, link=anchor)
        return self.with_children(key, depth)

    def with_children(self, key: Key, depth: int) -> Line:
        """Return a tree node's line of the outline, with the lines of its children under it."""
        children = [self.line(child, depth + 1) for child in self.children_of(key)]
        return Line(self.entry_of(key), children, anchor=self.anchors[key])


def unfold(root: Line) -> None:
    """Mark the lines of a collapsible outline that start out expanded.

    They are the root, and then whole levels for as long as at most OPEN_LINES lines are visible.
    """
    root.is_open = True
    level = root.children
    shown = len(level)
    while level:
        next_level = [child for line in level for child in line.children]
        shown += len(next_level)
        if shown > OPEN_LINES:
            return
        for line in level:
            line.is_open = True
        level = next_level
