"""The table of `--each`, for people."""

from decimal import MAX_EMAX, MIN_EMIN, Context

from ..certificate.rows import EachRow
from ..display.tables import table_lines
from ..errors import printable

HEADINGS = ["variable", "count", "share", "", "name"]
MARKS = {"0": "dead", "1": "core", None: "dead"}  # by share, of which there is none if there is no model
LEADING, SHOWN = (Context(digits, Emin=MIN_EMIN, Emax=MAX_EMAX) for digits in (40, 6))


def each_lines(rows: list[EachRow], weighted: bool) -> list[str]:
    return table_lines([HEADINGS, *(cells(row, weighted) for row in rows)], text_columns=(3, 4), gap=1)


def cells(row: EachRow, weighted: bool) -> list[str]:
    mark = "" if weighted else MARKS.get(row["share"], "")
    count, share = short(row["count"]), short(row["share"] or "-")
    return [str(row["variable"]), count, share, mark, printable(row["name"] or "")]


def short(number: str) -> str:
    """It is rounded from its leading digits, since reading a long number whole takes quadratic time."""
    above, slash, below = number.partition("/")
    if len(number) < 20 and not slash:
        return number
    return f"{SHOWN.divide(LEADING.create_decimal(above), LEADING.create_decimal(below or '1')):g}"
