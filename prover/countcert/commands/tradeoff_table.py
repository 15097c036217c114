"""Lay out the result of `countcert tradeoff` for people: a table, notes on parameters, and a conclusion."""

import textwrap

from rich import box
from rich.table import Table

from ..certificate.audit import NAMES
from ..display.numbers import lower_bound, upper_bound
from ..display.tables import plain_lines
from ..errors import printable
from ..tradeoff import Comparison, Run
from .hash_lines import parameters

WIDTH = 79
RESOLUTION = 0.1  # seconds; the start of a process varies by nearly as much
ROWS = [
    ["result", "lower bound", "upper bound", "factor"],
    ["n", "copies", "m", "l", "u", "c_low", "c_high"],
    ["Sigma_2 calls", "Sigma_3 calls", "seconds to prove"],
    ["audit variables", "  as corrected", "certificate bytes", "seconds to audit"],
]
REASONS = {
    "stock": 'The lower bound is a "no" of the oracle: no m - 1 hashes give each model a cell to itself. '
    "To confirm that, the audit has to range over all such hashes.",
    "equal-cells": 'Both bounds are one "yes" of a Sigma_3 oracle, so the certificate supplies the hash. '
    "But the audit has to name u + 1 and l models of a cell.",
    "af": 'Each bound is a "yes", so the certificate supplies the hashes, and the audit names only one cell '
    "and three models. The search pays for this with its Sigma_3 calls.",
}
ADVICE = (
    "To reach more, count over fewer variables with --show, or fix some with --assume. "
    "After a time-out, a longer --timeout may also help."
)
LEGEND = (
    "The estimate is within the factor of both bounds. n is the number of variables that the hashes read, "
    "in each copy of the formula. m, c_low and c_high are numbers of hash bits, and l and u are the least "
    "and the most models in a cell; countcert explain shows how the bounds follow from them. A Sigma_k "
    "oracle decides a formula with k alternating quantifiers, so a Sigma_3 call is the harder one. "
    "The audit variables are those that the paper's "
    "audit query quantifies. The corrected query has a second model for each hash, which phi_stock needs "
    "to be sound. The seconds leave out the start of a process. countcert-verify audits by listing the "
    "models of all the copies, so more copies take it much longer."
)


def comparison_lines(comparison: Comparison) -> list[str]:
    lines = plain_lines(table(comparison))
    legend = [LEGEND] if any(run.certificate for run in comparison.runs) else []
    for paragraph in *notes(comparison), *conclusion(comparison), *legend:
        lines += ["", textwrap.fill(paragraph, WIDTH, break_on_hyphens=False)]
    return lines


def table(comparison: Comparison) -> Table:
    """Return the table that compares the algorithms, with a column for each run and no empty row."""
    shown = Table(box=box.HORIZONTALS, show_edge=False, pad_edge=False, padding=(0, 0, 0, 1))
    shown.add_column(no_wrap=True)
    for run in comparison.runs:
        shown.add_column(run.name, justify="right", overflow="fold")
    columns = [figures(run) for run in comparison.runs]
    for section in ROWS:
        for label in section:
            if any(label in column for column in columns):
                shown.add_row(label, *(column.get(label, "") for column in columns))
        shown.add_section()
    return shown


def figures(run: Run) -> dict[str, str]:
    """Return one algorithm's column of the comparison table, as text by the label of each row."""
    cells = {"result": run.status.replace("-", " ")}
    if run.certificate and run.witness and run.audit:
        cells |= parameters(run.witness) | {
            "lower bound": lower_bound(run.certificate.lower),
            "upper bound": upper_bound(run.certificate.upper),
            "factor": f"{float(run.certificate.factor):.3g}",
            "n": str(run.audit.n),
            "Sigma_2 calls": str(run.calls_to(2)),
            "Sigma_3 calls": str(run.calls_to(3)),
            "seconds to prove": seconds(run.prove_seconds),
            "audit variables": str(run.audit.variables),
            "  as corrected": str(run.audit.corrected),
            "certificate bytes": str(len(bytes(run.certificate))),
        }
    if run.audit_seconds is not None:
        cells["seconds to audit"] = seconds(run.audit_seconds)
    return cells


def seconds(time: float) -> str:
    return f"{time:.1f}" if time >= RESOLUTION else f"< {RESOLUTION}"


def notes(comparison: Comparison) -> list[str]:
    """Return paragraphs on the runs that departed from the published parameters, or were not verified."""
    paragraphs = []
    for run in comparison.runs:
        if run.certificate and run.departure:
            factor = f"{float(run.certificate.factor):.3g}"
            paragraphs.append(f"{run.name} {run.departure}. Its factor is then {factor}.")
        if run.status != "verified":
            note = f"{run.name} is {run.status.replace('-', ' ')}: {printable(run.message)}."
            if run.calls and not run.certificate:
                note += (
                    f" The last oracle call to be answered was {run.calls[-1].formula}({run.calls[-1].m})."
                )
            paragraphs.append(note)
    if any(run.status in ("out-of-reach", "unchecked") for run in comparison.runs):
        paragraphs.append(ADVICE)
    return paragraphs


def conclusion(comparison: Comparison) -> list[str]:
    """Return paragraphs on which algorithm's certificate is cheapest to check, and why.

    The cost is the number of variables in the query that audits the certificate.
    """
    verified = [run for run in comparison.runs if run.status == "verified"]
    if any(run.certificate and run.certificate.upper == 0 for run in verified):
        return ["The formula has no model, so there is nothing to hash and no trade-off to see."]
    if len({run.algorithm for run in verified}) < 2:
        return []
    names = " and ".join(f"{NAMES[algorithm]}'s" for algorithm in comparison.cheapest)
    paragraphs = [f"By the number of variables, the cheapest audit is {names}."]
    for algorithm, reason in REASONS.items():
        if audit := next((run.audit for run in verified if run.algorithm == algorithm), None):
            size = f"{audit.formula} = {audit.variables} variables, or {audit.growth} in the paper"
            paragraphs.append(f"{NAMES[algorithm]}'s audit has {size}. {reason}")
    return paragraphs
