"""`countcert tradeoff`: the paper's three algorithms on one formula, side by side."""

import json
import os
from typing import Annotated, Any

import typer

from ..algorithms.experiment import make_experiment
from ..algorithms.goal import USUAL_FACTOR
from ..errors import InputError, printable
from ..formula.models import Reading, as_input
from ..portfolio.options import make_options
from ..portfolio.updates import Update
from ..running.certificate_paths import certificate_name
from ..running.messages import Request, request_for
from ..running.saving import beside, write_or_beside
from ..running.supervisor import interrupted, restore_signals, stop_on_signals
from ..running.verify_command import verify_command
from ..tradeoff import Comparison, Run, compare
from . import flags, paper_flags
from .console import ctrl_c_exits, emit, read_input, tell, warn
from .hash_lines import parameters
from .status_line import status_line
from .tradeoff_table import comparison_lines


@ctrl_c_exits(3)
def tradeoff(
    formula: flags.Formula,
    keep: Annotated[
        str | None, typer.Option(metavar="FOLDER", help="Save the certificates in this folder.")
    ] = None,
    timeout: Annotated[
        float, typer.Option(metavar="SECONDS", help="The time limit for each search, and for each audit.")
    ] = 30,
    as_json: flags.Json = False,
    copies: paper_flags.Copies = None,
    cell_min: paper_flags.CellMin = None,
    cell_max: paper_flags.CellMax = None,
    seed: paper_flags.Seed = None,
    trace: paper_flags.Trace = False,
    with_files: flags.With = None,
    top: flags.Top = None,
    initiating_event: flags.InitiatingEvent = None,
    mission_time: flags.MissionTime = None,
    ignore_units: flags.IgnoreUnits = False,
    assume: flags.Assume = None,
    assume_not: flags.AssumeNot = None,
    show: flags.Show = None,
    ignore_weights: flags.IgnoreWeights = False,
) -> None:
    """Run the paper's three algorithms on one small formula, and compare the cost of their audits.

    Stock reaches 8 to 12 counted variables. EqualCellsCounter and AFCounter reach about 100,000 models.

    Example: countcert tradeoff ring.cnf
    """
    options = make_options(
        **flags.question(assume, assume_not, show, ignore_weights),
        timeout=timeout,
    )._replace(experiment=make_experiment(copies, cell_min, cell_max, seed))
    reading = Reading(tuple(with_files or ()), top, mission_time, ignore_units, initiating_event)
    given = as_input(read_input(formula), formula, reading)
    request = request_for(given, options)
    if keep is not None:
        make_folder(keep)
    comparison = compare_with_progress(request, trace)
    for warning in comparison.warnings:
        warn(warning)
    name = certificate_name(
        "stdin" if formula == "-" else os.path.basename(formula), options.question, reading
    )
    paths = [None if keep is None else save(run, os.path.join(keep, name)) for run in comparison.runs]
    if as_json:
        emit([json.dumps(comparison_as_json(comparison, paths))])
    else:
        emit(comparison_lines(comparison))
        for run, path in zip(comparison.runs, paths, strict=True):
            if path and run.certificate:
                words = request.options.verifier_flags
                words += ["--max-factor", "any"] if run.certificate.factor > USUAL_FACTOR else []
                command = verify_command(formula, path, words, reading if given.translation else None)
                emit([f"To audit {run.name} again: {printable(command, 10**5)}"])
    raise typer.Exit(exit_status(comparison))


def make_folder(folder: str) -> None:
    """Make the folder for the certificates, so that a bad path is refused before any work is done."""
    try:
        os.makedirs(folder, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder '{folder}': {error.strerror}") from None
    if not os.access(folder, os.W_OK):
        raise InputError(f"cannot write to the folder '{folder}': permission denied")


def compare_with_progress(request: Request, trace: bool) -> Comparison:
    status = "reading the formula"

    def watch(name: str, update: Update) -> None:
        nonlocal status
        if update.phase:
            status = f"{name}: {update.phase}"
        if trace and update.call:
            tell([f"{name}: {paper_flags.trace_line(update.call)}"])

    stop_on_signals()
    with status_line(lambda: status):
        comparison = compare(request, watch, may_fork=True)
    restore_signals()
    return comparison


def save(run: Run, base: str) -> str | None:
    """Save a run's certificate, and return its path, or None if the run has no certificate.

    The path is `base`, with the algorithm and any number of copies of the formula added to the name.
    """
    if not (run.certificate and run.witness):
        return None
    copies = parameters(run.witness)["copies"]
    path = beside(base, run.algorithm if copies == "1" else f"{run.algorithm}-{copies}-copies")
    return write_or_beside(path, bytes(run.certificate), warn)


def exit_status(comparison: Comparison) -> int:
    statuses = {run.status for run in comparison.runs}
    if "rejected" in statuses:
        return 1
    return 0 if "verified" in statuses and not interrupted.is_set() else 3


def comparison_as_json(comparison: Comparison, paths: list[str | None]) -> dict[str, Any]:
    return {
        "n": comparison.n,
        "runs": [run_as_json(run, path) for run, path in zip(comparison.runs, paths, strict=True)],
        "cheapest": comparison.cheapest,
        "warnings": comparison.warnings,
    }


def run_as_json(run: Run, path: str | None) -> dict[str, Any]:
    """Return one algorithm's run as a JSON object. The certificate's figures are left out if it has none."""
    members = {
        "algorithm": run.algorithm,
        "status": run.status,
        "message": run.message,
        "departure": run.departure,
        "sigma2_calls": run.calls_to(2),
        "sigma3_calls": run.calls_to(3),
        "calls": [{**call._asdict(), "answer": call.answer} for call in run.calls],
        "prove_seconds": round(run.prove_seconds, 3),
        "audit_seconds": run.audit_seconds and round(run.audit_seconds, 3),
        "certificate": path,
    }
    if run.certificate and run.witness and run.audit:
        members |= run.certificate.claim.model_dump()
        members |= {name: int(value) for name, value in parameters(run.witness).items()}
        members |= {
            "factor": float(run.certificate.factor),
            "hashed_variables": run.audit.n,
            "audit_variables": run.audit.variables,
            "corrected_audit_variables": run.audit.corrected,
            "certificate_bytes": len(bytes(run.certificate)),
        }
    return members
