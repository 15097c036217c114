"""`countcert prove`: count the models of one formula, and write its certificate."""

import json
from typing import Annotated, NoReturn

import typer

from ..algorithms.goal import USUAL_FACTOR
from ..certificate.audit import PapersWitness, origin
from ..errors import InputError, OutOfTime
from ..formula.models import Reading, as_input
from ..portfolio.options import Options, make_options
from ..portfolio.updates import Update
from ..running import json_report, saving, verifier_check
from ..running.certificate_paths import choose_target
from ..running.messages import Outcome, Request, request_for
from ..running.supervisor import Worker, restore_signals, stop_on_signals
from ..running.verify_command import threshold_flags, verify_command
from . import flags, paper_flags
from .competition_lines import competition_lines
from .console import complain, ctrl_c_exits, emit, read_input, tell, warn
from .status_line import Progress, status_line


@ctrl_c_exits(3)
def prove(
    formula: flags.Formula,
    output: Annotated[
        str | None,
        typer.Option(
            "--output", "-o", metavar="CERT", help="The file to write. The default is NAME.cert.json."
        ),
    ] = None,
    jobs: flags.Jobs = 1,
    as_json: flags.Json = False,
    with_files: flags.With = None,
    top: flags.Top = None,
    initiating_event: flags.InitiatingEvent = None,
    mission_time: flags.MissionTime = None,
    ignore_units: flags.IgnoreUnits = False,
    assume: flags.Assume = None,
    assume_not: flags.AssumeNot = None,
    show: flags.Show = None,
    weight: flags.Weight = None,
    ignore_weights: flags.IgnoreWeights = False,
    default_weight: flags.DefaultWeight = None,
    each: flags.Each = None,
    factor: flags.Factor = None,
    at_least: flags.AtLeast = None,
    at_most: flags.AtMost = None,
    deterministic: flags.Deterministic = False,
    format_version: flags.FormatVersion = None,
    check: flags.Check = False,
    algorithm: flags.Algorithm = "auto",
    paper: flags.Paper = False,
    timeout: flags.Timeout = None,
    memory: flags.Memory = None,
    copies: paper_flags.Copies = None,
    cell_min: paper_flags.CellMin = None,
    cell_max: paper_flags.CellMax = None,
    seed: paper_flags.Seed = None,
    trace: paper_flags.Trace = False,
) -> None:
    """Count the models of one formula, and write its certificate.

    Example: countcert prove leak.cnf --factor 1.8 --timeout 60
    """
    reading = Reading(tuple(with_files or ()), top, mission_time, ignore_units, initiating_event)
    try:
        options = make_options(
            **flags.question(assume, assume_not, show, ignore_weights, weight, default_weight),
            each=flags.joined(each),
            factor=factor,
            at_least=at_least,
            at_most=at_most,
            deterministic=deterministic,
            format_version=format_version,
            algorithm=algorithm,
            paper=paper,
            copies=copies,
            cell_min=cell_min,
            cell_max=cell_max,
            seed=seed,
            timeout=timeout,
            jobs=jobs,
        )
        if trace and not paper:
            raise InputError("--trace shows the oracle calls of the paper's search: add --paper")
        given = as_input(read_input(formula), formula, reading, options.timeout)
        request = request_for(given, options, flags.read_size(memory))
        target = choose_target(formula, output, options.question, reading)
    except InputError as error:
        conclude(Outcome("error", str(error)), Options(), as_json)
    except OutOfTime as error:
        conclude(Outcome("not-reached", str(error)), options, as_json)
    outcome = certify(request, check, trace)
    shown = len(outcome.warnings)
    saving.keep(outcome, target, spare_tighter=bool(options.threshold.ends) and output is None)
    restore_signals()
    for warning in outcome.warnings[shown:]:
        warn(warning)
    if outcome.certificate and isinstance(outcome.certificate.witness, PapersWitness):
        outcome.details["hashes"] = origin(outcome.certificate.witness)
    if outcome.certificate and outcome.path:
        words = [*request.options.verifier_flags, *threshold_flags(at_least, at_most)]
        words += ["--max-factor", "any"] if outcome.certificate.factor > USUAL_FACTOR else []
        if words or given.translation:
            command = verify_command(formula, outcome.path, words, reading if given.translation else None)
            outcome.details["verify_command"] = command
    conclude(outcome, options, as_json)


def conclude(outcome: Outcome, options: Options, as_json: bool) -> NoReturn:
    """Print the outcome as text or as JSON, and exit with its status."""
    if outcome.status == "error":
        complain(outcome.message)
    if as_json:
        emit([json.dumps(json_report.as_json(outcome))])
    elif outcome.status != "error":
        emit(competition_lines(outcome, options))
    raise typer.Exit(json_report.EXIT_STATUS[outcome.status])


def certify(request: Request, check: bool, trace: bool = False) -> Outcome:
    """Run the prover in a worker process while showing its progress, and return the outcome.

    With `check`, the certificate is verified too. With `trace`, each oracle call is printed.
    """
    progress = Progress(request.options.timeout)

    def watch(update: Update) -> None:
        progress.update(update)
        if update.warning:
            warn(update.warning)
        if trace and update.call:
            tell([f"c o {paper_flags.trace_line(update.call)}"])

    stop_on_signals()
    with Worker(request, may_fork=True) as worker, status_line(progress.describe):
        outcome = worker.follow(watch)
        if check:
            progress.update(Update(phase="verifying"))
            verifier_check.check(request, outcome)
    return outcome
