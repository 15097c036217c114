"""`countcert prove`."""

import json
import shlex
from typing import Annotated, NoReturn

import typer

from ..algorithms.goal import USUAL_FACTOR
from ..errors import InputError
from ..portfolio.options import Options, make_options
from ..portfolio.updates import Update
from ..running import json_report, saving, verifier_check
from ..running.certificate_paths import choose_target
from ..running.messages import Outcome, Request
from ..running.supervisor import Worker, restore_signals, stop_on_signals
from . import flags
from .competition_lines import competition_lines
from .console import complain, ctrl_c_exits, emit, read_input, warn
from .status_line import Progress, status_line


@ctrl_c_exits(3)
def prove(
    formula: flags.Formula,
    output: Annotated[
        str | None, typer.Option("--output", "-o", metavar="CERT", help="By default NAME.cert.json.")
    ] = None,
    jobs: Annotated[int, typer.Option("--jobs", "-j", metavar="N", help="Cores to use.")] = 1,
    as_json: flags.Json = False,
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
) -> None:
    """Count the models of one formula, and write its certificate.

    Example: countcert prove leak.cnf --factor 1.8 --timeout 60
    """
    try:
        options = make_options(
            assume=assume or (),
            assume_not=assume_not or (),
            show=flags.joined(show),
            weight=weight or (),
            ignore_weights=ignore_weights,
            default_weight=default_weight,
            each=flags.joined(each),
            factor=factor,
            at_least=at_least,
            at_most=at_most,
            deterministic=deterministic,
            format_version=format_version,
            algorithm=algorithm,
            paper=paper,
            timeout=timeout,
            jobs=jobs,
        )
        request = Request(read_input(formula), options, flags.read_size(memory))
        target = choose_target(formula, output, options.question)
    except InputError as error:
        conclude(Outcome("error", str(error)), Options(), as_json)
    outcome = certify(request, check)
    shown = len(outcome.warnings)
    saving.keep(outcome, target, spare_tighter=bool(options.threshold.ends) and output is None)
    restore_signals()
    for warning in outcome.warnings[shown:]:
        warn(warning)
    if command := verify_command(formula, outcome, options, {"--at-least": at_least, "--at-most": at_most}):
        outcome.details["verify_command"] = command
    conclude(outcome, options, as_json)


def conclude(outcome: Outcome, options: Options, as_json: bool) -> NoReturn:
    if outcome.status == "error":
        complain(outcome.message)
    if as_json:
        emit([json.dumps(json_report.as_json(outcome))])
    elif outcome.status != "error":
        emit(competition_lines(outcome, options))
    raise typer.Exit(json_report.EXIT_STATUS[outcome.status])


def verify_command(formula: str, outcome: Outcome, options: Options, threshold: dict[str, str | None]) -> str:
    """How to verify the certificate, if that takes more than the two files."""
    if not (outcome.certificate and outcome.path):
        return ""
    words = options.verifier_flags
    for flag, value in threshold.items():
        words += [] if value is None else [flag, value]
    words += ["--max-factor", "any"] if outcome.certificate.factor > USUAL_FACTOR else []
    files = [
        f"./{path}" if path.startswith("-") and path != "-" else path for path in (formula, outcome.path)
    ]
    if not words:
        return ""
    return shlex.join(["countcert-verify", *files, *words])


def certify(request: Request, check: bool) -> Outcome:
    progress = Progress(request.options.timeout)

    def watch(update: Update) -> None:
        progress.update(update)
        if update.warning:
            warn(update.warning)

    stop_on_signals()
    with Worker(request, may_fork=True) as worker, status_line(progress.describe):
        outcome = worker.follow(watch)
        if check:
            progress.update(Update(phase="verifying"))
            verifier_check.check(request, outcome)
    return outcome
