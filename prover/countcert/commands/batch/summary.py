"""The summary of a batch: a table for people, or a line a file as soon as it is done."""

import csv
import json
import re
from collections import Counter
from pathlib import Path
from typing import TextIO

from ...certificate import documents
from ...certificate.arithmetic import bits_of, for_people
from ...errors import printable
from ...running.json_report import Report, as_json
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


class Row(Report):
    file: str
    log2_estimate: float | None


def as_row(formula: Path, result: Outcome) -> Row:
    """The columns in their order, and then the other details of the run."""
    report = as_json(result)
    estimate = documents.estimate(result.document) if result.document else 0
    return {
        "file": str(formula),
        "status": report["status"],
        "algorithm": report["algorithm"],
        "deterministic": report["deterministic"],
        "lower": report["lower"],
        "estimate": report["estimate"],
        "upper": report["upper"],
        "log2_estimate": round(bits_of(estimate), 3) if estimate > 0 else None,
        "seconds": None,
        "certificate": report["certificate"],
        "message": report["message"],
        "warnings": result.warnings,
        **result.details,
    }


def write_row(out: TextIO, form: str, formula: Path, result: Outcome, first: bool) -> None:
    row = as_row(formula, result)
    if form == "jsonl":
        out.write(json.dumps(row) + "\n")
    else:
        writer = csv.DictWriter(out, COLUMNS, extrasaction="ignore", lineterminator="\n")
        if first:
            writer.writeheader()
        row["file"], row["message"] = as_text(row["file"]), as_text(row["message"])
        row["certificate"] = as_text(row["certificate"] or "")
        writer.writerow({**row, "warnings": "; ".join(row["warnings"])})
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
