"""`countcert compare`: say what an edit to a model has changed."""

import json
import signal
from typing import Annotated, NoReturn

import typer

from ..display.words import visible
from ..errors import InputError
from ..formula.models import Reading
from ..portfolio.options import make_options
from ..reporting.comparing.comparison import Side
from ..reporting.comparing.making import Compared, CompareRequest, FailOn, Given, make_comparison
from ..reporting.request import NoReport, Query, make_cut_set_query
from ..running.supervisor import restore_signals
from . import flags
from .console import complain, ctrl_c_exits, emit, read_input
from .report import Terminal
from .report_lines import check_line, first_rows, wrapped
from .status_line import status_line


@ctrl_c_exits(3)
def compare(
    old: Annotated[
        str,
        typer.Argument(
            metavar="OLD", help="A feature model, a fault tree or an event tree. It may be a pipe."
        ),
    ],
    new: Annotated[str, typer.Argument(metavar="NEW", help="The same model after the edit.")],
    output: Annotated[
        str | None,
        typer.Option(
            "--output", "-o", metavar="PAGE", help="The page to write. The default is NEW.changes.html."
        ),
    ] = None,
    fail_on: Annotated[
        FailOn | None,
        typer.Option(help="Exit with 1 if a configuration is lost, or if a tree's probability has risen."),
    ] = None,
    jobs: flags.Jobs = 1,
    as_json: flags.Json = False,
    with_files: flags.With = None,
    old_with: Annotated[
        list[str] | None,
        typer.Option(
            metavar="FILE",
            help="Another file of the old version, used in place of the files of --with. Repeatable.",
            rich_help_panel=flags.TREE,
        ),
    ] = None,
    top: flags.Top = None,
    initiating_event: flags.InitiatingEvent = None,
    mission_time: flags.MissionTime = None,
    ignore_units: flags.IgnoreUnits = False,
    max_order: Annotated[
        int | None,
        typer.Option(metavar="K", help="Compare the cut sets of up to K events.", rich_help_panel=flags.TREE),
    ] = None,
    cut_off: Annotated[
        str | None,
        typer.Option(
            metavar="P",
            help="Compare the cut sets with a probability of P or more.",
            rich_help_panel=flags.TREE,
        ),
    ] = None,
    timeout: Annotated[
        float | None,
        typer.Option(
            metavar="SECONDS",
            help="The time limit for each step. After a time-out, the page says what is not known.",
            rich_help_panel=flags.SEARCH,
        ),
    ] = None,
    memory: flags.Memory = None,
) -> None:
    """Say what an edit to a model has changed, and write that as one HTML page.

    Example: countcert compare old.uvl model.uvl --fail-on lost
    """
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # Until the first step, it acts as Ctrl-C does.
    try:
        if old == new == "-":
            raise InputError("only one of the two versions can come from standard input")
        options = make_options(timeout=timeout, jobs=jobs)
        cut_sets = make_cut_set_query(max_order, cut_off, min_order=None, wants_file=False)
        query = Query(options, memory=flags.read_size(memory), cut_sets=cut_sets)
        reading = Reading(tuple(with_files or ()), top, mission_time, ignore_units, initiating_event)
        old_reading = reading._replace(with_files=tuple(old_with)) if old_with else reading
        versions = {Side.OLD: given(old, old_reading), Side.NEW: given(new, reading)}
        terminal = Terminal(options.timeout)
        with status_line(terminal.describe):
            written = make_comparison(CompareRequest(versions, query, fail_on, output), terminal)
    except InputError as error:
        fail(str(error), 2, as_json)
    except NoReport as failure:
        fail(f"no page is written: {failure}", failure.exit_status, as_json)
    restore_signals()
    emit([json.dumps(written.as_json())] if as_json else comparison_lines(written))
    raise typer.Exit(written.comparison.exit_status)


def given(path: str, reading: Reading) -> Given:
    return Given(path, read_input(path) if path == "-" else None, reading)


def fail(message: str, status: int, as_json: bool) -> NoReturn:
    complain(message)
    if as_json:
        emit([json.dumps({"message": message, "page": None})])
    raise typer.Exit(status)


def comparison_lines(written: Compared) -> list[str]:
    """Return the lines that `countcert compare` prints without `--json`."""
    comparison = written.comparison
    warnings = [f"Warning: {warning}" for warning in comparison.warnings()]
    opening = [comparison.answer(), comparison.figures(), *warnings, comparison.certainty()]
    opening += [*map(check_line, comparison.checks()), " ".join(comparison.gaps())]
    blocks = [wrapped(filter(None, opening)), *map(wrapped, comparison.findings())]
    if table := comparison.table():
        blocks.append(first_rows(table))
    return [*(line for block in blocks if block for line in (*block, "")), f"Page: {visible(written.page)}"]
