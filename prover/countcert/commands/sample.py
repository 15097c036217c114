"""`countcert sample`: print random models of a formula."""

import sys
from typing import Annotated

import typer

from ..errors import InputError
from ..formula.models import Reading, as_input
from ..formula.question import make_question
from ..running.messages import request_for
from ..running.sampling import Sampler, no_graph, no_model, sampling_options
from ..running.supervisor import restore_signals
from . import flags
from .console import complain, ctrl_c_exits, delivering, read_input
from .prove import certify
from .sample_formats import Format, write_csv, write_dimacs, write_json


@ctrl_c_exits(3)
def sample(
    formula: flags.Formula,
    count: Annotated[int, typer.Option(metavar="K", help="The number of samples.")] = 1,
    seed: Annotated[int, typer.Option(metavar="S", help="The same seed gives the same samples.")] = 0,
    timeout: Annotated[
        float | None,
        typer.Option(metavar="SECONDS", help="The time limit for the exact count that sampling needs."),
    ] = None,
    form: Annotated[
        Format, typer.Option("--format", help="dimacs gives lines of literals; csv and json give names.")
    ] = Format.DIMACS,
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
) -> None:
    """Print random models. All are equally likely, or with weights, as likely as their weights say.

    Example: countcert sample bicycle.uvl --count 10 --assume motor --format csv
    """
    question = make_question(
        **flags.question(assume, assume_not, show, ignore_weights, weight, default_weight)
    )
    options = sampling_options(question, timeout, count, seed)
    reading = Reading(tuple(with_files or ()), top, mission_time, ignore_units, initiating_event)
    given = as_input(read_input(formula), formula, reading, timeout)
    outcome = certify(request_for(given, options), check=False)
    restore_signals()
    if outcome.status == "error":
        raise InputError(outcome.message)
    if outcome.certificate is None:
        complain(no_graph(outcome))
        raise typer.Exit(3)
    if reason := no_model(outcome):
        complain(reason)
        raise typer.Exit(1)
    sampler = Sampler(given, question)
    samples = sampler.draw(outcome.certificate, count, seed)
    with delivering():
        match form:
            case Format.DIMACS:
                write_dimacs(samples, sys.stdout)
            case Format.CSV:
                write_csv(samples, sampler.column_names(), sys.stdout)
            case Format.JSON:
                write_json(samples, sampler.column_names(), sys.stdout)
        sys.stdout.flush()
