"""A report's table as CSV. `places.TABLE_MARKS` knows such a file by its headings."""

import csv
import io
from collections.abc import Iterator

from .checking import Row
from .fault_tree import TreeFindings
from .features import FeatureFindings
from .importance import Importance
from .numbers import Ratio, for_programs, is_short_whole
from .results import CountFindings, Findings
from .text import as_cell

Cells = list[str | int | None]  # None is an empty one


def as_csv(findings: Findings) -> bytes:
    """With the mark by which a spreadsheet knows UTF-8."""
    text = io.StringIO()
    csv.writer(text).writerows(table_of(findings))
    return text.getvalue().encode("utf-8-sig")


def table_of(findings: Findings) -> Iterator[Cells]:
    match findings:
        case TreeFindings():
            yield ["name", "label", "probability", *Importance._fields]
            for event in findings.events.values():
                numbers = map(for_programs, [event.probability, *event.importance])
                yield [as_cell(event.name), as_cell(event.label or ""), *numbers]
        case FeatureFindings():
            yield ["name", "parent", "share", "count", "status"]
            for feature in findings.features.values():
                status = feature.status if findings.knows_dead else "not known"
                yield [as_cell(feature.name), as_cell(feature.parent or ""), *figures_of(feature.row), status]
        case CountFindings():
            yield ["variable", "name", "share", "count"]
            for row in findings.rows:
                yield [row.variable, as_cell(row.name or ""), *figures_of(row)]


def figures_of(row: Row | None) -> Cells:
    """The share and the count. A spreadsheet would read 4/9 as a date."""
    if row is None:
        return [None, None]
    share, count = row.exact_share, Ratio.read(row.count)
    return [
        None if share is None else for_programs(share.rounded()),
        row.count if is_short_whole(count) else for_programs(count.rounded()),
    ]
