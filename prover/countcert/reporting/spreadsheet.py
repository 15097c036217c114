"""A report's table as CSV. `places.MARKS` knows such a file by its headings."""

import csv
import io

from ..display.numbers import Ratio, for_programs, is_short_whole
from .counting.checking import Row

Cells = list[str | int | None]  # None is an empty cell.


def as_csv(rows: list[Cells]) -> bytes:
    """Return the rows as a CSV file, with the byte-order mark by which a spreadsheet knows UTF-8."""
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode("utf-8-sig")


def share_and_count(row: Row | None) -> Cells:
    """Return two CSV cells: a variable's share of the total, and the count with that variable true.

    They are decimals, since a spreadsheet would read 4/9 as a date. Without a row, both are empty.
    """
    if row is None:
        return [None, None]
    share, count = row.exact_share, Ratio.read(row.count)
    return [
        None if share is None else for_programs(share.rounded()),
        row.count if is_short_whole(count) else for_programs(count.rounded()),
    ]
