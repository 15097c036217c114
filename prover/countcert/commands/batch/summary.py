"""Write the summary of a batch: one line for each file as soon as it is done, and a tally at the end."""

import csv
import json
from collections import Counter
from pathlib import Path
from typing import Any, TextIO

from ...certificate.arithmetic import bits_of
from ...display.words import as_cell
from ...running.json_report import EXIT_STATUS, as_json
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
    "type",
]
Results = list[tuple[Path, Outcome]]


def as_row(formula: Path, result: Outcome) -> dict[str, Any]:
    """Return a formula's result in a batch, as a dict with the summary's columns and then other details."""
    estimate = result.certificate.estimate if result.certificate and result.verdict else 0
    logarithm = round(bits_of(estimate), 3) if estimate > 0 else None
    blank = dict.fromkeys(COLUMNS[:-1])  # A formula that could not be read has no type.
    return {**blank, **as_json(result), "file": str(formula), "log2_estimate": logarithm}


def write_row(out: TextIO, form: str, formula: Path, result: Outcome, first: bool, has_each: bool) -> None:
    """Write one formula's line of the summary in JSON or CSV. In CSV, a header precedes the first line."""
    row = as_row(formula, result)
    if form == "jsonl":
        out.write(json.dumps(row) + "\n")
    else:
        writer = csv.DictWriter(
            out, [*COLUMNS, "each"] if has_each else COLUMNS, extrasaction="ignore", lineterminator="\n"
        )
        if first:
            writer.writeheader()
        row["file"], row["message"] = as_cell(row["file"]), as_cell(row["message"])
        row["certificate"] = as_cell(row["certificate"] or "")
        each = json.dumps(row["each"]) if "each" in row else ""
        writer.writerow({**row, "warnings": "; ".join(row["warnings"]), "each": each})
    out.flush()


def state(result: Outcome) -> str:
    """Return a formula's status in a batch as people see it: `not-started` if it never ran.

    The output for programs has `not-reached` for such a formula.
    """
    return result.status if result.details.get("started", True) else "not-started"


def tally(results: Results) -> str:
    """Return how many formulas ended with each status, as in "3 certified, 1 error"."""
    counts = Counter(state(result) for _, result in results)
    return ", ".join(f"{number} {status}" for status, number in counts.most_common())


def failure_message(result: Outcome) -> str:
    """Return the reason why a formula of a batch has failed, or has violated the threshold."""
    return "the threshold is violated" if result.status == "violated" else result.message


def closing_lines(results: Results) -> list[str]:
    """Return the lines that end a batch on standard error: its errors, how to resume, and the tally."""
    lines = [
        f"countcert: {formula}: {failure_message(result)}"
        for formula, result in sorted(results, key=lambda pair: pair[0])
        if EXIT_STATUS[result.status] and result.status != "not-reached"
    ]
    if any(EXIT_STATUS[result.status] == 3 for _, result in results):
        lines.append("To resume, run the same command again: what is certified is skipped.")
    return [*lines, tally(results)]
