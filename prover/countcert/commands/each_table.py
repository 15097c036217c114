"""Lay out the table of `--each` for the terminal."""

from ..certificate.rows import EachRow
from ..display.numbers import Ratio, for_people
from ..display.tables import table_lines
from ..errors import printable

HEADINGS = ["variable", "count", "share", "", "name"]
MARKS = {"0": "dead", "1": "core", None: "dead"}  # by the share, which is None if there is no model


def each_lines(rows: list[EachRow], weighted: bool) -> list[str]:
    return table_lines([HEADINGS, *(cells(row, weighted) for row in rows)], text_columns=(3, 4), gap=1)


def cells(row: EachRow, weighted: bool) -> list[str]:
    mark = "" if weighted else MARKS.get(row["share"], "")
    count, share = (for_people(Ratio.read(text)) if text else "-" for text in (row["count"], row["share"]))
    return [str(row["variable"]), count, share, mark, printable(row["name"] or "")]
