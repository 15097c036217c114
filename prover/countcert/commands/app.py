"""The arguments and help of `countcert`. Each subcommand imports what it needs."""

from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Argument, Option
from typer.core import TyperCommand

from .. import __version__
from ..algorithms.options import make_options, read_version
from ..errors import InputError, printable
from ..formula.question import make_question
from . import prove as prove_command
from .batch import Form
from .console import emit, read_input, warn

EXIT_CODES = (
    "Exit status: 0 certified; 1 the gate is violated, or --check rejected the certificate; "
    "2 bad usage, or a file that cannot be read or written; "
    "3 the factor is not reached or the gate unsettled (the best bounds found are written)."
)
app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


class Command(TyperCommand):
    def collect_usage_pieces(self, context: Any) -> list[str]:
        return [piece.replace("{", "").replace("}", "") for piece in super().collect_usage_pieces(context)]


subcommand = partial(app.command, cls=Command)

# typer would list an argument with its Python type, so each command's own text describes its arguments.
Formula = Annotated[str, Argument(metavar="FORMULA", hidden=True)]
Cert = Annotated[str, Argument(metavar="CERT", hidden=True)]
Algorithm = Annotated[str, Option(metavar="NAME", help="auto, af, equal-cells, stock, exact or sampled.")]
Paper = Annotated[
    bool, Option("--paper", help="Use the paper's own parameters (af unless another is named).")
]
Factor = Annotated[
    str | None,
    Option(metavar="F", help="How far the estimate may be from either bound: 16 by default, and 1 is exact."),
]
Deterministic = Annotated[bool, Option("--deterministic", help="Never write a sampled certificate.")]
Timeout = Annotated[
    float | None, Option(metavar="SECONDS", help="Stop a formula then, with the best bounds so far.")
]
IgnoreWeights = Annotated[bool, Option("--ignore-weights", help="Count a weighted formula as unweighted.")]
DefaultWeight = Annotated[
    str | None, Option(metavar="W", help="Each literal's weight, for a counted variable with no 'w' line.")
]
Assume = Annotated[
    list[str] | None, Option(metavar="X", help="Count where X, a number or a name, is true. Repeatable.")
]
AssumeNot = Annotated[list[str] | None, Option(metavar="X", help="Count where X is false. Repeatable.")]
Show = Annotated[
    list[str] | None, Option(metavar="LIST", help="Count over these variables, such as 1-8,parity.")
]
FormatVersion = Annotated[int | None, Option(metavar="1", help="Only what a verifier of format 1 can check.")]
Check = Annotated[bool, Option("--check", help="Run countcert-verify on the certificate.")]


def show_version(wanted: bool) -> None:
    if wanted:
        emit([f"countcert {__version__}"])
        raise typer.Exit


