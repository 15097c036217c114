"""Write the summary of a batch as a table for people."""

from typing import TextIO

from rich.cells import cell_len, chop_cells
from rich.padding import Padding

from ...certificate.model import Certificate
from ...display.numbers import amount, for_people
from ...display.tables import plain_lines, table_lines
from ...errors import printable
from ...running.messages import Outcome
from ..each_table import each_lines
from .summary import Results, state

WIDTH = 80
GAP = 2
WIDEST = 10**6  # the largest factor at which an estimate is shown
HEADINGS = ["status", "kind", "estimate", "factor", "seconds"]


def write_table(out: TextIO, results: Results) -> None:
    """Write a batch's results as a table with a row for each formula.

    Long file names and notes get lines of their own.
    """
    rows: list[tuple[str, list[str], list[str]]] = [("file", HEADINGS, [])]
    for formula, result in sorted(results, key=lambda pair: pair[0]):
        rows.append((printable(str(formula), 4096), figures(result), notes(result)))
    all_columns = range(1 + len(HEADINGS))
    room = WIDTH - GAP - max(map(len, table_lines([cells for _, cells, _ in rows], all_columns)))
    table = [[name if cell_len(name) <= room else "", *cells] for name, cells, _ in rows]
    # No cell of rich's can span the columns, so the long names and the notes go between its lines.
    for (name, _, remarks), line in zip(rows, table_lines(table, all_columns), strict=True):
        lines = [*chop_cells(name, WIDTH), line] if cell_len(name) > room else [line]
        for remark in remarks:
            lines += plain_lines(Padding.indent(printable(remark), GAP), WIDTH)
        out.write("\n".join(lines) + "\n")
    out.flush()


def is_wide(found: Certificate) -> bool:
    """Return whether the bounds are too far apart for an estimate to be shown.

    Bounds that settle a threshold often are, and a reader would take the estimate for the count.
    """
    return found.factor > WIDEST


def figures(result: Outcome) -> list[str]:
    """Return the cells of a formula's row in a batch's table: status, kind, estimate, factor and seconds."""
    found, seconds = result.certificate, str(result.details.get("seconds", ""))
    if not (found and result.verdict) or is_wide(found):
        return [state(result), found.algorithm if found else "", "", "", seconds]
    return [state(result), found.algorithm, for_people(found.estimate), f"{float(found.factor):.3g}", seconds]


def notes(result: Outcome) -> list[str]:
    """Return the lines to show under a formula's row in a batch's table.

    They have any message, bounds, warnings, and counts for the variables of --each.
    """
    told = [result.message] if result.message and state(result) == result.status else []
    if result.certificate and (not result.verdict or is_wide(result.certificate)):
        told.append(f"the count is {amount(result.certificate.lower, result.certificate.upper)}")
    told += result.warnings
    if result.certificate and "each" in result.details:
        told += each_lines(result.details["each"], result.certificate.formula.weighted)
    return told
