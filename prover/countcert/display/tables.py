"""Lay out a table as lines of plain text."""

from collections.abc import Container, Sequence

from rich.console import Console, RenderableType
from rich.table import Column, Table

UNLIMITED = 10_000  # columns


def table_lines(
    rows: Sequence[Sequence[str]], text_columns: Container[int] = (0,), gap: int = 2
) -> list[str]:
    """Lay out a table as lines of text, with `gap` spaces between its columns.

    The columns whose indices are in `text_columns` are aligned to the left, and the others to the right.
    """
    columns = [Column(justify="left" if index in text_columns else "right") for index in range(len(rows[0]))]
    table = Table.grid(*columns, padding=(0, gap, 0, 0))
    # Each column is one cell of many lines, which rich lays out four times as fast as a cell for each row.
    table.add_row(*map("\n".join, zip(*rows, strict=True)))
    return plain_lines(table)


def plain_lines(shown: RenderableType, width: int = UNLIMITED) -> list[str]:
    """Render a rich object as plain text of at most this width, whatever the terminal can do."""
    console = Console(width=width, height=1, markup=False, emoji=False, highlight=False, legacy_windows=False)
    return ["".join(part.text for part in line).rstrip() for line in console.render_lines(shown, pad=False)]
