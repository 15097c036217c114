"""What `report` prints without `--json`: the answer, the findings, and the first rows of the table."""

import textwrap
from collections.abc import Iterable, Iterator

from ..display.tables import table_lines
from ..display.words import clipped, visible
from ..reporting.analysis import Check, Table
from ..reporting.making import Written
from ..reporting.summary import Summary

FIRST_ROWS = 8
WIDTH = 100
LONGEST_CELL = 40


def report_lines(written: Written) -> list[str]:
    analysis, places = written.analysis, written.places
    lines = wrapped(opening(written.summary))
    if findings := analysis.findings():
        lines += ["", *wrapped(findings)]
    if analysis.has_table:
        lines += ["", *first_rows(analysis.table())]
    lines += ["", f"Page: {visible(places.page)}"]
    if places.csv is not None:
        lines.append(f"Table: {visible(places.csv)}")
    lines.append(f"Certificate: {visible(written.certificate)}")
    return lines + [f"{file.title}: {visible(path)}" for file, path in written.attachments.items()]


def wrapped(paragraphs: Iterable[str]) -> list[str]:
    """Break paragraphs into lines for the terminal. An empty paragraph is an empty line."""
    wrapper = textwrap.TextWrapper(
        WIDTH, subsequent_indent="  ", break_long_words=False, break_on_hyphens=False
    )
    return [line for paragraph in paragraphs for line in wrapper.wrap(visible(paragraph)) or [""]]


def opening(summary: Summary) -> Iterator[str]:
    """Yield the paragraphs of a report's summary."""
    yield summary.answer
    yield from (f"Warning: {warning}" for warning in summary.warnings)
    yield summary.certainty
    yield f"Question: {' '.join(summary.question)}"
    yield from map(check_line, summary.checks)
    if summary.gap:
        yield " ".join([summary.gap.missing, summary.gap.cause, *summary.gap.to_try])


def check_line(check: Check) -> str:
    return f"{check.title}: {check.state.lower()}. {check.text}"


def first_rows(table: Table) -> list[str]:
    """Lay out a table's headings and first few rows as lines, and end with how many rows are left out."""
    shown = [[clipped(visible(cell), LONGEST_CELL) for cell in row] for row in table[: FIRST_ROWS + 1]]
    rest = [f"... and {len(table) - len(shown):,} more"] if len(table) > len(shown) else []
    return table_lines(shown) + rest
