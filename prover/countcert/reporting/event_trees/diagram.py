"""Lay out the picture of an event tree. All lengths are in pixels.

Each path has a row, and each functional event a column. A large tree is cut into panels that each fit on a
sheet of paper. A panel draws its paths from the start, with only the columns that they need, so it can be
read by itself.
"""

import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import NamedTuple

from rich.cells import set_cell_size

from countcert_translator.description import Path

from ...display.words import columns_in, visible

MOST_PATHS = 1000  # Any further paths are not drawn.
MOST_ROWS, MOST_COLUMNS = 32, 16  # of a panel, unless one path needs more columns
WIDTH = 860  # which paper shows at about three quarters of its size
ROW, LINE = 22, 14  # the heights of a path and of a line of a heading
LETTER, CAPITAL = 7, 9  # generous widths of one character
LEAD_IN, GAP, FIGURE = 16, 12, 84  # before the first fork, before a sequence's name, and for a number
NARROWEST, WIDEST, LEVEL = 28, 150, 84  # columns; those narrower than `LEVEL` have upright headings
LONGEST_NAME, MOST_LINES = 24, 5
ELLIPSIS = "…"


class Column(NamedTuple):
    functional_event: str
    label: str | None


class Heading(NamedTuple):
    column: Column
    x: int
    lines: list[str]  # the name comes first

    @property
    def is_abridged(self) -> bool:
        return any(ELLIPSIS in line for line in self.lines)


class Branch(NamedTuple):
    """The way out of one fork."""

    x: int
    state: str
    text: str  # the state, or the key that stands for it


class Row(NamedTuple):
    """The part of a path that the path above it does not share."""

    sequence: str
    text: str  # its name, shortened if need be
    x: int  # Its line starts here, runs down from `fork_y` to `y`, and then to the right.
    fork_y: int
    y: int
    branches: list[Branch]


class Panel(NamedTuple):
    first: int  # the number of its first path, from 1
    headings: list[Heading]
    is_upright: bool
    rows: list[Row]
    keys: dict[str, str]  # for the states that have no room to be written out
    top: int  # where the headings end
    end: int  # where the lines end
    figures: list[int]  # the right edge of each column of numbers
    width: int
    height: int


class Diagram(NamedTuple):
    panels: list[Panel]
    abridged: list[Column]  # those whose heading is cut short in some panel
    places: dict[str, list[int]]  # for each sequence, the numbers of its paths
    paths: int
    left_out: int  # paths


def draw(paths: Sequence[Path], figures: int) -> Diagram:
    """Lay out the diagram of these paths of an event tree, with room for `figures` numbers after each."""
    drawn = paths[:MOST_PATHS]
    order = in_order(drawn)
    keys = keys_for(step.state for path in drawn for step in path.steps)
    panels = []
    first = 1
    for part in cut_up(drawn):
        panels.append(panel_of(part, first, order, keys, figures))
        first += len(part)
    abridged = {heading.column for panel in panels for heading in panel.headings if heading.is_abridged}
    places: dict[str, list[int]] = {}
    for number, path in enumerate(drawn, 1):
        places.setdefault(path.sequence, []).append(number)
    in_full = [column for column in order if column in abridged]
    return Diagram(panels, in_full, places, len(paths), left_out=len(paths) - len(drawn))


def columns_of(path: Path) -> list[Column]:
    return [Column(step.functional_event, step.label) for step in path.steps]


def in_order(paths: Sequence[Path]) -> list[Column]:
    """Return the functional events in an order that every path follows, or else by first appearance."""
    sorter: TopologicalSorter[Column] = TopologicalSorter()
    columns = list(dict.fromkeys(column for path in paths for column in columns_of(path)))
    for column in columns:
        sorter.add(column)
    for path in paths:
        for earlier, later in pairwise(columns_of(path)):
            sorter.add(later, earlier)
    try:
        return list(sorter.static_order())
    except CycleError:
        return columns


def keys_for(states: Iterable[str]) -> dict[str, str]:
    """Return an abbreviation for each state of an event tree's branches, such as "S" for success.

    It is the first letter, with a number if another state starts with that too.
    """
    initials = {state: visible(state)[:1].upper() or "?" for state in states}
    uses = Counter(initials.values())
    return {
        state: initial if uses[initial] == 1 else f"{initial}{number}"
        for number, (state, initial) in enumerate(initials.items(), 1)
    }


