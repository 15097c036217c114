"""What `countcert prove` does once its arguments are parsed."""

import json
from types import SimpleNamespace

from ..algorithms.goal import USUAL_FACTOR
from ..errors import InputError
from ..portfolio.options import Options
from ..portfolio.updates import Update
from ..running import json_report, saving
from ..running.certificate_paths import choose_target
from ..running.messages import Outcome, Request
from ..running.supervisor import Worker, restore_signals, stop_on_signals
from .competition_lines import competition_lines
from .console import complain, emit, read_input, warn
from .shared_flags import options_of, read_size
from .status_line import Progress, status_line


def run(given: SimpleNamespace) -> int:
    try:
        options = options_of(given, given.jobs)
        memory = read_size(given.memory)
        data = read_input(given.formula)
        target = choose_target(given.formula, given.output, options.question)
    except InputError as error:
        outcome, options, target = Outcome("error", str(error)), Options(), ""
    else:
        outcome = certify(Request(data, options, memory), given.check)

    shown = len(outcome.warnings)
    saving.keep(outcome, target, spare_tighter=bool(options.threshold.ends) and given.output is None)
    for warning in outcome.warnings[shown:]:
        warn(warning)
    threshold = {"--at-least": given.at_least, "--at-most": given.at_most}
    if command := verify_command(given.formula, outcome, options, threshold):
        outcome.details["verify_command"] = command
    restore_signals()
    if outcome.status == "error":
        complain(outcome.message)
    if given.json:
        emit([json.dumps(json_report.as_json(outcome))])
    elif outcome.status != "error":
        emit(competition_lines(outcome, options))
    return json_report.EXIT_STATUS[outcome.status]


def verify_command(formula: str, outcome: Outcome, options: Options, threshold: dict[str, str | None]) -> str:
    """How to verify the certificate, if that takes more than the two files."""
    if not (outcome.certificate and outcome.path):
        return ""
    flags = options.verifier_flags
    for flag, value in threshold.items():
        flags += [] if value is None else [flag, value]
    flags += ["--max-factor", "any"] if outcome.certificate.factor > USUAL_FACTOR else []
    files = [
        f"./{path}" if path.startswith("-") and path != "-" else path for path in (formula, outcome.path)
    ]
    if not flags:
        return ""
    import shlex

    return shlex.join(["countcert-verify", *files, *flags])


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
            from ..running.verifier_check import check as run_check

            progress.update(Update(phase="verifying"))
            run_check(request, outcome)
    return outcome
