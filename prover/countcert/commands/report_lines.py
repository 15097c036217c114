"""What `report` prints without `--json`: the answer, and the first rows of the table."""

import textwrap
from collections.abc import Iterator
from decimal import Decimal

from ..reporting.fault_tree import TreeFindings
from ..reporting.features import FeatureFindings
from ..reporting.making import Written
from ..reporting.numbers import percent, short
from ..reporting.results import CountFindings, Results
from ..reporting.summary import Summary
from ..reporting.text import in_a_row, visible

FIRST_ROWS = 8
WIDTH = 100
LONGEST_CELL = 40


def report_lines(written: Written) -> list[str]:
    results, places = written.results, written.places
    lines = [line for paragraph in opening(written.summary) for line in wrapped(paragraph)]
    if isinstance(results.findings, FeatureFindings) and results.findings.knows_dead:
        lines += ["", *(line for paragraph in on_features(results.findings) for line in wrapped(paragraph))]
    if results.has_table:
        lines += ["", *first_rows(table_of(results))]
    lines += ["", f"Page: {visible(places.page)}"]
    if places.csv is not None:
        lines.append(f"Table: {visible(places.csv)}")
    return [*lines, f"Certificate: {visible(results.certificate)}"]


def wrapped(paragraph: str) -> list[str]:
    return textwrap.wrap(
        visible(paragraph), WIDTH, subsequent_indent="  ", break_long_words=False, break_on_hyphens=False
    )


def opening(summary: Summary) -> Iterator[str]:
    yield summary.answer
    yield summary.certainty
    yield f"Question: {' '.join(summary.question)}"
    for check in summary.checks:
        yield f"{check.title}: {check.state.lower()}. {check.text}"
    if summary.gap:
        yield " ".join([summary.gap.missing, summary.gap.cause, *summary.gap.to_try])


def on_features(findings: FeatureFindings) -> Iterator[str]:
    optional = "False-optional" if findings.knows_false_optional else "False-optional among the core"
    for title, names in ("Dead", findings.dead), ("Core", findings.core), (optional, findings.false_optional):
        yield f"{title} ({len(names):,}): {in_a_row(names)}" if names else f"{title}: none"


def table_of(results: Results) -> list[list[str]]:
    """The headings, and then the rows."""
    match results.findings:
        case TreeFindings() as tree:
            table = [["event", "probability", "criticality", "Birnbaum", "diagnosis", "RAW", "RRW"]]
            for event in tree.events.values():
                birnbaum, criticality, diagnosis, raw, rrw = event.importance
                figures = event.probability, criticality, birnbaum, diagnosis, raw, rrw
                table.append([event.name, *map(figure, figures)])
        case FeatureFindings() as model:
            table = [["feature", "share"]]
            table += [
                [name, feature.percent or "-"] for name, feature in model.features.items() if feature.row
            ]
        case CountFindings(rows):
            table = [["variable", "share"]]
            for row in rows:
                share = row.exact_share
                table.append([row.name or str(row.variable), "-" if share is None else percent(share)])
    return table


def figure(number: Decimal | None) -> str:
    return "-" if number is None else short(number)


def first_rows(table: list[list[str]]) -> Iterator[str]:
    shown = [[clipped(visible(cell)) for cell in row] for row in table[: FIRST_ROWS + 1]]
    name_width, *widths = (max(map(len, column)) for column in zip(*shown, strict=True))
    for name, *figures in shown:
        yield "  ".join([name.ljust(name_width), *map(str.rjust, figures, widths)])
    if len(table) > len(shown):
        yield f"... and {len(table) - len(shown):,} more"


def clipped(cell: str) -> str:
    return cell if len(cell) <= LONGEST_CELL else f"{cell[: LONGEST_CELL - 3]}..."
