"""`countcert batch`: certify many formulas, on one machine or on a cluster."""

import os
import sys
from contextlib import nullcontext
from pathlib import Path
from typing import Annotated

import typer

from ...errors import InputError
from ...formula.models import Reading
from ...portfolio.options import make_options
from ...running.certificate_paths import is_named_as_input
from ...running.json_report import EXIT_STATUS
from ...running.messages import Outcome
from ...running.supervisor import interrupted, stop_on_signals
from .. import flags
from ..console import delivering, tell
from ..status_line import status_line
from .plan import Item, plan
from .pools import dask_pool, local_pool
from .run import Settings, run_batch
from .summary import closing_lines, tally, write_row
from .table import write_table

FORMS = "table", "jsonl", "csv"


def batch(
    paths: Annotated[
        list[str],
        typer.Argument(metavar="PATH...", help="A formula, a pattern such as *.uvl, or a folder to search."),
    ],
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="FOLDER",
            readable=False,
            help="The folder for the certificates. By default, each goes beside its formula.",
        ),
    ] = None,
    jobs: Annotated[
        int | None,
        typer.Option(
            "--jobs",
            "-j",
            metavar="N",
            help="How many formulas to run at once. The default is one for each core.",
        ),
    ] = None,
    named_form: Annotated[
        str | None,
        typer.Option(
            "--format",
            metavar="FORM",
            help="The summary's format: table, jsonl or csv. The default is the ending of --summary.",
        ),
    ] = None,
    summary: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", readable=False, help="Write the summary here, and not to standard output."
        ),
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler.")
    ] = None,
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
) -> None:
    """Certify many formulas, skipping those that are done.

    Example: countcert batch models/ -j 8 --timeout 600 --memory 4G --format csv
    """
    form = choose_form(named_form, summary)
    if jobs is not None and jobs < 1:
        raise InputError(f"--jobs must be a number from 1 up, not {jobs}")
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
        timeout=timeout,
    )
    reading = Reading(tuple(with_files or ()), top, mission_time, ignore_units, initiating_event)
    settings = Settings(options, reading, flags.read_size(memory), check)
    items = plan(list(map(Path, paths)), output, options.question, reading)
    if summary and is_formula_or_certificate(summary, items):
        raise InputError(f"the summary would overwrite {summary}")
    done: list[tuple[Path, Outcome]] = []

    def describe() -> str:
        short = sum(EXIT_STATUS[result.status] != 0 for _, result in done[:])
        return f"{len(done)} of {len(items)} formulas done, {short} of them not certified"

    with (
        dask_pool(scheduler, jobs) if scheduler else local_pool(jobs) as pool,
        delivering(),
        status_line(describe),
        open(summary, "w", encoding="utf-8", newline="") if summary else nullcontext(sys.stdout) as out,
    ):
        stop_on_signals()
        try:
            for item, result in run_batch(items, settings, pool):
                if form != "table":
                    write_row(out, form, item.formula, result, not done, bool(each))
                done.append((item.formula, result))
        finally:
            interrupted.set()  # if the summary cannot be written, nothing is left running
        if form == "table":
            write_table(out, done)
            if not (out.isatty() and sys.stderr.isatty()):  # on one screen, once is enough
                print(tally(done), file=out, flush=True)
    tell(closing_lines(done))
    statuses = {result.status for _, result in done}
    raise typer.Exit(next(code for status, code in EXIT_STATUS.items() if status in statuses))


def choose_form(named: str | None, summary: Path | None) -> str:
    """Return the format of a batch's summary: the one named, or else the file's ending, or else "table"."""
    if named is None:
        return summary.suffix[1:] if summary and summary.suffix[1:] in FORMS else "table"
    if named not in FORMS:
        raise InputError(f"--format must be one of {', '.join(FORMS)}, not {named!r}")
    return named


def is_formula_or_certificate(path: Path, items: list[Item]) -> bool:
    """Return whether the path is a formula or a certificate, which the summary must not overwrite.

    Files outside this batch count too, since `--summary *.cnf` is an easy mistake to make.
    """
    ours = {os.path.realpath(p) for item in items for p in (item.formula, item.target)}
    named_so = is_named_as_input(path.name) or path.name.endswith(".cert.json")
    return os.path.realpath(path) in ours or bool(named_so and path.is_file())
