"""The summary of a batch: a table for people, or a line a file as soon as it is done."""

import csv
import json
import re
from collections import Counter
from math import log2
from pathlib import Path
from typing import TextIO

from ...certificate import documents
from ...certificate.arithmetic import for_people
from ...certificate.documents import Json
from ...errors import printable
from ...running.json_report import as_json
from ...running.messages import Outcome

COLUMNS = [
    "file",
    "status",
    "algorithm",
    "deterministic",
    "lower",
    "estimate",
    "upper",
    "log2_estimate",
    "seconds",
    "certificate",
    "message",
    "warnings",
]
NOT_TEXT = re.compile(r"[=+\-@\s']|[0-9.,:/eE%+\- ]*$")  # what a spreadsheet would run, or take for a number


def write_row(out: TextIO, form: str, formula: Path, result: Outcome, first: bool) -> None:
    estimate = documents.estimate(result.document) if result.document else 0
    row: Json = dict.fromkeys(COLUMNS) | as_json(result) | {"warnings": result.warnings}
    row |= {"file": str(formula), "log2_estimate": round(log2(estimate), 3) if estimate else None}
    if form == "jsonl":
        out.write(json.dumps(row) + "\n")
    else:
        writer = csv.DictWriter(out, COLUMNS, extrasaction="ignore", lineterminator="\n")
        if first:
            writer.writeheader()
        row["warnings"] = "; ".join(result.warnings)
        writer.writerow(
            row | {key: as_text(str(row[key] or "")) for key in ("file", "certificate", "message")}
        )
    out.flush()


def as_text(value: str) -> str:
    return ("'" if value and NOT_TEXT.match(value) else "") + printable(value, 4096)


def write_table(out: TextIO, results: list[tuple[Path, Outcome]]) -> None:
    rows = [["file", "status", "kind", "estimate", "factor", "seconds", "message"]]
    for formula, result in sorted(results, key=lambda pair: pair[0]):
        found = result.document
        figures = ["", "", ""]
        if found:
            factor = documents.factor(found)
            figures = [
                found["algorithm"],
                for_people(documents.estimate(found)),
                f"{float(factor):.3g}" if factor < 1000 else ">1000",
            ]
        notes = "; ".join(filter(None, [result.message, *result.warnings]))
        seconds = str(result.details.get("seconds", ""))
        rows.append([printable(str(formula)), result.status, *figures, seconds, printable(notes)])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        out.write("  ".join(map(str.ljust, row, widths)).rstrip() + "\n")
    tally = Counter(result.status for _, result in results)
    out.write(", ".join(f"{number} {status}" for status, number in tally.most_common()) + "\n")
    out.flush()
