"""A tree as an outline that folds. Its gates may be shared, and it may be 10,000 deep."""

from collections import deque
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from typing import Generic, NamedTuple, TypeVar

Key = TypeVar("Key", bound=Hashable)
DEEPEST = 9  # levels, after which the outline goes on in a part of its own; a phone has no room for more
OPEN_LINES = 60  # about so many are unfolded at first


class Entry(NamedTuple):
    """What one line says."""

    name: str = ""
    label: str | None = None
    role: str = ""  # what it is to its parent
    rule: str = ""  # how its children combine
    figure: str = ""
    mark: str = ""


@dataclass
class Line:
    entry: Entry
    children: list["Line"] = field(default_factory=list)
    anchor: int | None = None  # a line with children has a number
    link: int | None = None  # the anchor of the line that has this one's children
    is_repeat: bool = False  # it links since it has come up before, and not for its depth
    is_open: bool = False


class Outline(NamedTuple):
    root: Line
    continued: list[Line]  # the parts that were too deep
    size: int  # in lines


class Outliner(Generic[Key]):
    def __init__(self, entry_of: Callable[[Key], Entry], children_of: Callable[[Key], Sequence[Key]]) -> None:
        self.entry_of = entry_of
        self.children_of = children_of
        self.anchors: dict[Key, int] = {}
        self.too_deep: deque[Key] = deque()
        self.size = 0

    def outline(self, root: Key) -> Outline:
        first = self.line(root, depth=0)
        continued = []
        while self.too_deep:
            continued.append(self.with_children(self.too_deep.popleft(), depth=0))
        unfold(first)
        return Outline(first, continued, self.size)

    def line(self, key: Key, depth: int) -> Line:
        self.size += 1
        if not self.children_of(key):
            return Line(self.entry_of(key))
        if key in self.anchors:
            return Line(self.entry_of(key), link=self.anchors[key], is_repeat=True)
        self.anchors[key] = len(self.anchors)
        if depth == DEEPEST:
            self.too_deep.append(key)
            return Line(self.entry_of(key), link=self.anchors[key])
        return self.with_children(key, depth)

    def with_children(self, key: Key, depth: int) -> Line:
        children = [self.line(child, depth + 1) for child in self.children_of(key)]
        return Line(self.entry_of(key), children, anchor=self.anchors[key])


def unfold(root: Line) -> None:
    """The root, and then as many whole levels as there is room for."""
    root.is_open = True
    level = root.children
    shown = len(level)
    while level:
        below = [child for line in level for child in line.children]
        shown += len(below)
        if shown > OPEN_LINES:
            return
        for line in level:
            line.is_open = True
        level = below