def cut_up(paths: Sequence[Path]) -> Iterator[list[Path]]:
    """Split an event tree's paths into runs that each fit one panel of its diagram, and yield the runs.

    They are about equally long, unless a panel would get too many columns.
    """
    panels = -(-len(paths) // MOST_ROWS)
    rows = -(-len(paths) // panels)
    part: list[Path] = []
    columns: set[Column] = set()
    for path in paths:
        wider = columns.union(columns_of(path))
        if part and (len(part) == rows or len(wider) > max(MOST_COLUMNS, len(columns))):
            yield part
            part, wider = [], set(columns_of(path))
        part.append(path)
        columns = wider
    yield part


def place_forks(paths: Sequence[Path], order: list[Column]) -> tuple[list[Column], list[list[int]]]:
    """Return the columns of an event-tree diagram, and for each path the column index of each fork.

    A column is a functional event. A path always runs to the right, so if it comes back to a functional
    event, that gets a further column.
    """
    needed = {column for path in paths for column in columns_of(path)}
    columns = [column for column in order if column in needed]
    places = []
    for path in paths:
        indexes = []
        start = 0
        for column in columns_of(path):
            if column not in columns[start:]:
                columns.append(column)
            indexes.append(columns.index(column, start))
            start = indexes[-1] + 1
        places.append(indexes)
    return columns, places


def panel_of(paths: list[Path], first: int, order: list[Column], keys: dict[str, str], figures: int) -> Panel:
    columns, places = place_forks(paths, order)
    names = [shortened(path.sequence, LONGEST_NAME) for path in paths]
    ends = GAP + max(map(width_of, [*names, "Sequence"])) + 4 * LETTER  # with room for a footnote's mark
    room = WIDTH - LEAD_IN - ends - figures * FIGURE
    pitch = max(NARROWEST, min(WIDEST, room // max(1, len(columns))))
    lefts = [LEAD_IN + pitch * index for index in range(len(columns))]
    end = LEAD_IN + pitch * len(columns)

    is_upright = pitch < LEVEL
    headings = [Heading(column, x, words_of(column, pitch)) for column, x in zip(columns, lefts, strict=True)]
    heights = [max(map(width_of, h.lines)) if is_upright else LINE * len(h.lines) for h in headings]
    top = max([LINE, *heights]) + GAP

    states = dict.fromkeys(step.state for path in paths for step in path.steps)
    has_room = all(width_of(visible(state)) < pitch for state in states)
    used_keys = {} if has_room else {state: keys[state] for state in states}

    rows = []
    fork_ys: list[int] = []  # for each fork of the path above, the height at which that path leaves it
    for number, path in enumerate(paths):
        y = top + ROW * (number + 1)
        shared = shared_steps(paths[number - 1], path) if number else 0
        branches = [
            Branch(lefts[index], step.state, used_keys.get(step.state, step.state))
            for step, index in zip(path.steps[shared:], places[number][shared:], strict=True)
        ]
        x, fork_y = (branches[0].x, fork_ys[shared]) if number else (0, y)
        rows.append(Row(path.sequence, names[number], x, fork_y, y, branches))
        fork_ys = fork_ys[:shared] + [y] * len(branches)
    rights = [end + ends + FIGURE * (number + 1) for number in range(figures)]
    width, height = max([end + ends, *rights]) + GAP // 2, rows[-1].y + GAP
    return Panel(first, headings, is_upright, rows, used_keys, top, end, rights, width, height)


def shared_steps(path: Path, other: Path) -> int:
    """Return the number of steps that two different paths take together before they part."""
    pairs = zip(path.steps, other.steps, strict=False)
    return next(number for number, (step, other_step) in enumerate(pairs) if step != other_step)


def words_of(column: Column, pitch: int) -> list[str]:
    """Return the lines of a column's heading in an event-tree diagram, whose columns are `pitch` pixels wide.

    They have the functional event's name, and as much of its label as there is room for.
    """
    if pitch < LEVEL:
        return [shortened(text, LONGEST_NAME) for text in column if text]
    label = visible(column.label or "")
    letters = pitch // (CAPITAL if label.isupper() else LETTER) - 1
    lines = textwrap.wrap(label, letters, max_lines=MOST_LINES, placeholder=ELLIPSIS)
    name = shortened(column.functional_event, pitch // CAPITAL - 1)  # It is set in bold.
    return [name, *(shortened(line, letters) for line in lines)]


def width_of(text: str) -> int:
    """Estimate a text's width in pixels. The reader's font is not known."""
    return sum(CAPITAL if letter.isupper() else LETTER * columns_in(letter) for letter in text)


def shortened(text: str, letters: int) -> str:
    """Return the text, without its middle if it is too wide. Similar names tend to differ at an end."""
    text = visible(text)
    if columns_in(text) <= letters:
        return text
    half = (letters - 1) // 2
    start, end = set_cell_size(text, half).rstrip(), set_cell_size(text[::-1], half).rstrip()[::-1]
    return start + ELLIPSIS + end
