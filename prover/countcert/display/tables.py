"""Lay out a table as lines of plain text."""

from collections.abc import Container, Sequence

from rich.console import Console, RenderableType
from rich.table import Column, Table

UNLIMITED = 10_000  # columns


def table_lines(
    rows: Sequence[Sequence[str]], text_columns: Container[int] = (0,), gap: int = 2
) -> list[str]:
    """Return a line for each row. The text columns are aligned to the left, and the others to the right."""
    columns = [Column(justify="left" if index in text_columns else "right") for index in range(len(rows[0]))]
    table = Table.grid(*columns, padding=(0, gap, 0, 0))
    for row in rows:
        table.add_row(*row)
    return plain_lines(table, UNLIMITED)


def plain_lines(shown: RenderableType, width: int) -> list[str]:
    """Render something of rich's as plain text of this width, whatever the terminal can do."""
    console = Console(width=width, height=1, markup=False, emoji=False, highlight=False, legacy_windows=False)
    return ["".join(part.text for part in line).rstrip() for line in console.render_lines(shown, pad=False)]
