"""What `countcert prove` does once its arguments are parsed."""

from .console import complain, emit, read_input, warn
from .errors import InputError
from .messages import Outcome, Request, Update
from .options import Options, make_options
from .paths import choose_target
from .progress import Progress, status_line
from .supervisor import Worker, stop_on_signals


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
    check: bool = False,
    as_json: bool = False,
) -> int:
    """Returns the exit status."""
    try:
        options = make_options(algorithm, factor, paper, deterministic, timeout, ignore_weights)
        data = read_input(formula)
        target = choose_target(formula, output)
    except InputError as error:
        outcome, target = Outcome("error", str(error)), ""
    else:
        outcome = certify(data, options, check)

    from . import report, results

    results.keep(outcome, target)
    if outcome.status == "error":
        complain(outcome.message)
    if as_json or outcome.status != "error":
        emit([report.json_line(outcome)] if as_json else report.competition_lines(outcome))
    return results.EXIT_STATUS[outcome.status]


def certify(data: bytes, options: Options, check: bool) -> Outcome:
    progress = Progress(options.timeout)

    def watch(update: Update) -> None:
        progress.update(update)
        if update.warning:
            warn(update.warning)

    stop_on_signals()
    with Worker(Request(data, options), may_fork=True) as worker, status_line(progress.describe):
        from . import report  # noqa: F401  (it loads while the worker works)

        outcome = worker.follow(watch)
        if check:
            from .check import check as run_check

            progress.update(Update(phase="verifying"))
            run_check(data, outcome, options)
    return outcome
