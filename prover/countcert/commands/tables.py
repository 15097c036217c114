"""Draw a rich table as lines of text, which a command can print together with its other lines."""

from rich.console import Console
from rich.table import Table

WIDTH = 160  # a table takes only the columns that it needs, and a narrow terminal must not cut its figures


def table_lines(table: Table) -> list[str]:
    console = Console(width=WIDTH, markup=False, emoji=False, highlight=False)
    with console.capture() as captured:
        console.print(table)
    return [line.rstrip() for line in captured.get().splitlines()]
