"""What `countcert prove` does once its arguments are parsed."""

import json
import shlex

from ..algorithms.goal import USUAL_FACTOR
from ..algorithms.options import Options, make_options
from ..certificate import documents
from ..errors import InputError
from ..formula.question import make_question
from ..running import json_report, saving
from ..running.certificate_paths import choose_target
from ..running.messages import Outcome, Request, Update
from ..running.supervisor import Worker, stop_on_signals
from .competition_lines import competition_lines
from .console import complain, emit, read_input, warn
from .status_line import Progress, status_line


def run_prove(
    formula: str,
    *,
    output: str | None = None,
    algorithm: str = "auto",
    paper: bool = False,
    factor: str | None = None,
    deterministic: bool = False,
    timeout: float | None = None,
    ignore_weights: bool = False,
    default_weight: str | None = None,
    assume: list[str] | None = None,
    assume_not: list[str] | None = None,
    show: str | None = None,
    at_least: str | None = None,
    at_most: str | None = None,
    jobs: int = 1,
    format_version: int | None = None,
    check: bool = False,
    as_json: bool = False,
) -> int:
    """Returns the exit status."""
    try:
        question = make_question(ignore_weights, default_weight, assume or (), assume_not or (), show)
        options = make_options(
            algorithm,
            factor,
            paper,
            deterministic,
            timeout,
            question,
            jobs,
            format_version,
            at_least,
            at_most,
        )
        data = read_input(formula)
        target = choose_target(formula, output, question)
    except InputError as error:
        outcome, options, target = Outcome("error", str(error)), Options(), ""
    else:
        outcome = certify(data, options, check)

    shown = len(outcome.warnings)
    saving.keep(outcome, target)
    for warning in outcome.warnings[shown:]:
        warn(warning)
    if command := verify_command(formula, outcome, options, {"--at-least": at_least, "--at-most": at_most}):
        outcome.details["verify_command"] = command
    if outcome.status == "error":
        complain(outcome.message)
    if as_json or outcome.status != "error":
        emit([json.dumps(json_report.as_json(outcome))] if as_json else competition_lines(outcome, options))
    return json_report.EXIT_STATUS[outcome.status]


def verify_command(formula: str, outcome: Outcome, options: Options, gate: dict[str, str | None]) -> str:
    """How to verify the certificate, if that takes more than the two files."""
    if not (outcome.document and outcome.path):
        return ""
    flags = options.question.flags
    for flag, value in gate.items():
        flags += [] if value is None else [flag, value]
    flags += ["--max-factor", "any"] if documents.factor(outcome.document) > USUAL_FACTOR else []
    files = [
        f"./{path}" if path.startswith("-") and path != "-" else path for path in (formula, outcome.path)
    ]
    return shlex.join(["countcert-verify", *files, *flags]) if flags else ""


def certify(data: bytes, options: Options, check: bool) -> Outcome:
    progress = Progress(options.timeout)

    def watch(update: Update) -> None:
        progress.update(update)
        if update.warning:
            warn(update.warning)

    stop_on_signals()
    with Worker(Request(data, options), may_fork=True) as worker, status_line(progress.describe):
        outcome = worker.follow(watch)
        if check:
            from ..running.verifier_check import check as run_check

            progress.update(Update(phase="verifying"))
            run_check(data, outcome, options)
    return outcome
