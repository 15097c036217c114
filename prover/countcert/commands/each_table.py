"""The table of `--each`, for people."""

from ..certificate.arithmetic import rounded
from ..certificate.rows import EachRow
from ..errors import printable
from ..formula.numerals import to_rational

HEADINGS = ["variable", "count", "share", "", "name"]
MARKS = {"0": "dead", "1": "core"}


def each_lines(rows: list[EachRow]) -> list[str]:
    table = [HEADINGS, *map(cells, rows)]
    widths = [max(len(row[column]) for row in table) for column in range(len(HEADINGS) - 1)]
    return [" ".join([*map(str.rjust, row, widths), row[-1]]).rstrip() for row in table]


def cells(row: EachRow) -> list[str]:
    share = row["share"] or "-"
    return [
        str(row["variable"]),
        short(row["count"]),
        short(share),
        MARKS.get(share, ""),
        printable(row["name"] or ""),
    ]


def short(number: str) -> str:
    return number if len(number) < 20 and "/" not in number else f"{rounded(to_rational(number), 6):g}"
