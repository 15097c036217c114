"""`countcert export`: write a certificate's checks as files for other solvers."""

from pathlib import Path
from typing import Annotated

import typer

from ..certificate.audit import PapersWitness
from ..certificate.model import Certificate
from ..errors import printable
from ..export.folder import write_obligations
from ..formula.dimacs import parse
from ..formula.models import Reading, as_input
from ..formula.question import make_question
from . import flags
from .console import emit, read_input, warn
from .hash_lines import audit_lines

FILES_HAVE_MORE = (
    "The files have more variables than the paper counts: each gate that computes a hash or compares two "
    "cells has one, and so has each uncounted variable of each copy. AFCounter has the most hashes, so its "
    "files may be the largest."
)


def export(
    formula: flags.Formula,
    cert: flags.Cert,
    output: Annotated[
        str | None,
        typer.Option(
            "--output", "-o", metavar="FOLDER", help="The folder to write. The default is NAME.obligations."
        ),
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
) -> None:
    """Write a certificate's obligations as DIMACS and QDIMACS, for solvers of your own.

    Example: countcert export leak.cnf leak.cert.json
    """
    name = "stdin" if cert == "-" else cert.removesuffix(".json").removesuffix(".cert")
    folder = Path(f"{name}.obligations" if output is None else output)
    question = make_question(
        **flags.question(assume, assume_not, show, ignore_weights, weight, default_weight)
    )
    reading = Reading(tuple(with_files or ()), top, mission_time, ignore_units, initiating_event)
    given = as_input(read_input(formula), formula, reading)
    problem = parse(given.dimacs, given.asking(question), warn, is_certified=True)
    certificate = Certificate.from_json(read_input(cert))
    index = write_obligations(problem, certificate, folder)
    emit([f"{printable(str(folder / entry['file']))}: expected {entry['expected']}" for entry in index])
    if isinstance(certificate.witness, PapersWitness):
        emit([*audit_lines(certificate.witness), FILES_HAVE_MORE])