@app.callback(
    epilog=f"Example: countcert prove leak.cnf && countcert-verify leak.cnf leak.cert.json\n\n{EXIT_CODES}"
)
def commands(
    _: Annotated[
        bool, Option("--version", callback=show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Count the models of a formula, with a certificate that countcert-verify checks."""


@subcommand(epilog=f"Example: countcert prove leak.cnf --factor 1.8 --timeout 60\n\n{EXIT_CODES}")
def prove(
    formula: Formula,
    output: Annotated[
        str | None, Option("-o", "--output", metavar="CERT", help="By default NAME.cert.json.")
    ] = None,
    algorithm: Algorithm = "auto",
    paper: Paper = False,
    factor: Factor = None,
    at_least: Annotated[
        str | None, Option(metavar="N", help="Work until the count is proved to be N or more, or not to be.")
    ] = None,
    at_most: Annotated[str | None, Option(metavar="N", help="Likewise, for N or less.")] = None,
    assume: Assume = None,
    assume_not: AssumeNot = None,
    show: Show = None,
    deterministic: Deterministic = False,
    timeout: Timeout = None,
    ignore_weights: IgnoreWeights = False,
    default_weight: DefaultWeight = None,
    jobs: Annotated[int, Option("-j", "--jobs", metavar="N", help="Cores to use.")] = 1,
    format_version: FormatVersion = None,
    check: Check = False,
    as_json: Annotated[bool, Option("--json", help="Print one JSON object.")] = False,
) -> None:
    """Count the models of one formula, and write its certificate.

    FORMULA is a DIMACS file, or - for standard input.
    """
    status = prove_command.run_prove(
        formula,
        output=output,
        algorithm=algorithm,
        paper=paper,
        factor=factor,
        deterministic=deterministic,
        timeout=timeout,
        ignore_weights=ignore_weights,
        default_weight=default_weight,
        assume=assume,
        assume_not=assume_not,
        show=",".join(show) if show else None,
        at_least=at_least,
        at_most=at_most,
        jobs=jobs,
        format_version=format_version,
        check=check,
        as_json=as_json,
    )
    raise typer.Exit(status)


@subcommand(
    epilog=f"Example: countcert batch models/ --jobs 8 --timeout 600 --memory 4G --format csv\n\n{EXIT_CODES}"
)
def batch(
    paths: Annotated[
        list[Path],
        Argument(metavar="PATH", hidden=True, readable=False),
    ],
    output: Annotated[
        Path | None, Option("-o", "--output", metavar="FOLDER", help="By default beside each formula.")
    ] = None,
    jobs: Annotated[
        int | None,
        Option("-j", "--jobs", metavar="N", help="Formulas at once; by default one a core."),
    ] = None,
    timeout: Timeout = None,
    memory: Annotated[
        str | None, Option(metavar="SIZE", help="Memory for one formula, such as 500M or 4G.")
    ] = None,
    form: Annotated[
        Form | None,
        Option(
            "--format", metavar="FORM", help="table, jsonl or csv. By default as --summary ends, or table."
        ),
    ] = None,
    summary: Annotated[Path | None, Option(metavar="FILE", help="By default standard output.")] = None,
    scheduler: Annotated[str | None, Option(metavar="ADDRESS", help="Run on this Dask scheduler.")] = None,
    algorithm: Algorithm = "auto",
    paper: Paper = False,
    factor: Factor = None,
    deterministic: Deterministic = False,
    ignore_weights: IgnoreWeights = False,
    default_weight: DefaultWeight = None,
    format_version: FormatVersion = None,
    check: Check = False,
) -> None:
    """Certify many formulas, skipping those that are done.

    Each PATH is a formula, or a folder to search for formulas.
    """
    from .batch.command import run_command

    if jobs is not None and jobs < 1:
        raise InputError(f"--jobs must be a number from 1 up, not {jobs}")
    question = make_question(ignore_weights, default_weight)
    options = make_options(algorithm, factor, paper, deterministic, timeout, question, 1, format_version)
    status = run_command(
        paths,
        options,
        output=output,
        jobs=jobs,
        memory=memory,
        form=form,
        summary=summary,
        scheduler=scheduler,
        check=check,
    )
    raise typer.Exit(status)


@subcommand(
    epilog="Example: countcert explain leak.cert.json\n\nExit status: 0, or 2 for what is no certificate."
)
def explain(certificate: Cert) -> None:
    """Say what a certificate claims, and why that follows.

    CERT is a .cert.json, or - for standard input.
    """
    from ..certificate.model import Certificate
    from .explain import explain as lines_for

    emit(lines_for(Certificate.from_json(read_input(certificate))))


@subcommand(epilog="Example: countcert export leak.cnf leak.cert.json\n\nExit status: 0, or 2 for bad input.")
def export(
    formula: Formula,
    certificate: Cert,
    output: Annotated[
        Path | None, Option("-o", "--output", metavar="FOLDER", help="By default NAME.obligations.")
    ] = None,
    assume: Assume = None,
    assume_not: AssumeNot = None,
    show: Show = None,
    ignore_weights: IgnoreWeights = False,
    default_weight: DefaultWeight = None,
) -> None:
    """Write a certificate's obligations as DIMACS and QDIMACS, for solvers of your own.

    FORMULA is a DIMACS file, and CERT its .cert.json. Either may be - for standard input.
    """
    from ..certificate.model import Certificate
    from ..formula.dimacs import parse
    from .export.folder import export as write_obligations

    name = "stdin" if certificate == "-" else certificate.removesuffix(".json").removesuffix(".cert")
    folder = output or Path(f"{name}.obligations")
    question = make_question(
        ignore_weights, default_weight, assume or (), assume_not or (), ",".join(show) if show else None
    )
    read = parse(read_input(formula), question, warn)
    index = write_obligations(read, Certificate.from_json(read_input(certificate)), folder)
    emit([f"{printable(str(folder / entry['file']))}: expected {entry['expected']}" for entry in index])


@subcommand(
    epilog="Example: countcert conformance -- countcert-verify\n\n"
    "Exit status: 0 all pass; 1 some fail; 2 bad usage."
)
def conformance(
    command: Annotated[list[str], Argument(metavar="COMMAND", hidden=True)],
    timeout: Annotated[float, Option(metavar="SECONDS", help="The time for one vector.")] = 60,
    format_version: Annotated[
        int | None, Option(metavar="1|2", help="Test up to this version; by default, all that it reads.")
    ] = None,
) -> None:
    """Run the spec's test vectors against a verifier.

    COMMAND comes after --, and is the verifier with any arguments of its own.
    """
    from .conformance import names_its_rules, run_vectors, summary, versions_read

    if not 0.001 <= timeout <= 1e6:
        raise InputError(f"--timeout must be from 0.001 to 1000000 seconds, not {timeout}")

    versions = (
        [1, 2][: read_version(format_version)]
        if format_version is not None
        else versions_read(command, timeout)
    )
    third = format_version is None and 2 in versions and names_its_rules(command, timeout)
    results = run_vectors(command, timeout, versions + [3] * third)
    emit(summary(results, versions))
    raise typer.Exit(int(any(wrong for _, wrong in results)))


@subcommand(hidden=True, context_settings={"allow_extra_args": True, "ignore_unknown_options": True})
def verify() -> None:
    raise InputError("the verifier is a program of its own: countcert-verify FORMULA CERT")
