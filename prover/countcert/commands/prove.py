"""What `countcert prove` does once its arguments are parsed."""

import json

from ..algorithms.options import Options, make_options
from ..errors import InputError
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
    factor: str = "16",
    deterministic: bool = False,
    timeout: float | None = None,
    ignore_weights: bool = False,
    jobs: int = 1,
    format_version: int | None = None,
    check: bool = False,
    as_json: bool = False,
) -> int:
    """Returns the exit status."""
    try:
        options = make_options(
            algorithm, factor, paper, deterministic, timeout, ignore_weights, jobs, format_version
        )
        data = read_input(formula)
        target = choose_target(formula, output)
    except InputError as error:
        outcome, target = Outcome("error", str(error)), ""
    else:
        outcome = certify(data, options, check)

    saving.keep(outcome, target)
    if outcome.status == "error":
        complain(outcome.message)
    if as_json or outcome.status != "error":
        emit([json.dumps(json_report.as_json(outcome))] if as_json else competition_lines(outcome))
    return json_report.EXIT_STATUS[outcome.status]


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
