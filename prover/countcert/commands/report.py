"""`countcert report`: prove and verify a model's count, and write the results as a page."""

import json
import signal
from enum import StrEnum
from typing import Annotated, NoReturn

import typer

from ..errors import InputError
from ..formula.models import Reading
from ..portfolio.options import make_options
from ..portfolio.updates import Update
from ..reporting.making import make_report
from ..reporting.request import (
    Demands,
    Json,
    NoReport,
    Query,
    ReportRequest,
    Watcher,
    make_cut_set_query,
    named_attachments,
)
from ..running.supervisor import restore_signals, stop_on_signals
from . import flags
from .console import complain, ctrl_c_exits, emit, read_input, tell
from .report_lines import report_lines
from .status_line import Progress, status_line

# These are the headings of the groups in --help.
FILES, CUT_SETS, CHECK = "The files", "A fault tree's cut sets", "A check for dead features"


class Fault(StrEnum):
    DEAD = "dead"


class Terminal(Watcher):
    """Shows a report's progress on the status line, and its notes on standard error."""

    may_fork = True

    def __init__(self, timeout: float | None) -> None:
        self.timeout = timeout
        self.progress = Progress(None)
        self.progress.phase = "reading the model"
        self.warned: set[str] = set()  # The prover may run twice, and repeat its warnings.

    def begin(self, step: str) -> None:
        stop_on_signals()
        earlier = self.progress
        self.progress = Progress(self.timeout)
        self.progress.phase = step
        self.progress.bounds = earlier.bounds

    def update(self, update: Update) -> None:
        self.progress.update(Update(certificate=update.certificate))

    def warn(self, text: str) -> None:
        if text not in self.warned:
            self.warned.add(text)
            tell([f"countcert: note: {text}"])

    def describe(self) -> str:
        return self.progress.describe()


@ctrl_c_exits(3)
def report(
    model: Annotated[
        str,
        typer.Argument(
            metavar="MODEL", help="A fault tree, a feature model or DIMACS, or - for standard input."
        ),
    ],
    output: Annotated[
        str | None,
        typer.Option(
            "--output",
            "-o",
            metavar="PAGE",
            help="The page to write. The default is NAME.html.",
            rich_help_panel=FILES,
        ),
    ] = None,
    csv: Annotated[
        str | None, typer.Option(metavar="TABLE", help="Also write the table as CSV.", rich_help_panel=FILES)
    ] = None,
    certificate: Annotated[
        str | None,
        typer.Option(
            metavar="CERT",
            help="Verify this certificate and leave it unchanged. If it does not exist, prove and write it.",
            rich_help_panel=FILES,
        ),
    ] = None,
    max_order: Annotated[
        int | None,
        typer.Option(
            metavar="K", help="List every minimal cut set of at most K events.", rich_help_panel=CUT_SETS
        ),
    ] = None,
    cut_off: Annotated[
        str | None,
        typer.Option(
            metavar="P",
            help="List every minimal cut set with a probability of at least P. "
            "With neither limit, about 1,000 are listed.",
            rich_help_panel=CUT_SETS,
        ),
    ] = None,
    min_order: Annotated[
        int | None,
        typer.Option(
            metavar="N",
            help="Exit with 1 if a minimal cut set has fewer than N events. "
            "So 2 forbids a single point of failure.",
            rich_help_panel=CUT_SETS,
        ),
    ] = None,
    cut_sets: Annotated[
        str | None,
        typer.Option(
            metavar="FILE",
            help="Write the list here. To check a list that you have, use countcert-translate.",
            rich_help_panel=CUT_SETS,
        ),
    ] = None,
    cut_sets_csv: Annotated[
        str | None,
        typer.Option(metavar="TABLE", help="Also write the list as CSV.", rich_help_panel=CUT_SETS),
    ] = None,
    fail_on: Annotated[
        Fault | None, typer.Option(help="Exit with 1 if a feature is dead.", rich_help_panel=CHECK)
    ] = None,
    allow_dead: Annotated[
        str | None,
        typer.Option(
            metavar="FILE",
            help="A list of the features that may be dead, with one name on each line.",
            rich_help_panel=CHECK,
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
    factor: Annotated[
        str | None,
        typer.Option(
            metavar="F",
            help="Be content with bounds within this factor. By default a model is counted exactly.",
            rich_help_panel=flags.GOAL,
        ),
    ] = None,
    at_least: flags.AtLeast = None,
    at_most: flags.AtMost = None,
    deterministic: flags.Deterministic = False,
    algorithm: flags.Algorithm = "auto",
    paper: flags.Paper = False,
    timeout: Annotated[
        float | None,
        typer.Option(
            metavar="SECONDS",
            help="The time limit for each step. If the exact count takes longer, the page has bounds.",
            rich_help_panel=flags.SEARCH,
        ),
    ] = None,
    memory: flags.Memory = None,
) -> None:
    """Prove and verify, and write the results as one HTML page.

    Example: countcert report cooling.xml --at-most 1e-4 --timeout 600
    """
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # Until the first step, it acts as Ctrl-C does.
    try:
        options = make_options(
            **flags.question(assume, assume_not, show, ignore_weights, weight, default_weight),
            factor=factor,
            at_least=at_least,
            at_most=at_most,
            deterministic=deterministic,
            algorithm=algorithm,
            paper=paper,
            timeout=timeout,
            jobs=jobs,
        )
        attachments = named_attachments(cut_sets, cut_sets_csv)
        request = ReportRequest(
            model=model,
            query=Query(
                options,
                Demands(at_least, at_most, factor),
                memory=flags.read_size(memory),
                fail_on_dead=fail_on is Fault.DEAD,
                cut_sets=make_cut_set_query(max_order, cut_off, min_order, bool(attachments)),
            ),
            data=read_input(model) if model == "-" else None,
            reading=Reading(tuple(with_files or ()), top, mission_time, ignore_units, initiating_event),
            page=output,
            csv=csv,
            certificate=certificate,
            allow_dead=allow_dead,
            attachments=attachments,
        )
        terminal = Terminal(options.timeout)
        with status_line(terminal.describe):
            written = make_report(request, terminal)
    except InputError as error:
        fail(str(error), 2, {"verdict": "error", "error": "usage", "message": str(error)}, as_json)
    except NoReport as failure:
        fail(f"no page is written: {failure}", failure.exit_status, failure.json, as_json)
    restore_signals()
    emit([json.dumps(written.as_json())] if as_json else report_lines(written))
    raise typer.Exit(written.analysis.exit_status)


def fail(message: str, status: int, members: Json, as_json: bool) -> NoReturn:
    complain(message)
    if as_json:
        emit([json.dumps(members | {"rows": None, "page": None})])
    raise typer.Exit(status)
